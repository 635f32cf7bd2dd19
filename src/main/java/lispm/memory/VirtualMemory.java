package lispm.memory;

/** A pager that {@link Memory} tells of every reference before it is made, whether or not the address is the heap's. */
public interface VirtualMemory {
    long PAGE_BYTES = 4096;

    void noteRead(long address);

    void noteWrite(long address);

    /** Says that nothing in some whole pages will be read again before it is written. */
    void release(long start, long end);
}
