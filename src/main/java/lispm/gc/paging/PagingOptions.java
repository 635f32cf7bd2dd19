package lispm.gc.paging;

import java.util.List;
import java.util.Locale;
import lispm.gc.CollectorKind;
import lispm.gc.Sizes;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --memory} and {@code --sizing} say.
 *
 * @param budgetBytes zero to follow what the host has available
 */
public record PagingOptions(long budgetBytes, Sizing sizing) {
    public static final long SMALLEST_BUDGET = 1L << 20;

    /** What decides how large the heap is. */
    public enum Sizing {
        FIXED,
        CRAMM;

        /** Throws {@link IllegalArgumentException} with a message for the user. */
        public static Sizing parse(String text) {
            for (Sizing sizing : values()) {
                if (sizing.name().equalsIgnoreCase(text)) {
                    return sizing;
                }
            }
            throw new IllegalArgumentException("--sizing takes fixed or cramm; not " + text);
        }

        public boolean suits(CollectorKind collector) {
            return this == FIXED
                    || List.of(CollectorKind.SEMISPACE, CollectorKind.GENERATIONAL, CollectorKind.COMPACTING)
                            .contains(collector);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The pager serves one thread, and these collectors give their pages back by themselves. */
    public static boolean canPage(CollectorKind collector) {
        return collector != CollectorKind.CONCURRENT && collector != CollectorKind.LOCK_FREE;
    }

    /** Reads the options' arguments, either of which may be missing. Returns null if they need no pager, and throws
     * {@link IllegalArgumentException} with a message for the user.
     */
    public static @Nullable PagingOptions parse(
            @Nullable String memory, @Nullable String rule, CollectorKind collector) {
        Sizing sizing = rule == null ? Sizing.FIXED : Sizing.parse(rule);
        if (!sizing.suits(collector)) {
            throw new IllegalArgumentException(
                    "--sizing cramm steers the semispace, generational and compacting collectors; not " + collector);
        }
        if (memory == null && sizing == Sizing.FIXED) {
            return null;
        }
        if (!canPage(collector)) {
            throw new IllegalArgumentException(
                    "the pager behind --memory cannot serve the " + collector + " collector");
        }
        HeapFile.check();
        if (memory == null || memory.equalsIgnoreCase("auto")) {
            return new PagingOptions(0, sizing);
        }
        long bytes = Sizes.parse(memory).orElse(0);
        long most = HostMemory.REAL.totalBytes();
        if (bytes < SMALLEST_BUDGET || bytes > most) {
            throw new IllegalArgumentException(
                    "--memory takes auto, or a size from 1m to this machine's " + (most >> 20) + "m; not " + memory);
        }
        return new PagingOptions(bytes, sizing);
    }
}
