package lispm.gc;

/**
 * What the command line says about storage.
 *
 * @param heapBytes the most memory for Lisp objects, a copying collector's reserve included
 * @param stressInterval collect at every so many safepoints, poison vacated space and verify; zero for never
 */
public record GcOptions(CollectorKind collector, long heapBytes, int stressInterval) {
    public static final long SMALLEST_HEAP = 16L << 20;
    public static final long LARGEST_HEAP = 60L << 30;

    /** The JVM's own limit is a quarter of the memory that the machine or its cgroup allows. */
    public static long defaultHeapBytes() {
        return Math.clamp(Runtime.getRuntime().maxMemory(), SMALLEST_HEAP, LARGEST_HEAP);
    }

    public static GcOptions defaults() {
        return new GcOptions(CollectorKind.GENERATIONAL, defaultHeapBytes(), 0);
    }

    public boolean isStressed() {
        return stressInterval > 0;
    }
}
