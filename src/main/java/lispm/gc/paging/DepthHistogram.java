package lispm.gc.paging;

import java.util.Arrays;

/** Counts references by their depth, the number of pages used more recently. One faults in any memory no larger. */
final class DepthHistogram {
    static final int BIN_PAGES = 64;

    private long[] bins = new long[0];

    void add(int depth) {
        int bin = depth / BIN_PAGES;
        if (bin >= bins.length) {
            bins = Arrays.copyOf(bins, 2 * bin + 1);
        }
        bins[bin]++;
    }

    void clear() {
        Arrays.fill(bins, 0);
    }

    /** The faults that a memory of some size would have taken. References are taken to be spread evenly in a bin. */
    long faultsIn(long pages) {
        long faults = 0;
        for (int bin = 0; bin < bins.length; bin++) {
            faults += bins[bin] * Math.clamp((bin + 1L) * BIN_PAGES - pages, 0, BIN_PAGES) / BIN_PAGES;
        }
        return faults;
    }

    /** The least memory, in pages, that would have taken no more than some number of faults. */
    int pagesFor(long tolerableFaults) {
        int bin = bins.length;
        long faults = 0;
        while (bin > 0 && faults + bins[bin - 1] <= tolerableFaults) {
            faults += bins[--bin];
        }
        return bin * BIN_PAGES;
    }
}
