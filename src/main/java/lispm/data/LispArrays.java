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
 * storage, index offset, length, dimensions and leader. The storage is a private vector, or the array to which this one
 * is displaced. The first subscript varies fastest. An index counts elements in that order.
 *
 * <p>Callers have checked that an array is one. Everything here follows forwarding and checks bounds.
 */
public final class LispArrays {
    public static final int MAX_RANK = 7;

    /** The leader length of an array that has no leader. */
    public static final long NO_LEADER = -1;

    // More header information, for complex arrays.
    private static final int DISPLACED = 0x80;
    private static final int HAS_LEADER = 0x100;
    private static final int RANK_SHIFT = 9;

    // The slots of a complex array. The leader follows the dimensions.
    private static final int STORAGE = 0;
    private static final int OFFSET = 1;
    private static final int LENGTH = 2;
    private static final int DIMENSIONS = 3;

    /**
     * Everything that {@code make-array} can be told.
     *
     * @param displacedTo an array, or nil
     * @param offset a fixnum, or nil
     */
    public record Shape(
            ArrayType type, long[] dimensions, long leaderLength, long displacedTo, long offset, boolean named) {}

    private LispArrays() {}

    public static boolean isArray(long word) {
        return Word.is(word, Type.ARRAY);
    }

    public static long make(Shape shape, Area area) {
        int rank = shape.dimensions().length;
        if (rank > MAX_RANK) {
            throw LispError.of("An array can have at most ~D dimensions", Word.fixnum(MAX_RANK));
        }
        long length = 1;
        for (long dimension : shape.dimensions()) {
            length = Math.multiplyHigh(length, dimension) != 0 || length * dimension < 0
                    ? Long.MAX_VALUE
                    : length * dimension;
        }
        int named = shape.named() ? Vectors.NAMED : 0;
        boolean displaced = shape.displacedTo() != NIL;
        if (rank == 1 && shape.leaderLength() == NO_LEADER && !displaced) {
            return Vectors.make(shape.type(), named, length, area);
        }
        if (displaced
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
        Structures.setFixnum(array, LENGTH, Math.min(length, Word.MOST_POSITIVE_FIXNUM));
        for (int i = 0; i < rank; i++) {
            Structures.setFixnum(array, DIMENSIONS + i, shape.dimensions()[i]);
        }
        return array;
    }

    public static Shape shape(long array) {
        long[] dimensions = new long[rank(array)];
        for (int i = 0; i < dimensions.length; i++) {
            dimensions[i] = dimension(array, i);
        }
        boolean displaced = has(array, DISPLACED);
        return new Shape(
                type(array),
                dimensions,
                leaderLength(array),
                displaced ? Structures.get(array, STORAGE) : NIL,
                displaced ? Structures.get(array, OFFSET) : NIL,
                isNamedStructure(array));
    }

    private static int info(long array) {
        return Header.info(Structures.header(Structures.follow(array)));
    }

    private static boolean has(long array, int flag) {
        return (info(array) & flag) != 0;
    }

    public static ArrayType type(long array) {
        return ArrayType.ofOrdinal(info(array) & Vectors.TYPE_MASK);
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
        return has(array, HAS_LEADER) ? Cells.read(leaderSlot(array, 1)) : get(array, 0);
    }

    public static int rank(long array) {
        int info = info(array);
        return (info & Vectors.COMPLEX) == 0 ? 1 : info >>> RANK_SHIFT;
    }

    public static long dimension(long array, int axis) {
        return has(array, Vectors.COMPLEX)
                ? Structures.getFixnum(Structures.follow(array), DIMENSIONS + axis)
                : length(array);
    }

    public static long length(long array) {
        long current = Structures.follow(array);
        return has(current, Vectors.COMPLEX) ? Structures.getFixnum(current, LENGTH) : Vectors.length(current);
    }

    /** The fill pointer if there is one, and otherwise the length. */
    public static long activeLength(long array) {
        long fillPointer = leaderLength(array) > 0 ? Cells.read(leaderSlot(array, 0)) : NIL;
        return Word.isFixnum(fillPointer) ? Word.fixnumValue(fillPointer) : length(array);
    }

    public static long leaderLength(long array) {
        return has(array, HAS_LEADER) ? Vectors.length(Structures.follow(array)) - DIMENSIONS - rank(array) : NO_LEADER;
    }

    public static long leaderSlot(long array, long index) {
        if (index < 0 || index >= leaderLength(array)) {
            throw LispError.of("The array ~S has no leader element ~D", array, Word.fixnum(index));
        }
        return Structures.slotAddress(Structures.follow(array), DIMENSIONS + rank(array) + index);
    }

    /** The index that a list of subscripts, first to last, selects. */
    public static long index(long array, long... subscripts) {
        if (subscripts.length != rank(array)) {
            throw LispError.of(
                    "The array ~S takes ~D subscripts, not ~D",
                    array,
                    Word.fixnum(rank(array)),
                    Word.fixnum(subscripts.length));
        }
        long index = 0;
        for (int axis = subscripts.length - 1; axis >= 0; axis--) {
            long subscript = Check.fixnum(subscripts[axis]);
            long dimension = dimension(array, axis);
            if (subscript < 0 || subscript >= dimension) {
                throw outOfBounds(array, subscript);
            }
            index = index * dimension + subscript;
        }
        return index;
    }

    public static long get(long array, long index) {
        ArrayType type = type(array);
        Place place = locate(array, index, type);
        return type.holdsObjects()
                ? Structures.get(place.vector(), place.index())
                : type.decode(Vectors.bits(place.vector(), type.width(), place.index()));
    }

    public static void set(long array, long index, long value) {
        ArrayType type = type(array);
        Place place = locate(array, index, type);
        if (type.holdsObjects()) {
            Structures.set(place.vector(), place.index(), value);
        } else {
            Vectors.setBits(place.vector(), type.width(), place.index(), type.encode(value));
        }
    }

    /** The address of an element's cell. */
    public static long slot(long array, long index) {
        ArrayType type = type(Check.that(type(array).holdsObjects(), array, "an array whose elements have cells"));
        Place place = locate(array, index, type);
        return Structures.slotAddress(place.vector(), place.index());
    }

    /** Gives a complex array other storage and dimensions of the same rank. */
    public static void reshape(long array, long storage, long[] dimensions) {
        long current = Structures.follow(array);
        long length = 1;
        for (int i = 0; i < dimensions.length; i++) {
            Structures.setFixnum(current, DIMENSIONS + i, dimensions[i]);
            length *= dimensions[i];
        }
        Structures.set(current, STORAGE, storage);
        Structures.setFixnum(current, LENGTH, length);
    }

    /** The array that holds a complex array's elements, or the array itself if it is a vector. */
    public static long storage(long array) {
        long current = Structures.follow(array);
        return has(current, Vectors.COMPLEX) ? Structures.follow(Structures.get(current, STORAGE)) : current;
    }

    private record Place(long vector, long index) {}

    private static Place locate(long array, long subscript, ArrayType type) {
        long current = Structures.follow(array);
        long index = subscript;
        if (index < 0 || index >= length(current)) {
            throw outOfBounds(array, subscript);
        }
        while (has(current, Vectors.COMPLEX)) {
            long offset = Structures.get(current, OFFSET);
            index += Word.isFixnum(offset) ? Word.fixnumValue(offset) : 0;
            current = Structures.follow(Structures.get(current, STORAGE));
        }
        long header = Structures.header(current);
        if (index < 0 || index >= Header.length(header) << Header.width(header) >>> type.width()) {
            throw outOfBounds(array, subscript);
        }
        return new Place(current, index);
    }

    private static LispError outOfBounds(long array, long subscript) {
        return LispError.named(
                "SUBSCRIPT-OUT-OF-BOUNDS",
                LispError.Recovery.NONE,
                "The subscript ~D is out of bounds for ~S",
                Word.fixnum(subscript),
                array);
    }
}
