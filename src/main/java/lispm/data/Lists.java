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
            long cell = cell(list);
            if (!Word.isSlow(cell)) {
                return Word.contents(cell);
            }
        }
        return list == NIL ? NIL : rareCar(list);
    }

    /** Every endless walk of a list passes through here, or through {@link PlainCells}. */
    public static long cdr(long list) {
        Patience.step();
        if (isCons(list)) {
            long cdr = PlainCells.cdr(list, cell(list));
            if ((cdr & (Word.PLACE_MASK | Type.SLOW)) == 0) {
                return cdr;
            }
        }
        return list == NIL ? NIL : rareCdr(list);
    }

    private static long rareCar(long list) {
        if (!isCons(list)) {
            return Cells.read(atomCell(list, Hunks.CAR, "a list"));
        }
        return Cells.read(Word.address(PlainCells.isMoved(cell(list)) ? cell(list) : list));
    }

    private static long rareCdr(long list) {
        if (!isCons(list)) {
            return Cells.read(atomCell(list, Hunks.CDR, "a list"));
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
        if (PlainCells.isMoved(cell)) {
            address = Word.address(cell);
            cell = Heap.load(address);
        }
        if ((cell & (Word.CDR_MASK | FlaggedCells.UNUSUAL)) == Word.CDR_NORMAL) {
            Heap.store(address + Word.BYTES, value);
        } else {
            FlaggedCells.notice(address, value);
            setCompactCdr(Word.of(Type.LIST, address), Heap.load(address), value);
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
            Cells.write(address + Word.BYTES, value);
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

    /**
     * Moves the cdr of a cons to a cell of its own, and returns its address. A collector may drop a cons's second word, so no
     * locative may point there. The car moves too, which keeps every change of the cons off the fast path.
     */
    public static long separateCdr(long cons) {
        long cdr = cdr(cons);
        // No compact cell has t for its cdr, so this leaves a full cons.
        setCdr(cons, Word.T);
        setCdr(cons, cdr);
        long first = Word.address(cons);
        while (isForwardedCons(Heap.load(first))) {
            first = Word.address(Heap.load(first));
        }
        separate(first);
        separate(first + Word.BYTES);
        return Cells.follow(first + Word.BYTES);
    }

    private static void separate(long slot) {
        long word = Heap.load(slot);
        if (!Type.isInvisible(Word.type(word))) {
            long cell = Heap.cons(Cells.read(slot), NIL, Zone.regionOf(slot).area());
            Cells.replace(slot, Word.withType(cell, Type.EXTERNAL_VALUE_CELL));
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

    /** The length of a proper list, or -1 if that is over a limit or has a cell that is not {@linkplain PlainCells plain}. */
    public static int plainLength(long list, int limit) {
        return PlainCells.length(list, limit);
    }

    /** The last cons of a list. An atom is its own last. */
    public static long last(long list) {
        long last = list;
        for (long rest = list; isCons(rest); rest = cdr(last)) {
            last = PlainCells.last(rest);
        }
        return last;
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
        long found = PlainCells.memq(item, list);
        return found != PlainCells.UNKNOWN ? found : rareMemq(item, list);
    }

    private static long rareMemq(long item, long list) {
        long rest = list;
        while (rest != NIL && !Heap.eq(car(rest), item)) {
            rest = cdr(rest);
        }
        return rest;
    }

    public static long assq(long key, long alist) {
        long found = PlainCells.assq(key, alist);
        return found != PlainCells.UNKNOWN ? found : rareAssq(key, alist);
    }

    private static long rareAssq(long key, long alist) {
        for (long rest = alist; rest != NIL; rest = cdr(rest)) {
            long pair = car(rest);
            if (pair != NIL && Heap.eq(car(pair), key)) {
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
