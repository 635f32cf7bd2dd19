package lispm.machine;

import lispm.data.Cells;
import lispm.data.Watches;
import lispm.memory.Heap;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;

/** What the debugger needs to know of the entries that {@link Bindings} makes. */
public final class BindingEntries {
    /** The cell of an entry that is a catch or an exit. */
    static final long NO_CELL = 0;

    private BindingEntries() {}

    /** Pushes a word that says where a frame's entries begin, straight after its arguments, and returns that mark. */
    public static long anchor() {
        long mark = Bindings.mark();
        Processor.current().push(Word.of(Type.MARKER, mark));
        return mark;
    }

    static long cellOf(long entry) {
        long location = Heap.loadFromStack(entry + Word.BYTES);
        return Word.is(location, Type.LOCATIVE) ? Cells.followForBinding(Word.address(location)) : NO_CELL;
    }

    /** Nil unless the entry binds a variable. */
    static long symbolOf(long entry) {
        long cell = cellOf(entry) == NO_CELL ? NO_CELL : Watches.homeOf(cellOf(entry));
        return Cells.isInSymbol(cell, SymbolLayout.VALUE) ? Word.of(Type.SYMBOL, cell - SymbolLayout.VALUE) : Word.NIL;
    }
}
