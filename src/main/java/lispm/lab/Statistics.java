package lispm.lab;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the lab uses of a file that {@code --gc-stats} wrote.
 *
 * @param pauses the start and the length of each, in milliseconds
 * @param paging null unless the run had a budget of memory
 */
record Statistics(
        @Nullable String barrier,
        long collections,
        long wordsAllocated,
        long wordsCopied,
        double gcMs,
        double mutatorMs,
        List<List<Double>> pauses,
        List<Survival> survival,
        List<Picture> heap,
        @Nullable List<Paging> paging) {
    /** The share of allocated bytes that outlived an age. */
    record Survival(long ageBytes, double share) {}

    /** The sizes at one moment, and the major faults until then. */
    record Paging(double ms, long heapBytes, long budgetBytes, long residentBytes, long faults) {}

    /** The heap at one moment. */
    record Picture(double ms, List<Space> spaces) {}

    /** The bytes of one space's regions, by kind. */
    record Space(String name, long lists, long boxed, long raw) {}
}
