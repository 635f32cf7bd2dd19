package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import lispm.data.ArrayType;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.data.Vectors;
import lispm.machine.BinaryFunction;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.machine.Parallel;
import lispm.memory.Area;
import lispm.memory.Word;

/**
 * Sorting (section 5.10). Every sort is one stable merge sort of indices, which the collector need not know about. The
 * table is rearranged only after the last comparison, so an error in the predicate leaves it as it was, and a list
 * keeps its conses and stays compact. The JDK's sorts will not do: they may reject an inconsistent predicate.
 */
@Parallel
public final class SortPrimitives {
    /** Compares two records by number. Calls Lisp. */
    private interface Order {
        boolean isLess(int a, int b);
    }

    private SortPrimitives() {}

    @Defun(
            value = "sort table predicate",
            aliases = "stable-sort",
            doc = "Sorts a list or an array, keeping equal elements in their order.",
            callsLisp = true)
    public static long sort(Handle table, Handle predicate) {
        return sortByKey(table, predicate, element -> element);
    }

    @Defun(
            value = "sortcar table predicate",
            aliases = "stable-sortcar",
            doc = "Like SORT, but compares the cars of the elements.",
            callsLisp = true)
    public static long sortCar(Handle table, Handle predicate) {
        return sortByKey(table, predicate, Lists::car);
    }

    private static long sortByKey(Handle table, Handle predicate, LongUnaryOperator key) {
        // Maclisp names an array by a symbol.
        long given = table.isNil() ? NIL : Calls.definitionOf(table.get());
        boolean isList = table.isNil() || table.isCons();
        Check.that(isList || LispArrays.isArray(given), table.get(), "a list or an array");
        Handle contents = Handle.of(given);
        Handle elements = Handle.of(isList ? listElements(given) : arrayElements(given));
        BinaryFunction comparison = new BinaryFunction(predicate);
        int[] order = sortedIndices(
                Vectors.length(elements.get()),
                (a, b) -> comparison.holds(
                        key.applyAsLong(Structures.get(elements.get(), a)),
                        key.applyAsLong(Structures.get(elements.get(), b))));
        if (isList) {
            storeInList(contents.get(), elements.get(), order);
        } else {
            storeInArray(contents.get(), elements.get(), order, 1);
        }
        return table.get();
    }

    @Defun(
            value = "sort-grouped-array array group-size predicate",
            doc = "Sorts the fixed-size records of an array by their first elements.",
            callsLisp = true)
    public static long sortGroups(Handle array, long groupSize, Handle predicate) {
        int size = Check.range(groupSize, 1, Integer.MAX_VALUE);
        BinaryFunction comparison = new BinaryFunction(predicate);
        return sortRecords(
                array,
                size,
                (a, b) -> comparison.holds(
                        LispArrays.get(array.get(), (long) a * size), LispArrays.get(array.get(), (long) b * size)));
    }

    @Defun(
            value = "sort-grouped-array-group-key array group-size predicate",
            doc = "Like SORT-GROUPED-ARRAY, but the predicate gets the array and index of each of two records.",
            callsLisp = true)
    public static long sortGroupsByIndex(Handle array, long groupSize, Handle predicate) {
        int size = Check.range(groupSize, 1, Integer.MAX_VALUE);
        return sortRecords(
                array,
                size,
                (a, b) -> Calls.call(
                                predicate.get(),
                                array.get(),
                                Word.fixnum((long) a * size),
                                array.get(),
                                Word.fixnum((long) b * size))
                        != NIL);
    }

    private static long sortRecords(Handle array, int size, Order order) {
        Handle elements = Handle.of(arrayElements(Check.array(array.get())));
        int[] sorted = sortedIndices(Vectors.length(elements.get()) / size, order);
        storeInArray(array.get(), elements.get(), sorted, size);
        return array.get();
    }

    private static long listElements(long list) {
        long vector = Vectors.make(ArrayType.Q, Lists.length(list), Area.WORKING_STORAGE);
        long index = 0;
        for (long rest = list; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            Structures.set(vector, index++, Lists.car(rest));
        }
        return vector;
    }

    private static long arrayElements(long array) {
        long length = LispArrays.activeLength(array);
        long vector = Vectors.make(ArrayType.Q, length, Area.WORKING_STORAGE);
        for (long index = 0; index < length; index++) {
            Structures.set(vector, index, LispArrays.get(array, index));
        }
        return vector;
    }

    private static void storeInList(long list, long elements, int[] order) {
        long rest = list;
        for (int index : order) {
            Lists.setCar(rest, Structures.get(elements, index));
            rest = Lists.cdr(rest);
        }
    }

    private static void storeInArray(long array, long elements, int[] order, int recordSize) {
        long to = 0;
        for (long record : order) {
            for (int offset = 0; offset < recordSize; offset++) {
                LispArrays.set(array, to++, Structures.get(elements, record * recordSize + offset));
            }
        }
    }

    private static int[] sortedIndices(long count, Order order) {
        int[] indices = new int[Math.toIntExact(count)];
        Arrays.setAll(indices, index -> index);
        mergeSort(indices.clone(), indices, 0, indices.length, order);
        return indices;
    }

    /** Both arrays start with the same contents from {@code start} to {@code end}; they swap roles at each level. */
    private static void mergeSort(int[] from, int[] to, int start, int end, Order order) {
        if (end - start < 2) {
            return;
        }
        int middle = (start + end) >>> 1;
        mergeSort(to, from, start, middle, order);
        mergeSort(to, from, middle, end, order);
        for (int next = start, left = start, right = middle; next < end; next++) {
            boolean takeRight = left == middle || (right < end && order.isLess(from[right], from[left]));
            to[next] = from[takeRight ? right++ : left++];
        }
    }
}
