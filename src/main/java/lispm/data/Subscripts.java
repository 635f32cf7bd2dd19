package lispm.data;

import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Reaching an element by its subscripts. Every argument is an unchecked word. As section 8.10 has it, subscripts are
 * in bounds when the index that they combine into is.
 *
 * <p>The methods for a fixed rank are what compiled code calls. They are kept small enough to inline and allocate no
 * Java objects; displaced and forwarded arrays take a call. All errors come from {@link #diagnose}.
 */
public final class Subscripts {
    private static final long INVALID = -1;

    /** The bits of a header that tell the rank of a complex array, and that it has storage of its own. */
    private static final int SHAPE_MASK = Word.TYPE_MASK
            | (Vectors.COMPLEX | LispArrays.DISPLACED | -1 << LispArrays.RANK_SHIFT) << Header.INFO_SHIFT;

    private Subscripts() {}

    private static boolean ownsStorage(long header, int rank) {
        return ((int) header & SHAPE_MASK)
                == (Type.ARRAY_HEADER | (Vectors.COMPLEX | rank << LispArrays.RANK_SHIFT) << Header.INFO_SHIFT);
    }

    /** Private storage is never left forwarded. */
    private static long storage(long array) {
        return Heap.load(Structures.slotAddress(array, LispArrays.STORAGE));
    }

    /** The vector in which one subscript directly selects an element, or nil if that takes more work. */
    private static long vectorOf(long array) {
        if (!LispArrays.isArray(array)) {
            return Word.NIL;
        }
        long header = Structures.header(array);
        return Vectors.isVector(header) ? array : ownsStorage(header, 1) ? storage(array) : Word.NIL;
    }

    private static boolean isWithin(long index, long header) {
        return Long.compareUnsigned(index, Header.length(header)) < 0;
    }

    public static long get(long array, long i) {
        long vector = vectorOf(array);
        if (vector != Word.NIL && Word.isFixnum(i)) {
            long header = Structures.header(vector);
            if (isWithin(Word.fixnumValue(i), header)) {
                return Vectors.get(vector, header, Word.fixnumValue(i));
            }
        }
        return LispArrays.get(array, index(array, i));
    }

    public static void set(long value, long array, long i) {
        long vector = vectorOf(array);
        if (vector != Word.NIL && Word.isFixnum(i)) {
            long header = Structures.header(vector);
            if (isWithin(Word.fixnumValue(i), header)) {
                Vectors.set(vector, header, Word.fixnumValue(i), value);
                return;
            }
        }
        LispArrays.set(array, index(array, i), value);
    }

    /** The index in a matrix with storage of its own, not yet compared with the length; otherwise invalid. */
    private static long directIndex(long array, long i, long j) {
        boolean small = (i | j) >>> Word.TAG_BITS + Integer.SIZE == 0;
        return LispArrays.isArray(array) && Word.isFixnum(i | j) && small && ownsStorage(Structures.header(array), 2)
                ? Word.fixnumValue(i) + Word.fixnumValue(j) * LispArrays.field(array, LispArrays.DIMENSIONS)
                : INVALID;
    }

    public static long get(long array, long i, long j) {
        long index = directIndex(array, i, j);
        if (index >= 0) {
            long vector = storage(array);
            long header = Structures.header(vector);
            if (index < Header.length(header)) {
                return Vectors.get(vector, header, index);
            }
        }
        return LispArrays.get(array, index(array, i, j));
    }

    public static void set(long value, long array, long i, long j) {
        long index = directIndex(array, i, j);
        if (index >= 0) {
            long vector = storage(array);
            long header = Structures.header(vector);
            if (index < Header.length(header)) {
                Vectors.set(vector, header, index, value);
                return;
            }
        }
        LispArrays.set(array, index(array, i, j), value);
    }

    public static long index(long array, long i) {
        long index = include(array, 0, begin(array, 1), i);
        if (index == INVALID) {
            throw diagnose(array, i);
        }
        return index;
    }

    public static long index(long array, long i, long j) {
        long index = include(array, 0, include(array, 1, begin(array, 2), j), i);
        if (index == INVALID) {
            throw diagnose(array, i, j);
        }
        return index;
    }

    public static long index(long array, long i, long j, long k) {
        long index = include(array, 0, include(array, 1, include(array, 2, begin(array, 3), k), j), i);
        if (index == INVALID) {
            throw diagnose(array, i, j, k);
        }
        return index;
    }

    public static long index(long array, long[] subscripts) {
        long index = begin(array, subscripts.length);
        for (int axis = subscripts.length - 1; axis >= 0; axis--) {
            index = include(array, axis, index, subscripts[axis]);
        }
        if (index == INVALID) {
            throw diagnose(array, subscripts);
        }
        return index;
    }

    private static long begin(long array, int rank) {
        return LispArrays.isArray(array) && LispArrays.rank(array) == rank ? 0 : INVALID;
    }

    /** Combines one more subscript with the index that the later ones gave. */
    private static long include(long array, int axis, long partial, long subscript) {
        if (partial == INVALID || !Word.isFixnum(subscript) || subscript < 0) {
            return INVALID;
        }
        long index = partial * LispArrays.dimension(array, axis) + Word.fixnumValue(subscript);
        return index >= 0 && index < LispArrays.length(array) ? index : INVALID;
    }

    private static LispError diagnose(long array, long... subscripts) {
        int rank = LispArrays.rank(Check.array(array));
        if (subscripts.length != rank) {
            return LispError.of(
                    "The array ~S takes ~D subscripts, not ~D",
                    array,
                    Word.fixnum(rank),
                    Word.fixnum(subscripts.length));
        }
        long culprit = 0;
        for (int axis = 0; axis < rank; axis++) {
            long subscript = Check.fixnum(subscripts[axis]);
            if (subscript < 0 || subscript >= LispArrays.dimension(array, axis)) {
                culprit = subscript;
            }
        }
        return outOfBounds(array, culprit);
    }

    static LispError outOfBounds(long array, long subscript) {
        return LispError.named(
                "SUBSCRIPT-OUT-OF-BOUNDS",
                LispError.Recovery.NONE,
                "The subscript ~D is out of bounds for ~S",
                Word.fixnum(subscript),
                array);
    }
}
