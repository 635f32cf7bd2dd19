package lispm.micro.simulator;

/**
 * The words on their way from memory to one task. The oldest is the memory data. A word that continues a block waits
 * until the microcode advances to it; any other takes over when it arrives.
 */
final class Pipeline {
    private static final int LENGTH = 4;
    private static final int LATENCY = 2;

    /** A word, or the complement of the virtual address of one that missed in the map. */
    private final long[] words = new long[LENGTH];

    private final long[] arrivals = new long[LENGTH];
    private final boolean[] continues = new boolean[LENGTH];
    private long head;
    private long tail;

    private static int slot(long position) {
        return (int) position & LENGTH - 1;
    }

    void start(long word, boolean continuesBlock, long now) {
        words[slot(tail)] = word;
        arrivals[slot(tail)] = now + LATENCY;
        continues[slot(tail)] = continuesBlock;
        tail++;
        head = Math.max(head, tail - LENGTH);
    }

    /** Brings the pipeline up to date, and returns the cycles to wait for the memory data. */
    long settle(long now) {
        for (long position = tail - 1; position > head; position--) {
            if (!continues[slot(position)] && arrivals[slot(position)] <= now) {
                head = position;
            }
        }
        return head == tail ? 0 : Math.max(0, arrivals[slot(head)] - now);
    }

    long data() {
        return words[slot(Math.min(head, tail - 1))];
    }

    void replaceData(long word) {
        words[slot(Math.min(head, tail - 1))] = word;
    }

    void advance(long now) {
        settle(now);
        head = Math.min(head + 1, tail);
    }
}
