package lispm.data;

import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Mutators;
import lispm.memory.Patience;
import lispm.memory.PerProcessorCell;
import lispm.memory.Region;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/** A cell is any word that a locative can address. Reads and writes here see through invisible pointers. */
public final class Cells {
    private Cells() {}

    public static long read(long slot) {
        long word = Heap.load(slot);
        return Word.isSlow(word) ? readSlowly(slot) : Word.contents(word);
    }

    private static long readSlowly(long slot) {
        long word = peek(slot);
        if (Word.isSlow(word)) {
            throw unreadable(slot, word);
        }
        return word;
    }

    /** As {@link #read}, but an empty cell gives {@link Word#UNBOUND}. */
    public static long peek(long slot) {
        long cell = refer(slot, Watches.READ, Word.UNBOUND);
        long word = Word.contents(Heap.load(cell));
        if (Mutators.SEVERAL && Type.isInvisible(Word.type(word))) {
            return peek(cell);
        }
        return Type.isFault(Word.type(word)) ? ObjectFaults.serve(cell, word) : word;
    }

    public static boolean isEmpty(long slot) {
        return peek(slot) == Word.UNBOUND;
    }

    public static void write(long slot, long value) {
        long old = Heap.load(slot);
        if ((old & FlaggedCells.UNUSUAL) != 0 || !Heap.compareAndSet(slot, old, value | old & Word.PLACE_MASK)) {
            writeSlowly(slot, value);
        }
    }

    private static void writeSlowly(long from, long value) {
        long slot;
        do {
            slot = refer(from, Watches.WRITE, value);
        } while (!overwrite(slot, Heap.load(slot), value));
    }

    /** Writes a cell if its contents are eq to an expected object, as one step, and says whether they were. */
    public static boolean writeIf(long from, long expected, long value) {
        while (Heap.eq(peek(from), expected)) {
            long slot = refer(from, Watches.WRITE, value);
            long old = Heap.load(slot);
            if (Heap.eq(Word.contents(old), expected) && overwrite(slot, old, value)) {
                return true;
            }
        }
        return false;
    }

    /** False if another processor has written or forwarded the cell since it was found. */
    private static boolean overwrite(long slot, long old, long value) {
        int type = Word.type(old);
        if (Type.isHeader(type) || type == Type.FRAME) {
            throw LispError.of("~S points at a header, which cannot be stored into", Word.locative(slot));
        }
        FlaggedCells.notice(slot, value);
        long now = Heap.load(slot);
        return !Type.isInvisible(type)
                && Word.contents(now) == Word.contents(old)
                && Heap.compareAndSet(slot, now, value | now & Word.PLACE_MASK);
    }

    /** Overwrites whatever is in the slot, even an invisible pointer, and keeps its cdr code and flag. */
    public static void replace(long slot, long word) {
        FlaggedCells.notice(slot, word);
        Heap.store(slot, word | Heap.load(slot) & Word.PLACE_MASK);
    }

    /** The slot that really holds a cell's contents. */
    public static long follow(long from) {
        long slot = from;
        for (long word = Heap.load(slot); Type.isInvisible(Word.type(word)); word = Heap.load(slot)) {
            Patience.step();
            slot = PerProcessorCell.target(word);
        }
        return slot;
    }

    /** As {@link #follow}, for a reference that a watch on the way may trap. */
    private static long refer(long from, int kind, long value) {
        long slot = from;
        for (long word = Heap.load(slot); Type.isInvisible(Word.type(word)); word = Heap.load(slot)) {
            Patience.step();
            if (Mutators.SEVERAL && kind == Watches.WRITE && Word.type(word) == Type.PER_PROCESSOR) {
                FlaggedCells.notice(slot, value);
            }
            slot = PerProcessorCell.target(word);
            if (Word.type(word) == Type.ONE_Q_FORWARD) {
                Watches.pass(slot, kind, Word.locative(from), value);
            }
        }
        return slot;
    }

    /** As {@link #followForBinding}, for a binding that is about to be made. */
    public static long followToBind(long from, long value) {
        long slot = followForBinding(from);
        if (slot != from) {
            Watches.pass(slot, Watches.BIND, Word.locative(from), value);
        }
        return slot;
    }

    /** As {@link #follow}, but stops at an external value cell pointer, which a binding replaces. */
    public static long followForBinding(long from) {
        long slot = from;
        long word = Heap.load(slot);
        while (Type.isInvisible(Word.type(word))
                && Word.type(word) != Type.EXTERNAL_VALUE_CELL
                && Word.type(word) != Type.PER_PROCESSOR) {
            Patience.step();
            slot = Word.address(word);
            word = Heap.load(slot);
        }
        return slot;
    }

    /** Where this processor keeps the present binding of a cell that {@link #followForBinding} found. */
    public static long bindingPlace(long cell) {
        return Mutators.SEVERAL ? PerProcessorCell.claim(cell) : cell;
    }

    private static LispError unreadable(long slot, long word) {
        if (Word.type(word) != Type.NULL) {
            return LispError.of("A word of internal type ~D was read as an object", Word.fixnum(Word.type(word)));
        }
        if (isInSymbol(slot, SymbolLayout.VALUE)) {
            return Symbols.unboundVariable(Word.of(Type.SYMBOL, slot - SymbolLayout.VALUE));
        }
        if (isInSymbol(slot, SymbolLayout.FUNCTION)) {
            return Symbols.undefinedFunction(Word.of(Type.SYMBOL, slot - SymbolLayout.FUNCTION));
        }
        return LispError.named(
                "UNBOUND-VARIABLE", LispError.Recovery.USE_VALUE, "The cell ~S is empty", Word.locative(slot));
    }

    /** Whether a slot is a given cell of some symbol. */
    public static boolean isInSymbol(long slot, int offset) {
        Region region = Zone.find(slot);
        return region != null
                && slot - offset >= region.start()
                && Word.type(Heap.load(slot - offset)) == Type.SYMBOL_HEADER;
    }
}
