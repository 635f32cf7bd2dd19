package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Elements;
import lispm.data.LispArrays;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.machine.Defun;
import lispm.machine.Parallel;

/** Copying between arrays, and between arrays and lists (section 8.7). */
@Parallel
public final class ArrayCopyPrimitives {
    /** An array's elements in Maclisp's order, in which the last subscript varies fastest. */
    private record ByRows(Elements elements, long[] dimensions) {
        static ByRows of(long array) {
            return new ByRows(Elements.of(array), LispArrays.dimensions(array));
        }

        long length() {
            return elements.length();
        }

        long get(long ordinal) {
            return elements.get(index(ordinal));
        }

        void set(long ordinal, long value) {
            elements.set(index(ordinal), value);
        }

        private long index(long ordinal) {
            long rest = ordinal;
            long index = 0;
            for (int axis = dimensions.length - 1; axis > 0; axis--) {
                index = (index + rest % dimensions[axis]) * dimensions[axis - 1];
                rest /= dimensions[axis];
            }
            return index + rest;
        }
    }

    private ArrayCopyPrimitives() {}

    @Defun(value = "fillarray array x", doc = "Fills an array, by rows, from a list or another array.")
    public static long fill(long array, long source) {
        ByRows target = ByRows.of(MaclispArrayPrimitives.designated(array));
        if (source == NIL || Lists.isCons(source)) {
            long element = target.elements().type().initialElement();
            long rest = source;
            for (long i = 0; i < target.length(); i++) {
                if (Lists.isCons(rest)) {
                    element = Lists.car(rest);
                    rest = Lists.cdr(rest);
                }
                target.set(i, element);
            }
        } else {
            ByRows from = ByRows.of(MaclispArrayPrimitives.designated(source));
            for (long i = 0; i < Math.min(from.length(), target.length()); i++) {
                target.set(i, from.get(i));
            }
        }
        return array;
    }

    @Defun(value = "listarray array &optional limit", doc = "A list of an array's elements, by rows.")
    public static long list(long array, long limit) {
        ByRows elements = ByRows.of(MaclispArrayPrimitives.designated(array));
        long count = atMost(elements.length(), limit);
        ListBuilder list = new ListBuilder();
        for (long i = 0; i < count; i++) {
            list.add(elements.get(i));
        }
        return list.build();
    }

    @Defun(value = "list-array-leader array &optional limit", doc = "A list of the elements of an array's leader.")
    public static long listLeader(long designator, long limit) {
        long array = MaclispArrayPrimitives.designated(designator);
        long count = atMost(LispArrays.leaderLength(array), limit);
        ListBuilder list = new ListBuilder();
        for (long i = 0; i < count; i++) {
            list.add(Cells.read(LispArrays.leaderSlot(array, i)));
        }
        return list.build();
    }

    private static long atMost(long count, long limit) {
        return limit == NIL ? count : Math.min(count, Check.count(limit));
    }

    @Defun(
            value = "copy-array-contents from to",
            doc = "Copies one array's elements into another, and clears any left over.")
    public static boolean copyContents(long from, long to) {
        return copy(Elements.of(Check.array(from)), Elements.of(Check.array(to)));
    }

    @Defun(
            value = "copy-array-contents-and-leader from to",
            doc = "Like COPY-ARRAY-CONTENTS, but copies as much of the leader as fits too.")
    public static boolean copyContentsAndLeader(long from, long to) {
        copyContents(from, to);
        for (long i = 0; i < Math.min(LispArrays.leaderLength(from), LispArrays.leaderLength(to)); i++) {
            Cells.write(LispArrays.leaderSlot(to, i), Cells.read(LispArrays.leaderSlot(from, i)));
        }
        return true;
    }

    @Defun(
            value = "copy-array-portion from-array from-start from-end to-array to-start to-end",
            doc = "Copies a range of one array into a range of another, and clears any of it left over.")
    public static boolean copyPortion(long from, long fromStart, long fromEnd, long to, long toStart, long toEnd) {
        return copy(portion(from, fromStart, fromEnd), portion(to, toStart, toEnd));
    }

    private static Elements portion(long array, long start, long end) {
        return Elements.of(Check.array(array), Check.fixnum(start), Check.fixnum(end));
    }

    private static boolean copy(Elements from, Elements to) {
        from.copyTo(to);
        if (from.length() < to.length()) {
            to.slice(from.length(), to.length()).fill(to.type().initialElement());
        }
        return true;
    }
}
