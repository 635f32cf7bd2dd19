package lispm.gc;

import lispm.gc.paging.PagingOptions;
import lispm.memory.Mutators;
import org.jspecify.annotations.Nullable;

/**
 * What the command line says about storage.
 *
 * @param heapBytes the most memory for Lisp objects, a copying collector's reserve included
 * @param stressInterval collect at every so many safepoints, poison vacated space and verify; zero for never
 * @param keepsHistory whether to record every pause, the ages at which objects die, and the sizes of the spaces
 * @param paging null unless there is a budget of real memory
 */
public record GcOptions(
        CollectorChoice collector,
        long heapBytes,
        int stressInterval,
        boolean keepsHistory,
        @Nullable PagingOptions paging,
        int processors) {
    public static final long SMALLEST_HEAP = 16L << 20;
    public static final long LARGEST_HEAP = 60L << 30;

    public GcOptions(CollectorChoice collector, long heapBytes, int stressInterval, boolean keepsHistory) {
        this(collector, heapBytes, stressInterval, keepsHistory, null, 1);
    }

    /** The JVM's own limit is a quarter of the memory that the machine or its cgroup allows. */
    public static long defaultHeapBytes() {
        return Math.clamp(Runtime.getRuntime().maxMemory(), SMALLEST_HEAP, LARGEST_HEAP);
    }

    public static GcOptions defaults() {
        return new GcOptions(CollectorChoice.DEFAULT, defaultHeapBytes(), 0, false);
    }

    public BasicCollector createCollector() {
        Mutators.Choice.use(processors);
        return collector.kind().create(this);
    }

    public boolean isStressed() {
        return stressInterval > 0;
    }
}
