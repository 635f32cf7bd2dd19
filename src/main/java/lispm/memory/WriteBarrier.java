package lispm.memory;

/** Makes the program's stores, on behalf of a collector. */
public interface WriteBarrier {
    /** The slot may be on a stack. */
    void store(long slot, long word);

    /** Stores only if the slot holds an expected word, as one step. It is used only with several processors. */
    default boolean compareAndSet(long slot, long expected, long word) {
        throw new UnsupportedOperationException(this + " serves one processor");
    }

    /** Whether a store is a plain one unless its word could be a pointer into {@link Zone#NURSERY}. */
    default boolean heedsOnlyNursery() {
        return false;
    }

    /** For one that {@link #heedsOnlyNursery}: makes a root of a static slot, so that any store there may be plain. */
    default void exempt(long slot) {
        throw new UnsupportedOperationException(this + " must see every store");
    }
}
