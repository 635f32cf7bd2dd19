package lispm.primitives;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.memory.Word;

/** Reading, writing and locating the elements and leaders of arrays (section 8.2). */
public final class ArrayAccessPrimitives {
    private ArrayAccessPrimitives() {}

    private static long index(long array, Arguments subscripts) {
        return LispArrays.index(Check.array(array), subscripts.toArray());
    }

    @Defun(value = "aref array &rest subscripts", doc = "An element of an array.", instruction = true)
    public static long aref(long array, Arguments subscripts) {
        return LispArrays.get(array, index(array, subscripts));
    }

    @Defun(value = "aset value array &rest subscripts", doc = "Stores an element of an array.", instruction = true)
    public static long aset(long value, long array, Arguments subscripts) {
        LispArrays.set(array, index(array, subscripts), value);
        return value;
    }

    @Defun(value = "aloc array &rest subscripts", doc = "A locative to an element of an array.")
    public static long aloc(long array, Arguments subscripts) {
        return Word.locative(LispArrays.slot(array, index(array, subscripts)));
    }

    @Defun(value = "ar-1 array i", doc = "An element of an array of one dimension.", instruction = true)
    public static long vectorRef(long array, long subscript) {
        return LispArrays.get(array, LispArrays.index(Check.array(array), subscript));
    }

    @Defun(value = "as-1 value array i", doc = "Stores an element of an array of one dimension.", instruction = true)
    public static long vectorSet(long value, long array, long subscript) {
        LispArrays.set(array, LispArrays.index(Check.array(array), subscript), value);
        return value;
    }

    @Defun(value = "array-leader array i", doc = "An element of an array's leader.", instruction = true)
    public static long leaderRef(long array, long index) {
        return Cells.read(Word.address(leaderLocation(array, index)));
    }

    @Defun(
            value = "store-array-leader value array i",
            doc = "Stores an element of an array's leader.",
            instruction = true)
    public static long leaderSet(long value, long array, long index) {
        Cells.write(Word.address(leaderLocation(array, index)), value);
        return value;
    }

    @Defun(value = "ap-leader array i", doc = "A locative to an element of an array's leader.")
    public static long leaderLocation(long array, long index) {
        return Word.locative(LispArrays.leaderSlot(Check.array(array), Check.fixnum(index)));
    }
}
