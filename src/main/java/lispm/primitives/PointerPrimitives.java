package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.ArrayType;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.machine.Bindings;
import lispm.machine.DataTypes;
import lispm.machine.Defun;
import lispm.machine.Layouts;
import lispm.machine.MemoryWords;
import lispm.machine.Primitive;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.TypeNames;

/** Taking pointers apart, making them up, forwarding, and making structures by hand (sections 14.2 to 14.6). */
public final class PointerPrimitives {
    private static final int INSTRUCTIONS_OF_FEF = 2;

    private PointerPrimitives() {}

    @Defun(value = "%data-type object", doc = "The code of an object's data type.")
    public static long dataType(long object) {
        return Word.fixnum(DataTypes.code(Word.type(object)));
    }

    @Defun(value = "%pointer object", doc = "An object's pointer field: its address in words, or its immediate data.")
    public static long pointer(long object) {
        return Word.fixnum(DataTypes.pointerField(object));
    }

    @Defun(
            value = "%make-pointer data-type pointer",
            doc = "The object with a data type and another object's pointer field.")
    public static long makePointer(long code, long pointer) {
        return makePointerOffset(code, pointer, Word.fixnum(0));
    }

    @Defun(
            value = "%make-pointer-offset data-type pointer offset",
            doc = "Like %MAKE-POINTER, but adds an offset to the pointer field.")
    public static long makePointerOffset(long code, long pointer, long offset) {
        long field = DataTypes.pointerField(pointer) + DataTypes.pointerField(offset);
        return Layouts.checked(DataTypes.word(objectType(code), field));
    }

    private static int objectType(long code) {
        int type = DataTypes.type(Check.range(code, 0, DataTypes.COUNT - 1));
        Check.that(type < Type.SLOW, code, "the data type of a Lisp object");
        return type;
    }

    @Defun(value = "%pointer-difference pointer-1 pointer-2", doc = "One pointer field minus another.")
    public static long difference(long first, long second) {
        return Word.fixnum(DataTypes.pointerField(first) - DataTypes.pointerField(second));
    }

    @Defun(
            value = "%find-structure-header pointer",
            doc = "The structure, or the run of compact list cells, into which a pointer points.")
    public static long findHeader(long pointer) {
        return Layouts.objectAround(DataTypes.address(pointer));
    }

    @Defun(
            value = "%find-structure-leader pointer",
            doc = "The lowest address of the structure around a pointer; a leader follows its header here.")
    public static long findLeader(long pointer) {
        long object = findHeader(pointer);
        return LispArrays.isArray(object) && LispArrays.leaderLength(object) > 0
                ? Word.withType(object, Type.LOCATIVE)
                : object;
    }

    @Defun(value = "%structure-total-size object", doc = "The number of words that an object occupies.")
    public static long totalSize(long object) {
        long words = 0;
        for (long part : parts(object)) {
            words += Layouts.wordsFrom(part);
        }
        return Word.fixnum(words);
    }

    @Defun(value = "%structure-boxed-size object", doc = "The number of an object's words that are tagged.")
    public static long boxedSize(long object) {
        long words = 0;
        for (long part : parts(object)) {
            words += Layouts.regionOf(part).kind() == Region.Kind.RAW ? 1 : Layouts.wordsFrom(part);
        }
        return Word.fixnum(words);
    }

    /** The addresses of an object's storage. A complex array has its elements apart, and a FEF its instructions. */
    static long[] parts(long pointer) {
        long object = findHeader(pointer);
        long address = Word.address(object);
        if (Lists.isCons(object)) {
            return new long[] {DataTypes.address(pointer)};
        }
        if (Word.is(object, Type.FEF)) {
            return new long[] {address, Word.address(Structures.get(object, INSTRUCTIONS_OF_FEF))};
        }
        boolean apart = LispArrays.isArray(object)
                && Structures.follow(object) == object
                && LispArrays.storage(object) != object
                && LispArrays.shape(object).displacedTo() == NIL;
        return apart ? new long[] {address, Word.address(LispArrays.storage(object))} : new long[] {address};
    }

    @Defun(
            value = "structure-forward old-object new-object",
            doc = "Makes every use of one array or instance go to another, and returns the old one.")
    public static long structureForward(long old, long replacement) {
        Layouts.forward(old, replacement);
        return old;
    }

    @Defun(
            value = "follow-structure-forwarding object",
            doc = "The latest copy of a structure, or of the cell that a locative addresses.")
    public static long followStructure(long object) {
        long current = object;
        while (Word.isPointer(current)) {
            long word = Heap.load(Word.address(current));
            if (Word.type(word) != Type.HEADER_FORWARD && Word.type(word) != Type.BODY_FORWARD) {
                break;
            }
            current = Word.withAddress(current, Word.address(word));
        }
        return current;
    }

    @Defun(value = "forward-value-cell from-symbol to-symbol", doc = "Makes one symbol share another's value cell.")
    public static long forwardValueCell(long from, long to) {
        long cell = Symbols.valueCell(Symbols.variable(from));
        MemoryWords.replace(cell, Word.of(Type.ONE_Q_FORWARD, Symbols.valueCell(Symbols.variable(to))));
        return from;
    }

    @Defun(
            value = "follow-cell-forwarding locative evcp-p",
            doc = "A locative to the cell at the end of a chain of invisible pointers.")
    public static long followCell(long locative, long throughExternalCells) {
        long slot = Word.address(Check.consOrLocative(locative));
        return Word.locative(throughExternalCells != NIL ? Cells.follow(slot) : Cells.followForBinding(slot));
    }

    @Defun(
            value = "%allocate-and-initialize data-type header-type header second-word area size",
            doc = "A new symbol, array, instance or plain block of words, from its first two words.")
    public static long allocate(long code, long headerCode, long header, long second, long area, long size) {
        int type = objectType(code);
        int words = Check.range(size, 2, Integer.MAX_VALUE);
        int headerType = DataTypes.type(Check.range(headerCode, 0, DataTypes.COUNT - 1));
        long first = headerFor(type, header, words);
        Check.that(Word.type(first) == headerType, headerCode, "the type of header that this data type has");
        Check.that(Header.words(first) == words, size, "the size that the header implies");
        long address = Heap.structure(StoragePrimitives.area(area), Region.Kind.BOXED, first);
        Heap.store(address, first);
        Heap.store(address + Word.BYTES, second);
        return Word.of(type, address);
    }

    private static long headerFor(int type, long header, int words) {
        return switch (type) {
            case Type.SYMBOL -> Word.withType(Check.string(header), Type.SYMBOL_HEADER);
            case Type.ARRAY -> Header.of(Type.ARRAY_HEADER, Header.WORD_WIDE, ArrayType.Q.ordinal(), words - 1L);
            case Type.LOCATIVE -> Header.of(Type.HEADER, Header.WORD_WIDE, Header.PLAIN_INFO, words - 1L);
            case Type.INSTANCE ->
                Structures.header(
                        Structures.follow(Check.type(header, Type.INSTANCE, "an instance whose header can be copied")));
            default -> throw LispError.of("Only a symbol, array, instance or locative can be allocated by hand");
        };
    }

    @Defun(
            value = "%allocate-and-initialize-array header data-length leader-length area size",
            doc = "A new array of one dimension; the header is its array type.")
    public static long allocateArray(long header, long length, long leaderLength, long area, long size) {
        Check.count(size);
        long leader = Check.count(leaderLength) == 0 ? LispArrays.NO_LEADER : Word.fixnumValue(leaderLength);
        long[] dimensions = {Check.count(length)};
        return LispArrays.make(
                new LispArrays.Shape(ArrayType.designated(header), dimensions, leader, NIL, NIL, false),
                StoragePrimitives.area(area));
    }

    @Defun(
            value = "si:%bind-instances instance-list",
            doc = "Like BIND, for each pair of internal and external value cells in a list.",
            aliases = "sys:%using-binding-instances",
            instruction = true)
    public static void bindInstances(long instances) {
        Layouts.checkBindingInstances(instances);
        for (long rest = instances; rest != NIL; rest = Lists.cddr(rest)) {
            long internal = Word.address(Lists.car(rest));
            long external = Word.address(Lists.cadr(rest));
            if (Cells.follow(internal) != Cells.follow(external)) {
                Bindings.bind(internal, Word.of(Type.EXTERNAL_VALUE_CELL, external));
            }
        }
    }

    @Defun(
            value = "sys:%internal-value-cell symbol",
            doc = "What a symbol's value cell holds; an external value cell pointer is followed on the way out.")
    public static long internalValueCell(long symbol) {
        return Symbols.value(Check.symbol(symbol));
    }

    @Defun(value = "si:%primitive-count", doc = "The number of microcode entries.")
    public static long primitiveCount() {
        return Word.fixnum(Primitive.all().size());
    }

    @Defun(
            value = "si:%data-type-names",
            doc = "The name of each data type code, in order; nil for a code that Lisp never sees.")
    public static long dataTypeNames() {
        long[] names = new long[DataTypes.COUNT];
        for (int code = 0; code < names.length; code++) {
            int type = DataTypes.type(code);
            String name = DataTypes.code(type) != code
                    ? ""
                    : type < Type.SLOW || code == 0 ? TypeNames.of(type) : internalName(type);
            names[code] = name.isEmpty() ? NIL : Symbols.named(name);
        }
        return Lists.of(names);
    }

    private static String internalName(int type) {
        return switch (type) {
            case Type.NULL -> "dtp-null";
            case Type.EXTERNAL_VALUE_CELL -> "dtp-external-value-cell-pointer";
            case Type.ONE_Q_FORWARD -> "dtp-one-q-forward";
            case Type.HEADER_FORWARD -> "dtp-header-forward";
            case Type.BODY_FORWARD -> "dtp-body-forward";
            case Type.GC_FORWARD -> "dtp-gc-forward";
            case Type.HEADER -> "dtp-header";
            case Type.ARRAY_HEADER -> "dtp-array-header";
            case Type.SYMBOL_HEADER -> "dtp-symbol-header";
            case Type.INSTANCE_HEADER -> "dtp-instance-header";
            case Type.FREE -> "dtp-free";
            case Type.MARKER -> "sys:dtp-marker";
            case Type.FRAME -> "sys:dtp-frame";
            default -> "";
        };
    }
}
