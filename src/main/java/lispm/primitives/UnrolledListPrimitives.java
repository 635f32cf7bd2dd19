package lispm.primitives;

import lispm.data.Lists;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * The instructions of code whose lists are unrolled. The cdr code of a list's first word is its tag of parity: that
 * word begins a cell of two items exactly when its cdr is the next word.
 */
@Parallel
public final class UnrolledListPrimitives {
    private UnrolledListPrimitives() {}

    private static boolean beginsCell(long cons) {
        return (Heap.load(Word.address(cons)) & (Word.CDR_MASK | Type.SLOW)) == Word.CDR_NEXT;
    }

    @Defun(
            value = "si:%odd-front-p list",
            doc = "Whether a list's first item has a link of its own.",
            instruction = true)
    public static boolean hasOddFront(long list) {
        return Lists.isCons(list) && !beginsCell(list);
    }

    @Defun(value = "si:%two-items-p list", doc = "Whether a list has two items or more.", instruction = true)
    public static boolean hasTwoItems(long list) {
        return Lists.isCons(list) && (beginsCell(list) || Lists.isCons(Lists.cdr(list)));
    }

    @Defun(
            value = "si:%unrolled-cons item list",
            doc = "Like CONS, but copies an odd item at the front of the list, so that the two share a link.",
            instruction = true)
    public static long cons(long item, long list) {
        if (!hasOddFront(list)) {
            return Heap.cons(item, list);
        }
        long second = Lists.car(list);
        long link = Lists.cdr(list);
        long cell = Heap.allocateList(3);
        Heap.store(cell, item | Word.CDR_NEXT);
        Heap.store(cell + Word.BYTES, second);
        Heap.store(cell + 2 * Word.BYTES, link);
        return Word.of(Type.LIST, cell);
    }
}
