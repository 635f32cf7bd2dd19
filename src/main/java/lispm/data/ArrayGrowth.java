package lispm.data;

import java.util.Arrays;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Rendezvous;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Changing the size of arrays, and the stack that a fill pointer makes of one. An array keeps its identity: a vector
 * is forwarded to its replacement, and a complex array is given new storage. Locatives and lists that point into the
 * old elements follow them, unless the change moves elements to other indices.
 */
public final class ArrayGrowth {
    private static final long LEAST_EXTENSION = 16;

    private ArrayGrowth() {}

    /** Changes the last dimension so that the array has the given number of elements. */
    public static void adjust(long array, long length) {
        long[] dimensions = LispArrays.dimensions(array);
        int last = dimensions.length - 1;
        dimensions[last] = 1;
        long stride = LispArrays.product(dimensions);
        if (stride == 0 ? length != 0 : length % stride != 0) {
            throw LispError.of(
                    "No change to the last dimension of ~S gives it ~D elements", array, Word.fixnum(length));
        }
        if (length == LispArrays.length(array)) {
            return;
        }
        dimensions[last] = length / stride;
        if (LispArrays.displacedTo(array) != Word.NIL && length < LispArrays.length(array)) {
            Rendezvous.withOthersExcluded(() -> LispArrays.setDimensions(Structures.follow(array), dimensions));
        } else {
            resize(array, dimensions);
        }
    }

    /** Gives an array new dimensions, keeping each element that is still in bounds under the same subscripts. */
    public static void resize(long array, long[] dimensions) {
        resize(
                array,
                dimensions,
                new long[dimensions.length],
                LispArrays.type(array).initialElement());
    }

    /** As above, but adds {@code shift} to the subscripts of the old elements and says what the new ones are. */
    public static void resize(long array, long[] dimensions, long[] shift, long filler) {
        Rendezvous.withOthersExcluded(() -> replaceElements(array, dimensions, shift, filler));
    }

    private static void replaceElements(long array, long[] dimensions, long[] shift, long filler) {
        long current = Structures.follow(array);
        long[] old = LispArrays.dimensions(current);
        if (dimensions.length != old.length) {
            throw LispError.of(
                    "The array ~S has ~D dimensions, not ~D",
                    array,
                    Word.fixnum(old.length),
                    Word.fixnum(dimensions.length));
        }
        long length = LispArrays.product(dimensions);
        boolean isVector = Vectors.isVector(Structures.header(current));
        boolean named = isVector && LispArrays.isNamedStructure(current);
        if (named && length == 0) {
            throw LispError.of("The named structure ~S needs an element for its name", array);
        }
        ArrayType type = LispArrays.type(current);
        long fresh = Vectors.make(type, named ? Vectors.NAMED : 0, length, Structures.areaOf(current));
        Elements target = Elements.of(fresh);
        if (filler != type.initialElement()) {
            target.fill(filler);
        }
        copyBlock(Elements.of(current), old, target, dimensions, shift, old.length - 1);
        if (isVector || (LispArrays.displacedTo(current) == Word.NIL && keepsIndices(old, dimensions, shift))) {
            Structures.forward(LispArrays.storage(current), fresh);
        }
        if (!isVector) {
            LispArrays.reshape(current, fresh, dimensions);
            endListAtFillPointer(current);
        }
    }

    private static boolean keepsIndices(long[] old, long[] dimensions, long[] shift) {
        int last = old.length - 1;
        return Arrays.equals(old, 0, last, dimensions, 0, last) && Arrays.equals(shift, new long[shift.length]);
    }

    /** Copies the part of an array that spans the axes up to the given one. */
    private static void copyBlock(Elements from, long[] old, Elements to, long[] dimensions, long[] shift, int axis) {
        if (from.length() == 0 || to.length() == 0) {
            return;
        }
        if (axis == 0) {
            from.copyTo(to.slice(shift[0], to.length()));
            return;
        }
        long fromStride = from.length() / old[axis];
        long toStride = to.length() / dimensions[axis];
        for (long i = 0, j = shift[axis]; i < old[axis] && j < dimensions[axis]; i++, j++) {
            copyBlock(
                    from.slice(i * fromStride, (i + 1) * fromStride),
                    old,
                    to.slice(j * toStride, (j + 1) * toStride),
                    dimensions,
                    shift,
                    axis - 1);
        }
    }

    /** The value of the fill pointer of an argument that must have one. */
    public static long fillPointer(long array) {
        long fillPointer =
                LispArrays.isArray(array) && LispArrays.rank(array) == 1 ? LispArrays.fillPointer(array) : Word.NIL;
        Check.that(fillPointer != Word.NIL, array, "a one-dimensional array with a fill pointer");
        return Word.fixnumValue(fillPointer);
    }

    /** Grows an array if it has fewer elements than are needed. It at least doubles, so pushes take constant time. */
    public static void reserve(long array, long needed) {
        long length = LispArrays.length(array);
        if (needed > length) {
            adjust(array, Math.max(needed, length + Math.max(length, LEAST_EXTENSION)));
        }
    }

    /** Moves the fill pointer from one place in the array to another. */
    public static void moveFillPointer(long array, long from, long to) {
        Cells.write(LispArrays.leaderSlot(array, 0), Word.fixnum(to));
        if (ownsList(array)) {
            setCdrCode(array, from - 1, Word.CDR_NEXT);
            codeList(array, Math.min(from, to), to);
        }
    }

    /** The list that shares an art-q-list array's elements from an index on. */
    public static long list(long array, long index) {
        long holder = array;
        while (LispArrays.isArray(LispArrays.displacedTo(holder))) {
            holder = LispArrays.displacedTo(holder);
        }
        Check.that(LispArrays.type(array) == ArrayType.Q_LIST && ownsList(holder), array, "an art-q-list array");
        endListAtFillPointer(array);
        return index < LispArrays.activeLength(array) ? Word.of(Type.LIST, LispArrays.slot(array, index)) : Word.NIL;
    }

    private static boolean ownsList(long array) {
        return LispArrays.type(array) == ArrayType.Q_LIST && LispArrays.displacedTo(array) == Word.NIL;
    }

    private static void endListAtFillPointer(long array) {
        if (ownsList(array) && LispArrays.fillPointer(array) != Word.NIL) {
            codeList(array, 0, Elements.active(array).length());
        }
    }

    private static void codeList(long array, long from, long end) {
        for (long i = from; i < end - 1; i++) {
            setCdrCode(array, i, Word.CDR_NEXT);
        }
        setCdrCode(array, end - 1, Word.CDR_NIL);
    }

    /** The last element's cdr stays nil, or a list could run off the end of the array. */
    private static void setCdrCode(long array, long index, int code) {
        if (index >= 0 && index < LispArrays.length(array) - 1) {
            long slot = LispArrays.slot(array, index);
            Heap.store(slot, Heap.load(slot) & ~Word.CDR_MASK | code);
        }
    }
}
