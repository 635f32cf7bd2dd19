package lispm.data;

import lispm.memory.Word;

/** A special variable that Java code reads or binds. */
public record Variable(long symbol) {
    /** Declares the variable. The initial value is used only when the start-up world is built. */
    public static Variable special(String name, long initialValue) {
        long symbol = Symbols.named(name);
        if (PropertyLists.get(symbol, Names.SPECIAL) == Word.NIL) {
            PropertyLists.put(symbol, Names.SPECIAL, Word.T);
            Symbols.setValue(symbol, initialValue);
        }
        return new Variable(symbol);
    }

    public long get() {
        return Symbols.value(symbol);
    }

    public boolean isTrue() {
        return get() != Word.NIL;
    }

    public void set(long value) {
        Symbols.setValue(symbol, value);
    }
}
