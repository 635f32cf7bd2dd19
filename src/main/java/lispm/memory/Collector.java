package lispm.memory;

/**
 * The policy behind the {@link Heap} hooks. One collector serves a whole run. It finds a freshly loaded world in
 * {@link Zone#STATIC} and {@link Zone#EVEN}.
 */
public abstract class Collector {
    /**
     * Which hooks a collector needs. The others are compiled away.
     *
     * @param readBarrier {@link #load} must see every read of a word
     * @param writeBarrier {@link #store} must make every write of a word
     * @param barrierOnNewObjects even the first stores into fresh working storage need the write barrier
     * @param aliases one object may have several addresses, so {@link #same} decides eq
     */
    public record Needs(boolean readBarrier, boolean writeBarrier, boolean barrierOnNewObjects, boolean aliases) {
        public static final Needs NOTHING = new Needs(false, false, false, false);
        public static final Needs WRITE_BARRIER = new Needs(false, true, false, false);
    }

    public abstract String name();

    public abstract Needs needs();

    /**
     * Supplies a region of at least the given size. It moves nothing, but may request a collection, and throws
     * {@link LispError#heapFull} if the caller has run far past such a request.
     */
    public abstract Region newRegion(Area area, Region.Kind kind, long bytes);

    /**
     * Collects. The caller is at a safepoint.
     *
     * @param everything whether to look at the whole heap even if less would do
     * @return false if the live data leaves no room to go on
     */
    public abstract boolean collect(boolean everything);

    public long load(long slot) {
        return Memory.get(slot);
    }

    public void store(long slot, long word) {
        Memory.put(slot, word);
    }

    public boolean same(long a, long b) {
        return a == b;
    }
}
