package lispm.data;

import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * A vector is an array of one dimension with no leader: a header, then its elements. Every other array keeps its
 * elements in one (see {@link LispArrays}). Nothing here checks bounds or follows forwarding.
 */
public final class Vectors {
    // The information in an array header, above the element type.
    static final int TYPE_MASK = 0x1F;
    static final int COMPLEX = 0x20;
    static final int NAMED = 0x40;

    private static final int NAMED_VECTOR = (int) objectHeader(0, true);
    private static final int VECTOR_MASK = Word.TYPE_MASK | COMPLEX << Header.INFO_SHIFT;
    private static final int THIN_STRING = (int) header(ArrayType.STRING, 0, 0);
    private static final int FLOAT_VECTOR = (int) header(ArrayType.FLOAT, 0, 0);
    private static final int BYTE_WIDE = 3;

    private Vectors() {}

    public static long header(ArrayType type, long length) {
        return header(type, 0, length);
    }

    private static long header(ArrayType type, int flags, long length) {
        return Header.of(Type.ARRAY_HEADER, type.width(), type.ordinal() | flags, length);
    }

    public static long make(ArrayType type, long length, Area area) {
        return make(type, 0, length, area);
    }

    static long make(ArrayType type, int flags, long length, Area area) {
        checkLength(length);
        Region.Kind kind = type.holdsObjects() ? Region.Kind.BOXED : Region.Kind.RAW;
        long vector = Word.of(Type.ARRAY, Heap.structure(area, kind, header(type, flags, length)));
        if (type == ArrayType.Q_LIST) {
            for (long i = 0; i < length; i++) {
                Heap.store(
                        Structures.slotAddress(vector, i), Word.NIL | (i == length - 1 ? Word.CDR_NIL : Word.CDR_NEXT));
            }
        }
        return vector;
    }

    /** An art-q vector in the default area, every slot of which the caller must store before the next safepoint. */
    public static long unfilled(int length, boolean named) {
        long address = Heap.allocate(Area.current(), Region.Kind.BOXED, length + 1L);
        Heap.storeRaw(address, header(ArrayType.Q, named ? NAMED : 0, length));
        return Word.of(Type.ARRAY, address);
    }

    static void checkLength(long length) {
        if (length > Header.MAX_LENGTH) {
            throw LispError.of("An array can have at most ~D elements", Word.fixnum(Header.MAX_LENGTH));
        }
    }

    /** A vector of objects with its type name in element zero. */
    public static long namedStructure(long name, long length, Area area) {
        long vector = make(ArrayType.Q, NAMED, length, area);
        Structures.set(vector, 0, name);
        return vector;
    }

    public static boolean isNamedStructure(long word, long name, long length) {
        return Word.is(word, Type.ARRAY)
                && Structures.header(word) == header(ArrayType.Q, NAMED, length)
                && Structures.get(word, 0) == name;
    }

    static boolean isObjectVector(long header) {
        return ((int) header | NAMED << Header.INFO_SHIFT) == NAMED_VECTOR;
    }

    /** The header of an art-q vector, the case that compiled code handles in line. */
    public static long objectHeader(long length, boolean named) {
        return header(ArrayType.Q, named ? NAMED : 0, length);
    }

    /** Whether an array's header is that of a vector of any type, and so not complex or forwarded. */
    public static boolean isVector(long header) {
        return ((int) header & VECTOR_MASK) == Type.ARRAY_HEADER;
    }

    /** Whether it is that of a vector whose elements are fixnums just as {@link #bits} gives them. */
    public static boolean isUnsignedVector(long header) {
        return isVector(header) && ArrayType.holdsUnsigned(typeNumber(header));
    }

    /** An element, as a Lisp object. The commonest types come first, with their widths as constants. */
    static long get(long vector, long header, long index) {
        int type = typeNumber(header);
        if (ArrayType.holdsObjects(type)) {
            return Structures.get(vector, index);
        }
        if ((int) header == THIN_STRING) {
            return Word.fixnum(bits(vector, BYTE_WIDE, index));
        }
        if ((int) header == FLOAT_VECTOR) {
            return Flonums.box(Double.longBitsToDouble(Heap.loadRaw(Structures.slotAddress(vector, index))));
        }
        long bits = bits(vector, Header.width(header), index);
        return ArrayType.holdsUnsigned(type)
                ? Word.fixnum(bits)
                : ArrayType.ofOrdinal(type).decode(bits);
    }

    static void set(long vector, long header, long index, long value) {
        int type = typeNumber(header);
        if (ArrayType.holdsObjects(type)) {
            Structures.set(vector, index, value);
        } else if ((int) header == FLOAT_VECTOR && Flonums.isFlonum(value)) {
            Heap.storeRaw(Structures.slotAddress(vector, index), Double.doubleToRawLongBits(Flonums.unbox(value)));
        } else {
            long bits = ArrayType.holdsUnsigned(type)
                    ? Check.fixnum(value)
                    : ArrayType.ofOrdinal(type).encode(value);
            setBits(vector, Header.width(header), index, bits);
        }
    }

    private static int typeNumber(long header) {
        return Header.info(header) & TYPE_MASK;
    }

    static ArrayType type(long header) {
        return ArrayType.ofOrdinal(typeNumber(header));
    }

    public static long length(long vector) {
        return Header.length(Structures.header(vector));
    }

    /** The unsigned value of an element, taking the vector's bits in groups of {@code 1 << width} from the right. */
    public static long bits(long vector, int width, long index) {
        long position = index << width;
        long word = Heap.loadRaw(Structures.slotAddress(vector, position >>> Header.WORD_WIDE));
        return word >>> position & mask(width);
    }

    public static void setBits(long vector, int width, long index, long bits) {
        Elements.writeBits(Structures.slotAddress(vector, 0) * Byte.SIZE + (index << width), 1 << width, bits);
    }

    static long mask(int width) {
        return -1L >>> Long.SIZE - (1 << width);
    }
}
