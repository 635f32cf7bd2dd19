package lispm.primitives;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.Subscripts;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Word;

/** Reading, writing and locating the elements and leaders of arrays (section 8.2). */
@Parallel
public final class ArrayAccessPrimitives {
    private ArrayAccessPrimitives() {}

    @Defun(value = "aref array &rest subscripts", doc = "An element of an array.", instruction = true)
    public static long aref(long array, Arguments subscripts) {
        return switch (subscripts.size()) {
            case 1 -> vectorRef(array, subscripts.get(0));
            case 2 -> matrixRef(array, subscripts.get(0), subscripts.get(1));
            default -> LispArrays.get(array, Subscripts.index(array, subscripts.toArray()));
        };
    }

    @Defun(value = "aset value array &rest subscripts", doc = "Stores an element of an array.", instruction = true)
    public static long aset(long value, long array, Arguments subscripts) {
        switch (subscripts.size()) {
            case 1 -> Subscripts.set(value, array, subscripts.get(0));
            case 2 -> Subscripts.set(value, array, subscripts.get(0), subscripts.get(1));
            default -> LispArrays.set(array, Subscripts.index(array, subscripts.toArray()), value);
        }
        return value;
    }

    @Defun(value = "aloc array &rest subscripts", doc = "A locative to an element of an array.")
    public static long aloc(long array, Arguments subscripts) {
        return locative(array, Subscripts.index(array, subscripts.toArray()));
    }

    private static long locative(long array, long index) {
        return Word.locative(LispArrays.slot(array, index));
    }

    @Defun(value = "ar-1 array i", doc = "An element of an array of one dimension.", instruction = true)
    public static long vectorRef(long array, long i) {
        return Subscripts.get(array, i);
    }

    @Defun(value = "ar-2 array i j", doc = "An element of an array of two dimensions.", instruction = true)
    public static long matrixRef(long array, long i, long j) {
        return Subscripts.get(array, i, j);
    }

    @Defun(value = "ar-3 array i j k", doc = "An element of an array of three dimensions.", instruction = true)
    public static long cubeRef(long array, long i, long j, long k) {
        return LispArrays.get(array, Subscripts.index(array, i, j, k));
    }

    @Defun(value = "as-1 value array i", doc = "Stores an element of an array of one dimension.", instruction = true)
    public static long vectorSet(long value, long array, long i) {
        Subscripts.set(value, array, i);
        return value;
    }

    @Defun(value = "as-2 value array i j", doc = "Stores an element of an array of two dimensions.", instruction = true)
    public static long matrixSet(long value, long array, long i, long j) {
        Subscripts.set(value, array, i, j);
        return value;
    }

    @Defun(
            value = "as-3 value array i j k",
            doc = "Stores an element of an array of three dimensions.",
            instruction = true)
    public static long cubeSet(long value, long array, long i, long j, long k) {
        LispArrays.set(array, Subscripts.index(array, i, j, k), value);
        return value;
    }

    @Defun(value = "ap-1 array i", doc = "A locative to an element of an array of one dimension.", instruction = true)
    public static long vectorLocation(long array, long i) {
        return locative(array, Subscripts.index(array, i));
    }

    @Defun(
            value = "ap-2 array i j",
            doc = "A locative to an element of an array of two dimensions.",
            instruction = true)
    public static long matrixLocation(long array, long i, long j) {
        return locative(array, Subscripts.index(array, i, j));
    }

    @Defun(
            value = "ap-3 array i j k",
            doc = "A locative to an element of an array of three dimensions.",
            instruction = true)
    public static long cubeLocation(long array, long i, long j, long k) {
        return locative(array, Subscripts.index(array, i, j, k));
    }

    @Defun(value = "array-leader array i", doc = "An element of an array's leader.", instruction = true)
    public static long leaderRef(long array, long index) {
        return Cells.read(leaderSlot(array, index));
    }

    @Defun(
            value = "store-array-leader value array i",
            doc = "Stores an element of an array's leader.",
            instruction = true)
    public static long leaderSet(long value, long array, long index) {
        Cells.write(leaderSlot(array, index), value);
        return value;
    }

    @Defun(value = "ap-leader array i", doc = "A locative to an element of an array's leader.")
    public static long leaderLocation(long array, long index) {
        return Word.locative(leaderSlot(array, index));
    }

    private static long leaderSlot(long array, long index) {
        return LispArrays.leaderSlot(Check.array(array), Check.fixnum(index));
    }
}
