package lispm.memory;

/** What a collector or the verifier shows to the holders of roots. */
public interface Tracer {
    /** Keeps a word's object alive, and returns the word to use from now on. Any tagged word may be given. */
    long trace(long word);

    /** Whether a word's object is so far known to survive. */
    boolean isReached(long word);

    /** Whether this pass is to see the stacks of a processor. What belongs to no processor goes with the first. */
    default boolean covers(Mutator mutator) {
        return true;
    }

    /** A collector may treat a stack otherwise than word by word: as ambiguous, or a little at a time. */
    default void traceStack(Roots.Stack stack) {
        stack.trace(this);
    }

    default void traceSlot(long slot) {
        long word = Memory.get(slot);
        long traced = trace(word);
        if (traced != word) {
            Memory.put(slot, traced);
        }
    }

    default void traceSlots(long start, long end) {
        for (long slot = start; slot < end; slot += Word.BYTES) {
            traceSlot(slot);
        }
    }
}
