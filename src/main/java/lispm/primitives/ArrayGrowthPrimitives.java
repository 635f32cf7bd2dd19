package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.ArrayGrowth;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.Subscripts;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.memory.LispError;
import lispm.memory.Word;

/** Changing an array's size, its list, and adding to its end (sections 8.4 to 8.6). */
public final class ArrayGrowthPrimitives {
    private ArrayGrowthPrimitives() {}

    @Defun(
            value = "adjust-array-size array new-size",
            doc = "Changes the number of elements in an array, through its last dimension.")
    public static long adjust(long array, long size) {
        ArrayGrowth.adjust(Check.array(array), Check.count(size));
        return array;
    }

    @Defun(
            value = "array-grow array &rest dimensions",
            doc = "Changes an array's dimensions, keeping elements under their subscripts.")
    public static long grow(long array, Arguments dimensions) {
        long[] sizes = dimensions.toArray();
        for (int axis = 0; axis < sizes.length; axis++) {
            sizes[axis] = Check.count(sizes[axis]);
        }
        ArrayGrowth.resize(Check.array(array), sizes);
        return array;
    }

    @Defun(value = "g-l-p array", doc = "The list that shares the elements of an art-q-list array.")
    public static long list(long array) {
        return ArrayGrowth.list(Check.array(array), 0);
    }

    @Defun(
            value = "array-push array x",
            doc = "Stores at the fill pointer, advances it and returns its old value; nil if the array is full.",
            instruction = true)
    public static long push(long array, long element) {
        long index = ArrayGrowth.fillPointer(array);
        return index < 0 || index >= LispArrays.length(array) ? NIL : pushAt(array, index, element);
    }

    private static long pushAt(long array, long index, long element) {
        Subscripts.set(element, array, Word.fixnum(index));
        ArrayGrowth.moveFillPointer(array, index, index + 1);
        return Word.fixnum(index);
    }

    @Defun(
            value = "array-push-extend array x &optional extension",
            doc = "Like ARRAY-PUSH, but grows an array that is full.")
    public static long pushExtend(long array, long element, long extension) {
        long index = ArrayGrowth.fillPointer(array);
        if (extension == NIL) {
            ArrayGrowth.reserve(array, index + 1);
        } else if (index >= LispArrays.length(array)) {
            ArrayGrowth.adjust(array, Math.max(index + 1, LispArrays.length(array) + Check.count(extension)));
        }
        return pushAt(array, index, element);
    }

    @Defun(
            value = "array-pop array",
            doc = "Moves the fill pointer back, and returns the element that it then designates.")
    public static long pop(long array) {
        long count = ArrayGrowth.fillPointer(array);
        if (count == 0) {
            throw LispError.of("There is nothing to pop from the array ~S", array);
        }
        long element = Subscripts.get(array, Word.fixnum(count - 1));
        ArrayGrowth.moveFillPointer(array, count, count - 1);
        return element;
    }
}
