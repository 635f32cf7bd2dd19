package lispm.gc.policy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.gc.Setting;
import lispm.gc.barrier.CardMarks;
import lispm.gc.copy.PageScavenger;
import lispm.gc.copy.ScavengerLock;
import lispm.gc.space.PagePool;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.gc.stats.Counter;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Host;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Word;
import lispm.memory.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Hosking's mostly-concurrent, mostly-copying collector. A cycle begins with a short stop, which pins and scans the
 * pages that the stacks point into. A background thread scans the rest. Meanwhile the read barrier scans the page of any
 * grey object that the program is about to see, and a program that allocates faster than its share is scanned does some
 * scanning itself. A second short stop frees the white regions.
 *
 * <p>Most cycles condemn only the regions made since the last one began, and take dirty pages as their roots.
 */
public final class ConcurrentCollector extends BasicCollector {
    private static final Needs NEEDS = new Needs(true, true, false, false, false, false);
    private static final double USUAL_K = 2;
    private static final long USUAL_NURSERY = 16L << 20;
    private static final long STRIDE_BYTES = 16L << 10;

    /** The most pages that the second stop scans before it leaves the rest to a later one. */
    private static final int PAGES_PER_STOP = 16;

    private final PagePool pool = new PagePool();
    private final CardMarks dirty = new CardMarks(PageScavenger.PAGE_BYTES);
    private final List<Region> young = new ArrayList<>();
    private final Space fresh = pool.space(this::noteYoung);
    private final ScavengerLock lock = new ScavengerLock();
    private final Thread background =
            Thread.ofPlatform().daemon().name("collector").unstarted(this::runInBackground);
    private final double scannedPerAllocated;
    private final long nurseryBytes;

    /** Null between cycles. It changes only during a stop, and under the lock. */
    private @Nullable PageScavenger cycle;

    private final AtomicLong allocatedInCycle = new AtomicLong();
    private boolean isMajor;
    private long majorThreshold;

    public ConcurrentCollector(GcOptions options) {
        super(options);
        scannedPerAllocated = options.collector().number(Setting.K, USUAL_K);
        nurseryBytes = nurseryBytes(USUAL_NURSERY);
        // The fault that brings in a huge page would be a pause of its own.
        Host.avoidHugePages(Zone.ODD.base(), 2 * Zone.SPAN);
    }

    private void noteYoung(Region region) {
        PageScavenger.markBlack(region);
        young.add(region);
    }

    @Override
    public Needs needs() {
        return NEEDS;
    }

    @Override
    public long load(long slot) {
        return cycle == null ? Memory.get(slot) : loadInCycle(slot);
    }

    /** The slot itself can be grey only in static storage, or in an object that spans pages. */
    private long loadInCycle(long slot) {
        ensureBlack(slot);
        long word = Memory.get(slot);
        if (Word.isPointer(word)) {
            ensureBlack(Word.address(word));
        }
        return word;
    }

    @Override
    public void store(long slot, long word) {
        if (cycle != null) {
            ensureBlack(slot);
        }
        dirty.store(slot, word);
    }

    @Override
    public boolean compareAndSet(long slot, long expected, long word) {
        return dirty.compareAndSet(slot, expected, word);
    }

    private void ensureBlack(long address) {
        if (PageScavenger.isGrey(address)) {
            blacken(address);
        }
    }

    private void blacken(long address) {
        delay(() -> {
            Objects.requireNonNull(cycle).blacken(address);
            statistics.add(Counter.PAGES_BLACKENED_BY_BARRIER, 1);
        });
    }

    /** Has the program do some of the scavenger's work, and counts that and the wait for the lock as a pause. */
    private void delay(Runnable work) {
        long start = statistics.elapsedNanos();
        try (ScavengerLock _ = lock.acquire()) {
            work.run();
        }
        statistics.noteDelay(start);
    }

    @Override
    public void traceEarly(Consumer<Tracer> holder) {
        PageScavenger scavenger = cycle;
        if (scavenger != null) {
            delay(() -> scavenger.traceWith(holder));
        }
    }

    @Override
    public long strideBytes() {
        return STRIDE_BYTES;
    }

    /** A big allocation is paid for in many steps. */
    @Override
    public void pace(long bytes) {
        PageScavenger scavenger = cycle;
        if (scavenger == null) {
            return;
        }
        double due = scannedPerAllocated * (double) allocatedInCycle.addAndGet(bytes);
        if ((double) scavenger.scannedBytes() < due) {
            delay(() -> {
                if (!scanPages(scavenger, Math.ceil(scannedPerAllocated * STRIDE_BYTES / PageScavenger.PAGE_BYTES))) {
                    requestCollection();
                }
            });
        }
    }

    /** Says whether any may be left. */
    private static boolean scanPages(PageScavenger scavenger, double most) {
        boolean more = true;
        for (long pages = 0; more && (double) pages < most; pages++) {
            more = scavenger.step();
        }
        return more;
    }

    private void runInBackground() {
        Host.yieldToOtherThreads();
        while (true) {
            LockSupport.park();
            long pages = 0;
            while (stepInBackground()) {
                pages++;
            }
            statistics.add(Counter.PAGES_BLACKENED_IN_BACKGROUND, pages);
            pool.trim(usedBytes() + growth(usedBytes()));
        }
    }

    private boolean stepInBackground() {
        try (ScavengerLock _ = lock.acquireLast()) {
            if (cycle == null) {
                return false;
            }
            boolean more = cycle.step();
            if (!more) {
                requestCollection(Mutators.FIRST);
            }
            return more;
        }
    }

    /** Two cycles before the program starts have the JVM load and compile the collector, which would take long pauses. */
    @Override
    protected void adoptWorld(long end) {
        for (boolean major : List.of(true, false)) {
            flip(major, false);
            finishCycle();
        }
        background.start();
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return fresh;
    }

    @Override
    protected long wantedAllowance() {
        return nurseryBytes;
    }

    @Override
    protected long room() {
        return super.room() + (cycle == null ? 0 : cycle.whiteBytes());
    }

    @Override
    protected boolean pause(boolean everything) {
        try (ScavengerLock _ = lock.acquire()) {
            if (everything) {
                return super.pause(true);
            }
            if (cycle == null) {
                flip(isFullTurnOfStress() || isMajorDue(), false);
            } else if (advance(options.isStressed() || isNearlyFull() ? Double.MAX_VALUE : PAGES_PER_STOP)) {
                return isNearlyFull() ? super.pause(true) : conclude();
            }
            renewAllowance();
            return true;
        } finally {
            LockSupport.unpark(background);
        }
    }

    /** It must leave room for what will be allocated while the live data is being scanned. */
    private boolean isMajorDue() {
        long used = usedBytes();
        return used > majorThreshold || (double) room() < (double) used / scannedPerAllocated + (double) nurseryBytes;
    }

    /** Ends any cycle, and does a whole one with exact roots, which leaves garbage only beside large objects. */
    @Override
    protected void reclaim(boolean everything) {
        finishCycle();
        beginFullCollection();
        flip(true, true);
        finishCycle();
    }

    private void finishCycle() {
        if (cycle != null) {
            advance(Double.MAX_VALUE);
        }
    }

    private void flip(boolean major, boolean exact) {
        Mutators.retire();
        isMajor = major;
        PageScavenger scavenger = new PageScavenger(major ? dynamicRegions() : List.copyOf(young), pool);
        young.clear();
        List<Span> spans = Zone.ALL.stream().map(Span::of).toList();
        if (major) {
            dirty.disarm(spans);
            staticSpan().scan(scavenger.shading());
        } else {
            dirty.harvest(spans, scavenger.shading());
        }
        scavenger.takeRoots(exact);
        statistics.set(Counter.PINNED_REGIONS, scavenger.pinnedRegions());
        statistics.raise(Counter.MOST_WORDS_MOVED, scavenger.movedWords());
        allocatedInCycle.set(0);
        Identity.noteMoves(major);
        cycle = scavenger;
    }

    private static List<Region> dynamicRegions() {
        List<Region> regions = new ArrayList<>();
        for (Zone zone : Zone.ALL.subList(1, Zone.ALL.size())) {
            regions.addAll(zone.regions());
        }
        return regions;
    }

    /** In a stop, scans about so many pages, and the stacks of the groups that have been reached. True if that ends the cycle. */
    private boolean advance(double pages) {
        PageScavenger scavenger = Objects.requireNonNull(cycle);
        do {
            if (scanPages(scavenger, pages)) {
                return false;
            }
        } while (Roots.traceDependents(scavenger));
        cycle = null;
        pool.free(scavenger.end(), options.isStressed());
        clearRequests();
        statistics.add(Counter.COLLECTIONS, 1);
        statistics.add(Counter.WORDS_COPIED, scavenger.movedWords());
        if (isMajor) {
            long oldBytes = usedBytes() - allocatedInCycle.get();
            majorThreshold = oldBytes + growth(oldBytes) + nurseryBytes;
        } else {
            statistics.add(Counter.WORDS_PROMOTED, scavenger.movedWords());
        }
        return true;
    }

    @Override
    protected List<NamedSpace> spaces() {
        List<Region> old = dynamicRegions();
        List<Region> white = old.stream().filter(Region::isHidden).toList();
        old.removeIf(Region::isHidden);
        old.removeAll(new HashSet<>(young));
        return List.of(new NamedSpace("old", old), new NamedSpace("white", white), new NamedSpace("young", young));
    }
}
