package lispm.data;

import static lispm.memory.Word.NIL;

import lispm.memory.Heap;
import lispm.memory.Patience;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * The inner loops of the list functions. Each goes on while the cells are plain, and leaves the one at which it stops to
 * {@link Lists}. A plain cell holds an object, or else points at such a cell because its cdr was changed.
 *
 * <p>They call nothing, since HotSpot keeps a loop's
 * variables in memory if it has even a rare call.
 */
final class PlainCells {
    private static final int FORM = Word.CDR_MASK | Type.SLOW;

    private PlainCells() {}

    /** The car of a plain cons, given its first word. */
    private static long car(long cell) {
        return Word.contents(isMoved(cell) ? Lists.cell(cell) : cell);
    }

    /** The cdr of a cons, given its first word. Unless both words are plain, it is slow or has a cdr code or flag. */
    static long cdr(long cons, long cell) {
        if ((cell & FORM) == Word.CDR_NORMAL) {
            return secondWord(cons);
        }
        if ((cell & FORM) == Word.CDR_NEXT) {
            return cons + Lists.NEXT_CELL;
        }
        return (cell & FORM) == Word.CDR_NIL ? NIL : cdrOfMoved(cell);
    }

    private static long cdrOfMoved(long cell) {
        return isMoved(cell) && (Lists.cell(cell) & FORM) == Word.CDR_NORMAL ? secondWord(cell) : Word.UNBOUND;
    }

    /** Whether a first word only points at the full cons that took its place. */
    static boolean isMoved(long cell) {
        return Word.is(cell, Type.HEADER_FORWARD);
    }

    private static long secondWord(long cons) {
        return Heap.load(Word.address(cons) + Word.BYTES);
    }

    private static long cdr(long cons) {
        Patience.step();
        return cdr(cons, Lists.cell(cons));
    }

    /** The length of a proper list, or -1 if it is not that, is not plain, or is longer than a limit. */
    static int length(long list, int limit) {
        long rest = list;
        int length = 0;
        for (; Lists.isCons(rest) && length < limit; length++) {
            rest = cdr(rest);
        }
        return rest == NIL ? length : -1;
    }

    /** The furthest cons that plain cdrs lead to from a cons. */
    static long last(long cons) {
        long last = cons;
        for (long next = cdr(last); Lists.isCons(next); next = cdr(last)) {
            last = next;
        }
        return last;
    }

    /** Steps over the elements that are plainly not an item. */
    static long skipOthers(long item, long list) {
        long rest = list;
        while (Lists.isCons(rest)) {
            long cell = Lists.cell(rest);
            if (mayHold(cell, item)) {
                break;
            }
            long next = cdr(rest, cell);
            if (!Lists.isCons(next)) {
                return next == NIL ? NIL : rest;
            }
            Patience.step();
            rest = next;
        }
        return rest;
    }

    /** Steps over the pairs of an alist whose car is plainly not a key. */
    static long skipOtherKeys(long key, long alist) {
        long rest = alist;
        while (Lists.isCons(rest)) {
            long cell = Lists.cell(rest);
            if (Word.type(cell) != Type.LIST || mayHold(Lists.cell(cell), key)) {
                break;
            }
            long next = cdr(rest, cell);
            if (!Lists.isCons(next)) {
                break;
            }
            Patience.step();
            rest = next;
        }
        return rest;
    }

    private static boolean mayHold(long cell, long item) {
        return Word.isSlow(cell) || Heap.eq(Word.contents(cell), item);
    }

    /** Copies a list that has a {@link #length} to fresh cells, each followed by the next. Returns the end of those. */
    static long copy(long list, long cells) {
        long to = cells;
        for (long rest = list; rest != NIL; to += Word.BYTES) {
            long cell = Lists.cell(rest);
            Heap.initialize(to, car(cell) | Word.CDR_NEXT);
            rest = cdr(rest, cell);
        }
        return to;
    }
}
