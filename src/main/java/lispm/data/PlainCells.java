package lispm.data;

import static lispm.memory.Word.NIL;

import lispm.memory.Heap;
import lispm.memory.Patience;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * The inner loops of the list functions. Each goes on while the cells are plain, and leaves anything else to
 * {@link Lists}. A plain cell holds an object, or else points at such a cell because its cdr was changed.
 *
 * <p>They call nothing, since HotSpot keeps a loop's variables in memory if it has even a rare call.
 */
final class PlainCells {
    /** The answer of a search that has met a cell that is not plain. */
    static final long UNKNOWN = Word.UNBOUND;

    private static final int FORM = Word.CDR_MASK | Type.SLOW;

    private PlainCells() {}

    /** The car of a cons, given its first word. It is slow unless the cons is plain. */
    private static long car(long cell) {
        return Word.contents(Word.isSlow(cell) && isMoved(cell) ? Lists.cell(cell) : cell);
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
        return isMoved(cell) && (Lists.cell(cell) & FORM) == Word.CDR_NORMAL ? secondWord(cell) : UNKNOWN;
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

    /** As {@link Lists#memq}, or {@link #UNKNOWN}. */
    static long memq(long item, long list) {
        long rest = list;
        while (Lists.isCons(rest)) {
            long cell = Lists.cell(rest);
            if (Heap.eq(car(cell), item)) {
                return rest;
            }
            Patience.step();
            rest = cdr(rest, cell);
        }
        return rest == NIL ? NIL : UNKNOWN;
    }

    /** As {@link Lists#assq}, or {@link #UNKNOWN}. */
    static long assq(long key, long alist) {
        long rest = alist;
        while (Lists.isCons(rest)) {
            long cell = Lists.cell(rest);
            long pair = car(cell);
            long found = Lists.isCons(pair) ? car(Lists.cell(pair)) : UNKNOWN;
            if (Heap.eq(found, key)) {
                return pair;
            }
            if (Word.isSlow(found)) {
                return UNKNOWN;
            }
            Patience.step();
            rest = cdr(rest, cell);
        }
        return rest == NIL ? NIL : UNKNOWN;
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
