package lispm.gc.paging;

import java.util.Map;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.gc.Setting;
import lispm.gc.stats.GcStatistics;
import lispm.gc.stats.PagingHistory;
import lispm.memory.Host;
import lispm.memory.LispError;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Joins a collector to the pager and, if it was asked for, to CRAMM's sizing. It exists only when there is a budget. */
public final class MemoryBudget {
    private static final long POLL_BYTES = 1L << 17;
    private static final long HOST_POLL_NANOS = 100_000_000;
    private static final long DISK_POLL_BYTES = 1L << 20;
    private static final long DISK_MARGIN_BYTES = 8L << 20;

    /** Of the memory that the host has available, one part in so many is left to the JVM and to other programs. */
    private static final int HOST_RESERVE = 8;

    private final GcOptions options;
    private final PagingOptions.Sizing rule;
    private final GcStatistics statistics;
    private final Pager pager;
    private final PagingHistory history = new PagingHistory(this::counts);
    private @Nullable CrammSizing sizing;

    private boolean followsHost;
    private long nextHostPollNanos = System.nanoTime();
    private long untilPoll = POLL_BYTES;
    private long untilDiskPoll = DISK_POLL_BYTES;
    private long wordsCopiedBefore;

    /** Must come before anything refers to the heap. */
    public MemoryBudget(GcOptions options, PagingOptions paging, GcStatistics statistics) {
        this.options = options;
        this.rule = paging.sizing();
        this.statistics = statistics;
        followsHost = paging.budgetBytes() == 0;
        pager = new Pager(followsHost ? hostBudget() : paging.budgetBytes());
        Host.pageWith(pager);
        statistics.include(history);
    }

    private static long hostBudget() {
        long available = HostMemory.REAL.availableBytes();
        return Math.max(PagingOptions.SMALLEST_BUDGET, available - available / HOST_RESERVE);
    }

    /** Called when the world is in place, with the most that objects may ever occupy. */
    public void start(long capacity) {
        if (rule == PagingOptions.Sizing.CRAMM) {
            sizing = new CrammSizing(pager, capacity, options.heapBytes());
        }
        sample();
    }

    public Pager pager() {
        return pager;
    }

    public boolean steersHeap() {
        return sizing != null;
    }

    /** Takes effect at once, and ends any following of the host. */
    public void set(long bytes) {
        followsHost = false;
        change(bytes);
    }

    private void change(long bytes) {
        sample();
        pager.setBudget(bytes);
        sample();
    }

    /** How much to allocate before the next collection, given what the collector would like. */
    public long allowance(long wanted) {
        return sizing == null
                ? wanted
                : Math.min(sizing.allowance(), options.collector().whole(Setting.NURSERY, GcOptions.LARGEST_HEAP));
    }

    /** Hears that a region is about to be allocated, and says whether to collect now. */
    public boolean poll(long bytes) {
        checkDisk(bytes);
        untilPoll -= bytes;
        if (untilPoll > 0) {
            return false;
        }
        untilPoll = POLL_BYTES;
        if (followsHost && System.nanoTime() - nextHostPollNanos >= 0) {
            nextHostPollNanos = System.nanoTime() + HOST_POLL_NANOS;
            change(hostBudget());
        }
        sample();
        return sizing != null && sizing.poll();
    }

    /** A store into a mapped file on a full disk is fatal, so stop while a collection could still copy everything. */
    private void checkDisk(long bytes) {
        untilDiskPoll -= bytes;
        if (untilDiskPoll <= 0) {
            untilDiskPoll = DISK_POLL_BYTES;
            if (pager.freeDiskBytes() < bytes + BasicCollector.usedBytes() + DISK_MARGIN_BYTES) {
                throw LispError.of("The disk that holds the paging file is nearly full; TMPDIR chooses the directory");
            }
        }
    }

    /** Says whether the collection must be a full one. */
    public boolean beforeCollection() {
        sample();
        wordsCopiedBefore = statistics.wordsCopied();
        return sizing != null && sizing.beforeCollection();
    }

    public void afterCollection(boolean wasFull) {
        if (sizing != null) {
            sizing.afterCollection(wasFull, (statistics.wordsCopied() - wordsCopiedBefore) * Word.BYTES);
        }
        sample();
    }

    private long heapBytes() {
        return sizing == null ? options.heapBytes() : sizing.heapBytes();
    }

    private Map<String, Long> counts() {
        sample();
        Map<String, Long> counts = pager.counts();
        counts.put("heap_size_words", heapBytes() / Word.BYTES);
        return counts;
    }

    private void sample() {
        if (options.keepsHistory()) {
            history.add(new PagingHistory.Sample(
                    statistics.elapsedNanos(),
                    heapBytes(),
                    pager.budgetBytes(),
                    pager.residentBytes(),
                    pager.count(Meter.DISK_PAGE_READS)));
        }
    }
}
