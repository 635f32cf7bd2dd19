package lispm.memory;

/**
 * Hashing by address, and the clocks that tell a table when its hashes have gone stale. {@link #epoch} ticks whenever
 * objects move. One that was made before {@link #settledEpoch} does not move again until {@link #fullEpoch} ticks.
 */
public final class Identity {
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private static long epoch;
    private static long fullEpoch;
    private static long settledEpoch;

    private Identity() {}

    public static int hash(long word) {
        long bits = Heap.collector().identity(word);
        return (int) ((bits ^ bits >>> 29) * GOLDEN_RATIO >>> Integer.SIZE);
    }

    public static long epoch() {
        return epoch;
    }

    /** The epoch in which settled objects last moved. */
    public static long fullEpoch() {
        return fullEpoch;
    }

    public static long settledEpoch() {
        return settledEpoch;
    }

    /** For a collection after which every survivor is settled. */
    public static void noteMoves(boolean settledObjectsToo) {
        noteMoves(settledObjectsToo, epoch + 1);
    }

    /** For one after which the objects made before some epoch are. */
    public static void noteMoves(boolean settledObjectsToo, long settledBefore) {
        epoch++;
        settledEpoch = settledBefore;
        noteCollection();
        if (settledObjectsToo) {
            fullEpoch = epoch;
        }
    }

    /** For one that changed no hash. */
    public static void noteCollection() {
        StorageVariable.GENERATION.add(1);
    }

    /** Goes on from the clock of a saved world, whose objects moved when it was written. */
    public static void resumeAfter(long savedEpoch) {
        epoch = savedEpoch;
        noteMoves(true);
    }
}
