package lispm.machine;

import lispm.data.Cells;
import lispm.data.FlaggedCells;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Shallow binding on the special PDL. An entry is two words: the saved contents and a locative to the cell, or else a
 * tag and a marker (see {@link Throws}). Whoever stops a throw unbinds, so nobody needs a {@code finally} for it.
 */
public final class Bindings {
    static final int ENTRY_BYTES = 2 * Word.BYTES;

    private Bindings() {}

    public static long mark() {
        return Processor.current().bindingTop;
    }

    public static void bind(Variable variable, long value) {
        bindSymbol(variable.symbol(), value);
    }

    public static void bindSymbol(long symbol, long value) {
        bind(Symbols.valueCell(symbol), value);
    }

    public static void bind(long cell, long value) {
        long old = Heap.load(cell);
        if (Mutators.SEVERAL || (old & (Type.SLOW | Word.PLACE_MASK)) != 0) {
            bindUnusual(cell, value);
        } else {
            push(old, Word.locative(cell));
            Heap.store(cell, value);
        }
    }

    private static void bindUnusual(long cell, long value) {
        long slot = cell;
        if ((Heap.load(cell) & FlaggedCells.UNUSUAL) != 0) {
            slot = Cells.followToBind(cell, value);
            FlaggedCells.notice(slot, value);
        }
        long place = Cells.bindingPlace(slot);
        long saved = Heap.load(place);
        push(saved, Word.locative(slot));
        Heap.store(place, value | saved & Word.PLACE_MASK);
    }

    /** Returns the address of the new entry. */
    static long push(long first, long second) {
        if (!hasRoom()) {
            overflow(mark());
        }
        pushWithRoom(first, second);
        return newest();
    }

    public static boolean hasRoom() {
        Processor processor = Processor.current();
        return processor.bindingTop < processor.bindingLimit;
    }

    public static void pushWithRoom(long first, long second) {
        Processor processor = Processor.current();
        Memory.put(processor.bindingTop, first);
        Memory.put(processor.bindingTop + Word.BYTES, second);
        processor.bindingTop += ENTRY_BYTES;
    }

    /** The address of the newest entry. */
    public static long newest() {
        return Processor.current().bindingTop - ENTRY_BYTES;
    }

    /** Drops the newest entry without undoing it. */
    public static void pop() {
        Processor.current().bindingTop -= ENTRY_BYTES;
    }

    private static void overflow(long entry) {
        if (entry >= StackGroups.current().special().end()) {
            throw LispError.of("The special PDL is full");
        }
        Mutator.current().poll().request(Poll.Request.STACK);
    }

    /** Undoes the newest entry, a binding. A right guess at its cell lets compiled code store at a constant address. */
    public static void unbind(long likelyCell) {
        long entry = newest();
        long location = Heap.loadFromStack(entry + Word.BYTES);
        if (location == Word.locative(likelyCell)) {
            Heap.store(Cells.bindingPlace(likelyCell), Heap.loadFromStack(entry));
        } else {
            restore(location, entry);
        }
        pop();
    }

    private static void restore(long location, long entry) {
        Cells.replace(placeOf(location), Word.contents(Heap.loadFromStack(entry)));
    }

    private static long placeOf(long location) {
        return Cells.bindingPlace(Cells.followForBinding(Word.address(location)));
    }

    /** Gives a variable a value on this processor alone, which no stack group's switch undoes. */
    public static void own(long symbol, long value) {
        Cells.replace(placeOf(Word.locative(Symbols.valueCell(symbol))), value);
    }

    public static void unbindTo(long mark) {
        Processor processor = Processor.current();
        for (long entry = processor.bindingTop - ENTRY_BYTES; entry >= mark; entry -= ENTRY_BYTES) {
            long location = Heap.loadFromStack(entry + Word.BYTES);
            if (Word.is(location, Type.LOCATIVE)) {
                restore(location, entry);
            }
        }
        processor.bindingTop = mark;
    }

    /** Unbinds and returns the outcome, unless it is a throw: then the entries must stay for the catcher. */
    public static long leave(long mark, long outcome) {
        if (outcome != Values.THROW) {
            unbindTo(mark);
        }
        return outcome;
    }

    /** Exchanges the saved and current contents of one entry, as a stack group does when it stops or starts. */
    static void swap(long entry) {
        long location = Heap.loadFromStack(entry + Word.BYTES);
        if (Word.is(location, Type.LOCATIVE)) {
            long slot = placeOf(location);
            long current = Heap.load(slot);
            Cells.replace(slot, Word.contents(Heap.loadFromStack(entry)));
            Memory.put(entry, current);
        }
    }
}
