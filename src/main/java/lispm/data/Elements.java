package lispm.data;

import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Consecutive elements of an array, traced through all forwarding and displacement to where they lie in memory. Bulk
 * operations resolve an array once and then run at one speed whatever its kind. Like a word in a Java variable, this
 * is good only until Lisp runs or the array grows. Indices are not checked.
 *
 * @param start a position: eight times an address, plus a number of bits
 */
public record Elements(ArrayType type, long start, long length) {
    private static final int BYTE_WIDE = 3;

    public static Elements of(long array) {
        return of(array, 0, LispArrays.length(array));
    }

    /** The elements below the fill pointer. */
    public static Elements active(long array) {
        long header = Structures.header(array);
        return Vectors.isVector(header)
                ? new Elements(Vectors.type(header), firstPosition(array), Header.length(header))
                : of(array, 0, Math.clamp(LispArrays.activeLength(array), 0, LispArrays.length(array)));
    }

    public static Elements of(long array, long from, long to) {
        checkRange(array, from, to, LispArrays.length(array));
        ArrayType type = LispArrays.type(array);
        return new Elements(type, from == to ? 0 : position(array, type, from, to - from), to - from);
    }

    public static void checkRange(long array, long from, long to, long limit) {
        if (from < 0 || from > to || to > limit) {
            throw LispError.named(
                    "SUBSCRIPT-OUT-OF-BOUNDS",
                    LispError.Recovery.NONE,
                    "The range from ~D to ~D is out of bounds for ~S",
                    Word.fixnum(from),
                    Word.fixnum(to),
                    array);
        }
    }

    private static long firstPosition(long vector) {
        return Structures.slotAddress(vector, 0) * Byte.SIZE;
    }

    /** The position of the first of {@code count} elements, all of which must lie in the array's storage. */
    static long position(long array, ArrayType type, long index, long count) {
        long offset = index << type.width();
        long bits = count << type.width();
        long current = Structures.follow(array);
        long header = Structures.header(current);
        while (!Vectors.isVector(header)) {
            long indexOffset = Structures.get(current, LispArrays.OFFSET);
            if (indexOffset != Word.NIL) {
                offset += Word.fixnumValue(indexOffset)
                        << LispArrays.type(current).width();
            }
            long storage = Structures.get(current, LispArrays.STORAGE);
            if (!LispArrays.isArray(storage)) {
                return inMemory(array, type, Word.address(storage) * Byte.SIZE + offset, bits);
            }
            current = Structures.follow(storage);
            header = Structures.header(current);
        }
        if (offset + bits > Header.length(header) << Header.width(header)) {
            throw Subscripts.outOfBounds(array, index + count - 1);
        }
        return aligned(array, type, firstPosition(current) + offset);
    }

    /** Keeps an array displaced to an address inside the heap, and keeps raw bits and objects apart. */
    private static long inMemory(long array, ArrayType type, long position, long bits) {
        Region region = position < 0 ? null : Zone.find(position / Byte.SIZE);
        if (region == null || Zone.find((position + bits - 1) / Byte.SIZE) != region) {
            throw LispError.of("The array ~S is displaced to an address outside the heap", array);
        }
        if (type.holdsObjects() == (region.kind() == Region.Kind.RAW)) {
            throw LispError.of("The array ~S cannot share storage between objects and numbers", array);
        }
        return aligned(array, type, position);
    }

    private static long aligned(long array, ArrayType type, long position) {
        if ((position & (1 << type.width()) - 1) != 0) {
            throw LispError.of("The array ~S is displaced to the middle of one of its own elements", array);
        }
        return position;
    }

    private static long slot(long position) {
        return (position >>> Header.WORD_WIDE) * Word.BYTES;
    }

    static long read(ArrayType type, long position) {
        return type.holdsObjects() ? Cells.read(slot(position)) : type.decode(field(position, type.width()));
    }

    static void write(ArrayType type, long position, long value) {
        if (type.holdsObjects()) {
            Cells.write(slot(position), value);
        } else {
            writeBits(position, 1 << type.width(), type.encode(value));
        }
    }

    private static long field(long position, int width) {
        return Heap.loadRaw(slot(position)) >>> position & Vectors.mask(width);
    }

    /** How many bits lie from a position to the end of its word. */
    public static int restOfWord(long position) {
        return Long.SIZE - (int) (position & Long.SIZE - 1);
    }

    /** A long whose low {@code count} bits, from 1 to 64, are those at a position. They may span two words. */
    public static long readBits(long position, int count) {
        long low = Heap.loadRaw(slot(position)) >>> position;
        int got = restOfWord(position);
        return got >= count ? low : low | Heap.loadRaw(slot(position) + Word.BYTES) << got;
    }

    /** Stores from 1 to 64 bits, which must not span two words. */
    public static void writeBits(long position, int count, long bits) {
        long mask = -1L >>> Long.SIZE - count << position;
        long slot = slot(position);
        long old;
        do {
            old = Heap.loadRaw(slot);
        } while (!Heap.compareAndSetRaw(slot, old, old & ~mask | bits << position & mask));
    }

    private long position(long index) {
        return start + (index << type.width());
    }

    public long get(long index) {
        return type == ArrayType.STRING ? Word.fixnum(thinCode(index)) : read(type, position(index));
    }

    public void set(long index, long value) {
        if (type == ArrayType.STRING) {
            writeBits(start + (index << BYTE_WIDE), Byte.SIZE, Check.fixnum(value));
        } else {
            write(type, position(index), value);
        }
    }

    /** An element as a character code, without its font. */
    public int code(long index) {
        if (type == ArrayType.STRING) {
            return thinCode(index);
        }
        return codeOf(type.isString() ? field(position(index), type.width()) : Check.fixnum(get(index)));
    }

    /** The code that a character would have among these elements. */
    public int codeOf(long character) {
        return type == ArrayType.UNICODE_STRING ? (char) character : Byte.toUnsignedInt((byte) character);
    }

    /** The low bytes of the eight codes from an index on, or of as many as are left, with the first at the right. */
    public long packedCodes(long index) {
        int count = (int) Math.min(Long.BYTES, length - index);
        if (type == ArrayType.STRING) {
            return readBits(start + (index << BYTE_WIDE), count * Byte.SIZE) & -1L >>> Long.SIZE - count * Byte.SIZE;
        }
        long packed = 0;
        for (int i = 0; i < count; i++) {
            packed |= Byte.toUnsignedLong((byte) code(index + i)) << i * Byte.SIZE;
        }
        return packed;
    }

    /** As {@link #code}, when the type is known to be {@code art-string}. */
    private int thinCode(long index) {
        return (int) field(start + (index << BYTE_WIDE), BYTE_WIDE);
    }

    public Elements slice(long from, long to) {
        return new Elements(type, position(from), to - from);
    }

    public void fill(long value) {
        for (long i = 0; i < length; i++) {
            set(i, value);
        }
    }

    /** Stores as many elements as fit at the start of a target, with the effect of going from first to last. */
    public void copyTo(Elements target) {
        long count = Math.min(length, target.length);
        boolean sameBits = type == target.type
                ? !type.holdsObjects()
                : type.holdsFixnums() && target.type.holdsFixnums() && type.width() == target.type.width();
        if (sameBits && (target.start <= start || target.start >= position(count))) {
            copyBits(start, target.start, count << type.width());
        } else {
            for (long i = 0; i < count; i++) {
                target.set(i, get(i));
            }
        }
    }

    private static void copyBits(long from, long to, long bits) {
        for (long done = 0; done < bits; ) {
            int count = (int) Math.min(bits - done, restOfWord(to + done));
            writeBits(to + done, count, readBits(from + done, count));
            done += count;
        }
    }

    /** A new vector of the same type and contents. */
    public long copy(Area area) {
        long vector = Vectors.make(type, length, area);
        copyTo(new Elements(type, firstPosition(vector), length));
        return vector;
    }

    public void reverse() {
        for (long low = 0, high = length - 1; low < high; low++, high--) {
            long element = get(low);
            set(low, get(high));
            set(high, element);
        }
    }
}
