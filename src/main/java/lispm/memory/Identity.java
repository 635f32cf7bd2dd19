package lispm.memory;

/**
 * Hashing by address, and the two clocks that tell a table when its hashes have gone stale. An object that existed
 * at the last tick of {@link #epoch} is settled: it does not move again until {@link #fullEpoch} ticks.
 */
public final class Identity {
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private static long epoch;
    private static long fullEpoch;

    private Identity() {}

    public static int hash(long word) {
        return (int) ((word ^ word >>> 29) * GOLDEN_RATIO >>> Integer.SIZE);
    }

    public static long epoch() {
        return epoch;
    }

    /** The epoch in which settled objects last moved. */
    public static long fullEpoch() {
        return fullEpoch;
    }

    public static void noteMoves(boolean settledObjectsToo) {
        epoch++;
        StorageVariable.GENERATION.add(1);
        if (settledObjectsToo) {
            fullEpoch = epoch;
        }
    }

    /** Goes on from the clock of a saved world, whose objects moved when it was written. */
    public static void resumeAfter(long savedEpoch) {
        epoch = savedEpoch;
        noteMoves(true);
    }
}
