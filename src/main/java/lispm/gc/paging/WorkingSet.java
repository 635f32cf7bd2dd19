package lispm.gc.paging;

/** The least memory in which paging would have added under 5% to the running time, since the last reset. */
final class WorkingSet {
    private static final double TOLERABLE_SLOWDOWN = 0.05;

    private final DepthHistogram depths = new DepthHistogram();
    private long startNanos = CpuClock.nanos();
    private int mostActive;

    void noteDepth(int depth) {
        depths.add(depth);
    }

    /** References to active pages go unseen, so all of those must be taken to be needed. */
    void noteActive(int pages) {
        mostActive = Math.max(mostActive, pages);
    }

    int pages(long faultNanos) {
        double tolerableNanos = TOLERABLE_SLOWDOWN * (double) (CpuClock.nanos() - startNanos);
        return Math.max(mostActive, depths.pagesFor((long) tolerableNanos / faultNanos));
    }

    void reset(int activePages) {
        depths.clear();
        startNanos = CpuClock.nanos();
        mostActive = activePages;
    }
}
