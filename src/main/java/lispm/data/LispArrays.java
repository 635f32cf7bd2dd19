package lispm.data;

import static lispm.memory.Word.NIL;

import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Arrays of any shape. One that is not a plain {@linkplain Vectors vector} is complex: a boxed structure that holds its
 * storage, index offset, length, dimensions and leader. The storage is a private vector, or the array or address to which
 * this one is displaced. The first subscript varies fastest. An index counts elements in that order.
 *
 * <p>Callers have checked that an array is one. Everything here follows forwarding and checks bounds.
 */
public final class LispArrays {
    public static final int MAX_RANK = 7;

    /** The leader length of an array that has no leader. */
    public static final long NO_LEADER = -1;

    // More header information, for complex arrays.
    static final int DISPLACED = 0x80;
    static final int HAS_LEADER = 0x100;
    static final int RANK_SHIFT = 9;

    // The slots of a complex array. The leader follows the dimensions.
    static final int STORAGE = 0;
    static final int OFFSET = 1;
    static final int LENGTH = 2;
    static final int DIMENSIONS = 3;

    /**
     * Everything that {@code make-array} can be told.
     *
     * @param displacedTo an array, a locative, an address as a fixnum, or nil
     * @param offset a fixnum, or nil
     */
    public record Shape(
            ArrayType type, long[] dimensions, long leaderLength, long displacedTo, long offset, boolean named) {}

    private LispArrays() {}

    public static boolean isArray(long word) {
        return Word.is(word, Type.ARRAY);
    }

    public static LispError tooManyDimensions() {
        return LispError.of("An array can have at most ~D dimensions", Word.fixnum(MAX_RANK));
    }

    public static long make(Shape shape, Area area) {
        int rank = shape.dimensions().length;
        if (rank > MAX_RANK) {
            throw tooManyDimensions();
        }
        long length = product(shape.dimensions());
        int named = shape.named() ? Vectors.NAMED : 0;
        boolean displaced = shape.displacedTo() != NIL;
        if (rank == 1 && shape.leaderLength() == NO_LEADER && !displaced) {
            return Vectors.make(shape.type(), named, length, area);
        }
        if (isArray(shape.displacedTo())
                && type(shape.displacedTo()).holdsObjects() != shape.type().holdsObjects()) {
            throw LispError.of("An array of objects and an array of numbers cannot share storage");
        }
        long storage = displaced ? shape.displacedTo() : Vectors.make(shape.type(), length, area);
        int info = shape.type().ordinal()
                | Vectors.COMPLEX
                | named
                | rank << RANK_SHIFT
                | (displaced ? DISPLACED : 0)
                | (shape.leaderLength() == NO_LEADER ? 0 : HAS_LEADER);
        long slots = DIMENSIONS + rank + Math.clamp(shape.leaderLength(), 0, Header.MAX_LENGTH / 2);
        long header = Header.of(Type.ARRAY_HEADER, Header.WORD_WIDE, info, slots);
        long array = Word.of(Type.ARRAY, Heap.structure(area, Region.Kind.BOXED, header));
        Structures.set(array, STORAGE, storage);
        Structures.set(array, OFFSET, shape.offset());
        Structures.setFixnum(array, LENGTH, length);
        for (int i = 0; i < rank; i++) {
            Structures.setFixnum(array, DIMENSIONS + i, shape.dimensions()[i]);
        }
        return array;
    }

    /** The number of elements that some dimensions call for, which must be within the limit. */
    static long product(long[] dimensions) {
        long length = 1;
        for (long dimension : dimensions) {
            Vectors.checkLength(dimension);
            length = length * dimension < 0 ? Long.MAX_VALUE : length * dimension;
            Vectors.checkLength(length);
        }
        return length;
    }

    public static long[] dimensions(long array) {
        long[] dimensions = new long[rank(array)];
        for (int i = 0; i < dimensions.length; i++) {
            dimensions[i] = dimension(array, i);
        }
        return dimensions;
    }

    public static Shape shape(long array) {
        return new Shape(
                type(array),
                dimensions(array),
                leaderLength(array),
                displacedTo(array),
                indexOffset(array),
                isNamedStructure(array));
    }

    /** The array, locative or address to which an array is displaced, or nil. */
    public static long displacedTo(long array) {
        return has(array, DISPLACED) ? Structures.get(Structures.follow(array), STORAGE) : NIL;
    }

    /** A fixnum, or nil. */
    public static long indexOffset(long array) {
        return has(array, DISPLACED) ? Structures.get(Structures.follow(array), OFFSET) : NIL;
    }

    /** The words that an array takes, with its private storage. */
    public static long totalWords(long array) {
        long own = Header.words(Structures.header(Structures.follow(array)));
        return has(array, Vectors.COMPLEX) && !has(array, DISPLACED) ? own + totalWords(storage(array)) : own;
    }

    /** One of a complex array's fixnum slots. The array is not forwarded, so the slot holds no invisible pointer. */
    static long field(long array, int slot) {
        return Word.fixnumValue(Heap.load(Structures.slotAddress(array, slot)));
    }

    private static int info(long array) {
        return Header.info(Structures.header(Structures.follow(array)));
    }

    private static boolean has(long array, int flag) {
        return (info(array) & flag) != 0;
    }

    public static ArrayType type(long array) {
        return Vectors.type(Structures.header(Structures.follow(array)));
    }

    public static boolean isNamedStructure(long array) {
        return has(array, Vectors.NAMED);
    }

    public static void markAsNamedStructure(long array) {
        long address = Word.address(Structures.follow(array));
        Heap.store(address, Heap.load(address) | Vectors.NAMED << Header.INFO_SHIFT);
    }

    /** What stands where a named structure has its symbol: leader element one, or without a leader element zero. */
    public static long structureName(long array) {
        long header = Structures.header(array);
        if (Vectors.isObjectVector(header) && Header.length(header) > 0) {
            return Structures.get(array, 0);
        }
        return has(array, HAS_LEADER) ? Cells.read(leaderSlot(array, 1)) : get(array, 0);
    }

    public static int rank(long array) {
        int info = info(array);
        return (info & Vectors.COMPLEX) == 0 ? 1 : info >>> RANK_SHIFT;
    }

    public static long dimension(long array, int axis) {
        long current = Structures.follow(array);
        long header = Structures.header(current);
        return Vectors.isVector(header) ? Header.length(header) : field(current, DIMENSIONS + axis);
    }

    public static long length(long array) {
        long header = Structures.header(array);
        if (Vectors.isVector(header)) {
            return Header.length(header);
        }
        return Word.type(header) == Type.ARRAY_HEADER ? field(array, LENGTH) : length(Structures.follow(array));
    }

    /** The fill pointer if there is one, and otherwise the length. */
    public static long activeLength(long array) {
        long fillPointer = Vectors.isVector(Structures.header(array)) ? NIL : fillPointer(array);
        return fillPointer != NIL ? Word.fixnumValue(fillPointer) : length(array);
    }

    /** Leader element zero if that is a fixnum, and otherwise nil. */
    public static long fillPointer(long array) {
        long first = leaderLength(array) > 0 ? Cells.peek(leaderSlot(array, 0)) : NIL;
        return Word.isFixnum(first) ? first : NIL;
    }

    public static long leaderLength(long array) {
        long header = Structures.header(Structures.follow(array));
        return (Header.info(header) & HAS_LEADER) != 0 ? Header.length(header) - leaderStart(header) : NO_LEADER;
    }

    private static int leaderStart(long header) {
        return DIMENSIONS + (Header.info(header) >>> RANK_SHIFT);
    }

    public static long leaderSlot(long array, long index) {
        long current = Structures.follow(array);
        long header = Structures.header(current);
        long slot = leaderStart(header) + index;
        if (Vectors.isVector(header) || index < 0 || slot >= Header.length(header)) {
            throw LispError.of("The array ~S has no leader element ~D", array, Word.fixnum(index));
        }
        return Structures.slotAddress(current, slot);
    }

    /** The index that subscripts select when an array is called as a function. It is remembered, for {@code store}. */
    public static long index(long array, long... subscripts) {
        long index = Subscripts.index(array, subscripts);
        LastArrayCall.note(array, index);
        return index;
    }

    public static long get(long array, long index) {
        ArrayType type = type(array);
        return Elements.read(type, locate(array, index, type));
    }

    public static void set(long array, long index, long value) {
        ArrayType type = type(array);
        Elements.write(type, locate(array, index, type), value);
    }

    /** The address of an element's cell. */
    public static long slot(long array, long index) {
        ArrayType type = type(Check.that(type(array).holdsObjects(), array, "an array whose elements have cells"));
        return locate(array, index, type) / Byte.SIZE;
    }

    /** Gives a complex array private storage, and other dimensions of the same rank. */
    public static void reshape(long array, long storage, long[] dimensions) {
        long current = Structures.follow(array);
        long address = Word.address(current);
        setDimensions(current, dimensions);
        Structures.set(current, STORAGE, storage);
        Structures.set(current, OFFSET, NIL);
        Heap.store(address, Heap.load(address) & ~(DISPLACED << Header.INFO_SHIFT));
    }

    static void setDimensions(long array, long[] dimensions) {
        Structures.setFixnum(array, LENGTH, product(dimensions));
        for (int i = 0; i < dimensions.length; i++) {
            Structures.setFixnum(array, DIMENSIONS + i, dimensions[i]);
        }
    }

    /** The array that holds a complex array's elements; otherwise, or if it is displaced to an address, itself. */
    public static long storage(long array) {
        long current = Structures.follow(array);
        long storage = has(current, Vectors.COMPLEX) ? Structures.get(current, STORAGE) : NIL;
        return isArray(storage) ? Structures.follow(storage) : current;
    }

    private static long locate(long array, long index, ArrayType type) {
        if (index < 0 || index >= length(array)) {
            throw Subscripts.outOfBounds(array, index);
        }
        return Elements.position(array, type, index, 1);
    }
}
