package lispm.memory;

/** Makes the program's stores, on behalf of a collector. */
public interface WriteBarrier {
    /** The slot may be on a stack. */
    void store(long slot, long word);
}
