package lispm.memory;

import java.util.function.Consumer;

/**
 * The policy behind the {@link Heap} hooks. One collector serves a whole run. It finds a freshly loaded world in
 * {@link Zone#STATIC} and {@link Zone#EVEN}.
 */
public abstract class Collector implements WriteBarrier {
    /**
     * Which hooks a collector needs. The others are compiled away.
     *
     * @param readBarrier {@link #load} must see every read of a word
     * @param writeBarrier {@link #writeBarrier} must make every write of a word
     * @param barrierOnNewObjects even the first stores into fresh working storage need the write barrier
     * @param aliases one object may have several addresses, so {@link #same} decides eq
     * @param rawBarrier {@link #loadRaw} and its like must see every access to a raw structure
     * @param stackBarrier {@link #load} must see reads of the stacks too, on which even dead words must be good
     */
    public record Needs(
            boolean readBarrier,
            boolean writeBarrier,
            boolean barrierOnNewObjects,
            boolean aliases,
            boolean rawBarrier,
            boolean stackBarrier) {
        public static final Needs NOTHING = new Needs(false, false, false, false, false, false);
        public static final Needs WRITE_BARRIER = new Needs(false, true, false, false, false, false);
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

    /** Hears of a processor other than the first, before that touches the heap. */
    public void admitCaller() {}

    public long load(long slot) {
        return Memory.get(slot);
    }

    /** What makes the stores. It is asked for once, so that a barrier can be a constant of its own. */
    public WriteBarrier writeBarrier() {
        return this;
    }

    @Override
    public void store(long slot, long word) {
        Memory.put(slot, word);
    }

    @Override
    public boolean compareAndSet(long slot, long expected, long word) {
        return Memory.compareAndSet(slot, expected, word);
    }

    public long loadRaw(long slot) {
        return Memory.get(slot);
    }

    public void storeRaw(long slot, long bits) {
        Memory.put(slot, bits);
    }

    public boolean compareAndSetRaw(long slot, long expected, long bits) {
        return Memory.compareAndSet(slot, expected, bits);
    }

    /** Has the holder of some words that are not roots trace them, if a collection is under way that would do so later. */
    public void traceEarly(Consumer<Tracer> holder) {}

    /** The word to use now for one that Java has held through collections without keeping it alive. */
    public long transport(long word) {
        return word;
    }

    /** How big a region a busy cursor of working storage may ask for, so that there are fewer to handle. */
    public long largestRegionBytes() {
        return 0;
    }

    /** How much may be allocated between calls of {@link #pace}; zero if the collector has no use for them. */
    public long strideBytes() {
        return 0;
    }

    /** Hears of allocation at a finer grain than {@link #newRegion} does. */
    public void pace(long bytes) {}

    /** Bits that tell a word from others, and stay the same for as long as {@link Identity} says. */
    public long identity(long word) {
        return word;
    }

    public boolean same(long a, long b) {
        return a == b;
    }
}
