package lispm.machine;

import lispm.data.ArrayType;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Vectors;
import lispm.memory.Header;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * A compiled function, or Function Entry Frame: five fixed slots, then its constants. FEFs are static, so JIT code may
 * embed their addresses; {@link CodeCollector} reclaims them. An offset counts words from the header, as listings do.
 */
public final class Fef {
    public static final int FIRST_CONSTANT_OFFSET = 6;

    // The keys of the debugging information that the compiler supplies.
    public static final long LAMBDA_LIST = Symbols.named("si:lambda-list");
    public static final long VARIABLE_NAMES = Symbols.named("si:variable-names");

    private static final int NAME = 0;
    private static final int SHAPE = 1;
    private static final int INSTRUCTIONS = 2;
    private static final int DEBUGGING_INFO = 3;
    /** A hint at where this run keeps the function's {@link Code}. */
    static final int CODE_NUMBER = 4;

    /**
     * What a call must know. The rest list is local zero.
     *
     * @param quotes some arguments are not evaluated
     * @param closure the function is called only through a lexical closure
     */
    public record Shape(int required, int optional, int locals, boolean rest, boolean quotes, boolean closure) {
        public static final int MOST_PARAMETERS = 0xFFFF;

        private static final int OPTIONAL_SHIFT = 16;
        private static final int LOCALS_SHIFT = 32;
        private static final int LOCALS_MASK = 0xF_FFFF;
        private static final long REST = 1L << 52;
        private static final long QUOTES = 1L << 53;
        private static final long CLOSURE = 1L << 54;

        long encode() {
            return required
                    | (long) optional << OPTIONAL_SHIFT
                    | (long) locals << LOCALS_SHIFT
                    | (rest ? REST : 0)
                    | (quotes ? QUOTES : 0)
                    | (closure ? CLOSURE : 0);
        }

        static Shape decode(long bits) {
            return new Shape(
                    (int) bits & MOST_PARAMETERS,
                    (int) (bits >>> OPTIONAL_SHIFT) & MOST_PARAMETERS,
                    (int) (bits >>> LOCALS_SHIFT) & LOCALS_MASK,
                    (bits & REST) != 0,
                    (bits & QUOTES) != 0,
                    (bits & CLOSURE) != 0);
        }

        public int spreadArguments() {
            return required + optional;
        }
    }

    private Fef() {}

    public static long make(long name, Shape shape, int[] instructions, long debuggingInfo, long[] constants) {
        CodeCollector.noteNewCode(FIRST_CONSTANT_OFFSET + instructions.length);
        long code = CodeSpace.INSTRUCTIONS.make(Type.ARRAY, Vectors.header(ArrayType.BITS_32, instructions.length));
        for (int pc = 0; pc < instructions.length; pc++) {
            Vectors.setBits(code, ArrayType.BITS_32.width(), pc, instructions[pc]);
        }
        long fef = CodeSpace.FUNCTIONS.make(Type.FEF, header(FIRST_CONSTANT_OFFSET - 1L + constants.length));
        Structures.set(fef, NAME, name);
        Structures.setFixnum(fef, SHAPE, shape.encode());
        Structures.set(fef, INSTRUCTIONS, code);
        Structures.set(fef, DEBUGGING_INFO, debuggingInfo);
        Structures.setFixnum(fef, CODE_NUMBER, 0);
        for (int i = 0; i < constants.length; i++) {
            setConstant(fef, FIRST_CONSTANT_OFFSET + i, constants[i]);
        }
        return fef;
    }

    private static long header(long slots) {
        return Header.of(Type.HEADER, Header.WORD_WIDE, 0, slots);
    }

    /** Whether a boxed structure in the area of compiled code is a FEF. */
    public static boolean isHeader(long header) {
        return header == header(Header.length(header));
    }

    public static long name(long fef) {
        return Structures.get(fef, NAME);
    }

    public static Shape shape(long fef) {
        return Shape.decode(Structures.getFixnum(fef, SHAPE));
    }

    /** An alist. */
    public static long debuggingInfo(long fef) {
        return Structures.get(fef, DEBUGGING_INFO);
    }

    public static long lambdaList(long fef) {
        return Lists.cadr(Lists.assq(LAMBDA_LIST, debuggingInfo(fef)));
    }

    /** The name of a spread argument, or of a local counted on from those. */
    public static long variableName(long fef, int index) {
        return Lists.nth(index, Lists.cdr(Lists.assq(VARIABLE_NAMES, debuggingInfo(fef))));
    }

    static long instructionVector(long fef) {
        return Structures.get(fef, INSTRUCTIONS);
    }

    public static Instruction[] instructions(long fef) {
        long code = instructionVector(fef);
        Instruction[] instructions = new Instruction[(int) Vectors.length(code)];
        for (int pc = 0; pc < instructions.length; pc++) {
            instructions[pc] = new Instruction((int) Vectors.bits(code, ArrayType.BITS_32.width(), pc));
        }
        return instructions;
    }

    /** One more than the offset of the last constant. */
    public static int words(long fef) {
        return (int) Vectors.length(fef) + 1;
    }

    public static long constantSlot(long fef, int offset) {
        return Word.address(fef) + (long) offset * Word.BYTES;
    }

    public static long constant(long fef, int offset) {
        return Structures.get(fef, offset - 1L);
    }

    /** Only for a function that has not run yet. */
    public static void setConstant(long fef, int offset, long word) {
        Structures.set(fef, offset - 1L, word);
    }
}
