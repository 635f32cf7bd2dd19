package lispm.machine;

import lispm.memory.Word;

/**
 * A macrocode instruction is 32 bits: from the top an offset (19), a base (4), a destination (3) and an opcode (6).
 * MISC has its argument count in place of the base. Branches and counts use all 26 bits above the opcode.
 *
 * <p>The indicators, which branches test, are the word just above the stack: the last one popped or ignored.
 */
public record Instruction(int bits) {
    public static final int MAX_OFFSET = (1 << 19) - 1;
    public static final int MAX_MISC_ARGUMENTS = 15;
    public static final int MAX_OPERAND = (1 << 26) - 1;

    private static final int OPCODE_MASK = 0x3F;
    private static final int OPERAND_SHIFT = 6;
    private static final int DESTINATION_MASK = 7;
    private static final int BASE_SHIFT = 9;
    private static final int BASE_MASK = 0xF;
    private static final int OFFSET_SHIFT = 13;

    private static final Opcode[] OPCODES = Opcode.values();
    private static final Destination[] DESTINATIONS = Destination.values();
    private static final Base[] BASES = Base.values();

    /** Where a result goes. The ordinals are in saved code. */
    public enum Destination {
        IGNORE,
        PDL,
        RETURN,
        LAST,
        /** Pushes the whole outcome, so that multiple values are not lost. It must be used before the next safepoint. */
        VALUES
    }

    /** What an offset counts in. The ordinals are in saved code. */
    public enum Base {
        /** A constant of the FEF. */
        FEF,
        /** The value of a symbol that is a constant of the FEF. */
        VALUE,
        /** The definition of a symbol that is a constant of the FEF. */
        FUNCTION,
        ARG,
        LOCAL,
        /** The contents of the cell to which an argument has been moved. */
        ARG_CELL,
        LOCAL_CELL,
        /** Nil, t, 0, 1 or 2. */
        CONSTANT,
        PDL_POP,
        /** A word of the stack, counted from its bottom. */
        PDL,
        /** A word that the running lexical closure captured. */
        CLOSURE
    }

    /** A base and an offset. */
    public record Address(Base base, int offset) {
        public static final Address POP = new Address(Base.PDL_POP, 0);
        public static final Address NIL = new Address(Base.CONSTANT, 0);
        public static final Address T = new Address(Base.CONSTANT, 1);

        private static final int FIRST_NUMBER = 2;
        private static final int LARGEST_NUMBER = 2;

        public static boolean isStandardConstant(long word) {
            return word == Word.NIL
                    || word == Word.T
                    || (Word.isFixnum(word) && word >= 0 && word <= Word.fixnum(LARGEST_NUMBER));
        }

        public static Address ofStandardConstant(long word) {
            if (Word.isFixnum(word)) {
                return new Address(Base.CONSTANT, FIRST_NUMBER + (int) Word.fixnumValue(word));
            }
            return word == Word.NIL ? NIL : T;
        }

        public long standardConstant() {
            return offset >= FIRST_NUMBER ? Word.fixnum(offset - FIRST_NUMBER) : Word.bool(offset == T.offset);
        }
    }

    public static Instruction of(Opcode opcode, Destination destination, Address address) {
        return of(opcode, destination, address.base().ordinal(), address.offset());
    }

    public static Instruction misc(Destination destination, int primitiveOffset, int argumentCount) {
        return of(Opcode.MISC, destination, argumentCount, primitiveOffset);
    }

    private static Instruction of(Opcode opcode, Destination destination, int base, int offset) {
        return new Instruction(offset << OFFSET_SHIFT
                | base << BASE_SHIFT
                | destination.ordinal() << OPERAND_SHIFT
                | opcode.ordinal());
    }

    public static Instruction of(Opcode opcode, int operand) {
        return new Instruction(operand << OPERAND_SHIFT | opcode.ordinal());
    }

    public Opcode opcode() {
        return OPCODES[bits & OPCODE_MASK];
    }

    public Destination destination() {
        return DESTINATIONS[bits >>> OPERAND_SHIFT & DESTINATION_MASK];
    }

    public Address address() {
        return new Address(BASES[argumentCount()], offset());
    }

    public int argumentCount() {
        return bits >>> BASE_SHIFT & BASE_MASK;
    }

    public int offset() {
        return bits >>> OFFSET_SHIFT;
    }

    /** A branch's target, or a count. */
    public int operand() {
        return bits >>> OPERAND_SHIFT;
    }
}
