package lispm.data;

import static lispm.memory.Word.NIL;

import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Patience;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Cdr-coded lists. A cell's cdr code says whether its cdr is the next word's contents, the next cell, or nil. Giving
 * a compact cell another cdr replaces it by an invisible pointer to a full cons; the old address stays its identity.
 */
public final class Lists {
    /** What to add to a list pointer to reach the next word. */
    public static final long NEXT_CELL = (long) Word.BYTES << Word.TAG_BITS;

    private static final String CHANGEABLE = "a cons or a locative";

    private Lists() {}

    public static boolean isCons(long word) {
        return Word.is(word, Type.LIST);
    }

    /** For a word whose car is about to be taken: the test for a cons is then the only one. */
    static boolean isNotNil(long word) {
        return isCons(word) || word != NIL;
    }

    /** The first word of a cons, with its cdr code. */
    static long cell(long cons) {
        return Heap.load(Word.address(cons));
    }

    /** Whether that word holds an object, and has the next cell or nil as its cdr. */
    static boolean isCompact(long cell) {
        return (cell & (Word.CDR_NIL | Type.SLOW)) == Word.CDR_NIL;
    }

    public static long cons(long car, long cdr) {
        return Heap.cons(car, cdr);
    }

    // CAR and CDR are inlined into every loop over a list, so all that is rare is kept out of them.
    public static long car(long list) {
        if (isCons(list)) {
            long cell = Heap.load(Word.address(list));
            if (!Word.isSlow(cell)) {
                return Word.contents(cell);
            }
        }
        return rareCar(list);
    }

    /** Every endless walk of a list passes through here. */
    public static long cdr(long list) {
        Patience.step();
        if (isCons(list)) {
            long code = Heap.load(Word.address(list)) & (Word.CDR_MASK | Type.SLOW);
            if (code == Word.CDR_NORMAL) {
                long next = Heap.load(Word.address(list) + Word.BYTES);
                if ((next & (Word.PLACE_MASK | Type.SLOW)) == 0) {
                    return next;
                }
            } else if (code == Word.CDR_NEXT) {
                return list + NEXT_CELL;
            } else if (code == Word.CDR_NIL) {
                return NIL;
            }
        }
        return rareCdr(list);
    }

    private static long rareCar(long list) {
        return isCons(list) ? Cells.read(Word.address(list)) : accessAtom(list, Hunks.CAR);
    }

    private static long rareCdr(long list) {
        if (!isCons(list)) {
            return accessAtom(list, Hunks.CDR);
        }
        long cell = Heap.load(Word.address(list));
        if (Word.isSlow(cell) && isForwardedCons(cell)) {
            return cdr(Word.withType(cell, Type.LIST));
        }
        int code = Word.cdrCode(cell);
        if (code == Word.CDR_NORMAL) {
            return Cells.read(Word.address(list) + Word.BYTES);
        }
        return code == Word.CDR_NEXT ? list + NEXT_CELL : lastCdr(code);
    }

    private static long lastCdr(int code) {
        if (code == Word.CDR_ERROR) {
            throw LispError.of("This cell has no cdr");
        }
        return NIL;
    }

    private static boolean isForwardedCons(long cell) {
        return Word.type(cell) == Type.HEADER_FORWARD || Word.type(cell) == Type.BODY_FORWARD;
    }

    private static long accessAtom(long atom, int part) {
        return atom == NIL ? NIL : Cells.read(atomCell(atom, part, "a list"));
    }

    private static long atomCell(long atom, int part, String description) {
        return Word.is(atom, Type.LOCATIVE) ? Word.address(atom) : Hunks.cell(atom, part, description);
    }

    public static long cadr(long list) {
        return car(cdr(list));
    }

    public static long cddr(long list) {
        return cdr(cdr(list));
    }

    public static void setCar(long cons, long value) {
        Cells.write(isCons(cons) ? Word.address(cons) : atomCell(cons, Hunks.CAR, CHANGEABLE), value);
    }

    public static void setCdr(long cons, long value) {
        if (!isCons(cons)) {
            Cells.write(atomCell(cons, Hunks.CDR, CHANGEABLE), value);
            return;
        }
        long address = Word.address(cons);
        long cell = Heap.load(address);
        if ((cell & (Word.CDR_MASK | FlaggedCells.UNUSUAL)) == Word.CDR_NORMAL) {
            Heap.store(address + Word.BYTES, value);
        } else {
            FlaggedCells.notice(address, value);
            setCompactCdr(cons, Heap.load(address), value);
        }
    }

    private static void setCompactCdr(long cons, long cell, long value) {
        long address = Word.address(cons);
        if (Word.type(cell) == Type.ONE_Q_FORWARD) {
            Watches.pass(Word.address(cell), Watches.WRITE_CDR, cons, value);
        }
        if (isForwardedCons(cell)) {
            setCdr(Word.withType(cell, Type.LIST), value);
        } else if (Word.cdrCode(cell) == Word.CDR_NORMAL) {
            Heap.store(address + Word.BYTES, value);
        } else if (cdr(cons) != value) {
            Region region = Zone.find(address);
            if (region == null || region.kind() != Region.Kind.LIST) {
                throw LispError.of("The cdr of ~S cannot be changed, because the list is part of an array", cons);
            }
            long car = cell & ~Word.CDR_MASK;
            long changed = value == NIL
                    ? car | Word.CDR_NIL
                    : Word.withType(Heap.cons(car, value, region.area()), Type.HEADER_FORWARD);
            if (!Heap.compareAndSet(address, cell, changed)) {
                setCdr(cons, value);
            }
        }
    }

    /** A compact list in the default area. */
    public static long of(long... elements) {
        return of(elements, elements.length, NIL, Area.current());
    }

    /** A compact list of the first {@code count} elements, whose last cdr is {@code tail}. */
    public static long of(long[] elements, int count, long tail, Area area) {
        if (count == 0) {
            return tail;
        }
        long address = Heap.allocate(area, Region.Kind.LIST, tail == NIL ? count : count + 1L);
        for (int i = 0; i < count - 1; i++) {
            Heap.store(address + (long) i * Word.BYTES, elements[i] | Word.CDR_NEXT);
        }
        long last = address + (count - 1L) * Word.BYTES;
        Heap.store(last, elements[count - 1] | (tail == NIL ? Word.CDR_NIL : Word.CDR_NORMAL));
        if (tail != NIL) {
            Heap.store(last + Word.BYTES, tail);
        }
        return Word.of(Type.LIST, address);
    }

    /** A compact list of one element repeated. */
    public static long filled(long count, long element, Area area) {
        if (count == 0) {
            return NIL;
        }
        long address = Heap.allocate(area, Region.Kind.LIST, count);
        for (long i = 0; i < count; i++) {
            Heap.store(address + i * Word.BYTES, element | (i == count - 1 ? Word.CDR_NIL : Word.CDR_NEXT));
        }
        return Word.of(Type.LIST, address);
    }

    /** The number of conses along the cdrs. */
    public static long length(long list) {
        long length = 0;
        for (long rest = list; isCons(rest); rest = cdr(rest)) {
            length++;
        }
        return length;
    }

    /** The length of a proper list, or -1 if that is over a limit or cannot be told without following an invisible pointer. */
    public static int plainLength(long list, int limit) {
        long rest = list;
        int length = 0;
        for (; isCons(rest) && length < limit; length++) {
            long cell = Heap.load(Word.address(rest));
            if (Word.isSlow(cell) || Word.cdrCode(cell) == Word.CDR_ERROR) {
                return -1;
            }
            rest = Word.cdrCode(cell) == Word.CDR_NORMAL ? Heap.load(Word.address(rest) + Word.BYTES) : cdr(rest);
        }
        return rest == NIL ? length : -1;
    }

    public static long nthcdr(long count, long list) {
        long rest = list;
        for (long i = 0; i < count && rest != NIL; i++) {
            rest = cdr(rest);
        }
        return rest;
    }

    public static long nth(long index, long list) {
        return car(nthcdr(index, list));
    }

    public static long memq(long item, long list) {
        long rest = list;
        while (isNotNil(rest) && !Heap.eq(car(rest), item)) {
            rest = cdr(skipCompact(item, rest));
        }
        return rest;
    }

    /** Goes on through a compact list, which is what a constant is, for as long as the next cell is not an item. */
    private static long skipCompact(long item, long list) {
        long rest = list;
        if (isCons(rest)) {
            for (long cell = cell(rest); (cell & (Word.CDR_MASK | Type.SLOW)) == Word.CDR_NEXT; rest += NEXT_CELL) {
                cell = cell(rest + NEXT_CELL);
                if (Word.isSlow(cell) || Heap.eq(Word.contents(cell), item)) {
                    break;
                }
            }
        }
        return rest;
    }

    public static long assq(long key, long alist) {
        for (long rest = alist; isNotNil(rest); rest = cdr(rest)) {
            long pair = car(rest);
            if (isNotNil(pair) && Heap.eq(car(pair), key)) {
                return pair;
            }
        }
        return NIL;
    }

    /** Whether a form is a list whose car is the given symbol. */
    public static boolean startsWith(long form, long symbol) {
        return isCons(form) && car(form) == symbol;
    }
}
