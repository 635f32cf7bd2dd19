package lispm.gc.paging;

/**
 * Steers the length of the inactive list (the paper's section 4.3). A longer list shows more of the histogram, but each
 * reference to it is a minor fault, and those should take about 1% of the time.
 */
final class InactiveTarget {
    static final long INTERVAL_NANOS = 1_000_000_000 / 16;
    static final int LARGEST_REFILL = 256;

    private static final double LEAST_OVERHEAD = 0.005;
    private static final double MOST_OVERHEAD = 0.015;
    private static final double ALARMING_OVERHEAD = 0.02;
    private static final int SMALLEST_STEP = 8;

    /** A minor fault that seems to take longer than this was interrupted. */
    private static final long LONGEST_FAULT_NANOS = 5_000;

    private int pages;
    private long faultNanos;

    int pages() {
        return pages;
    }

    void noteMinorFault(long nanos) {
        faultNanos += Math.clamp(nanos, 1, LONGEST_FAULT_NANOS);
    }

    /** Whether minor faults have cost too much to wait for the end of the interval. */
    boolean isOverdue() {
        return faultNanos > ALARMING_OVERHEAD * INTERVAL_NANOS;
    }

    /** Ends a period of some running time, and says whether the list should be filled to its target at once. */
    boolean adjust(long periodNanos, int active, int inactive) {
        double overhead = (double) faultNanos / (double) Math.max(1, periodNanos);
        boolean refills = faultNanos == 0;
        int shorter = Math.min(active, inactive);
        if (refills) {
            pages = inactive + Math.clamp(shorter / 16, SMALLEST_STEP, LARGEST_REFILL);
        } else if (overhead < LEAST_OVERHEAD) {
            pages = inactive + Math.max(shorter / 32, SMALLEST_STEP);
        } else if (overhead > MOST_OVERHEAD) {
            pages = Math.max(0, inactive - Math.max(shorter / 8, SMALLEST_STEP));
        }
        faultNanos = 0;
        return refills;
    }
}
