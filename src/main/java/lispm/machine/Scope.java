package lispm.machine;

import lispm.memory.Word;

/** The lifetime of some {@link Handle}s: closing it pops all that were made since it was opened. */
public record Scope(long base) implements AutoCloseable {
    public static Scope open() {
        return new Scope(Processor.current().sp);
    }

    public Handle hold(long word) {
        return Handle.of(word);
    }

    /** Everything that has been held so far, in order. */
    public Arguments held() {
        return new Arguments(base, (int) ((Processor.current().sp - base) / Word.BYTES));
    }

    @Override
    public void close() {
        Processor.current().sp = base;
    }
}
