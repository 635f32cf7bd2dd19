package lispm.gc;

import java.util.List;
import lispm.gc.barrier.Barrier;
import lispm.gc.paging.MemoryBudget;
import lispm.gc.paging.PagingOptions;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.gc.stats.Counter;
import lispm.gc.stats.GcStatistics;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Area;
import lispm.memory.Collector;
import lispm.memory.Host;
import lispm.memory.LispError;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import lispm.memory.Region;
import lispm.memory.Rendezvous;
import lispm.memory.Roots;
import lispm.memory.StorageVariable;
import lispm.memory.WriteBarrier;
import lispm.memory.Zone;
import org.jspecify.annotations.Nullable;

/**
 * What all collectors share: pacing, the limit on the heap, statistics, and the checks of {@code --gc-stress}.
 *
 * <p>Allocation cannot collect, so it runs on past the point where it asked for a collection. Lisp code reaches a
 * safepoint at once; only a primitive can run far, and it is stopped if the heap cannot hold the result.
 */
public abstract class BasicCollector extends Collector {
    /** How far allocation may run past a request in a full heap, and how much room an error handler gets. */
    protected static final long GRACE_BYTES = 1L << 20;

    /** Below this, a full collection would come too often to be worth the memory that it saves. */
    private static final long LEAST_GROWTH = 32L << 20;

    /** A program that stays below this is small enough to prefer small pages. */
    private static final long SMALL_PAGE_BYTES = 2L << 20;

    private static final int FULL_INTERVAL_UNDER_STRESS = 7;

    protected final GcOptions options;
    protected final GcStatistics statistics;
    private final @Nullable MemoryBudget budget;
    private long allowance = GRACE_BYTES;
    private boolean started;
    private boolean inFullCollection;

    @SuppressWarnings("this-escape") // The statistics ask for the spaces only after start.
    protected BasicCollector(GcOptions options) {
        this.options = options;
        this.statistics = new GcStatistics(this::spaces);
        for (Zone zone : List.of(Zone.EVEN, Zone.ODD, Zone.NURSERY)) {
            Host.preferHugePages(zone.base() + SMALL_PAGE_BYTES, Zone.SPAN - SMALL_PAGE_BYTES);
        }
        PagingOptions paging = options.paging();
        budget = paging == null ? null : new MemoryBudget(options, paging, statistics);
    }

    /** Takes over the world's dynamic objects, which end at an address in {@link Zone#EVEN}. */
    protected abstract void adoptWorld(long end);

    /** Where a new region of some size goes, unless its area is static. */
    protected abstract Space allocationSpace(long bytes);

    /** How much the collector would like to be allocated before the next collection. */
    protected abstract long wantedAllowance();

    protected abstract void reclaim(boolean everything);

    /** The dynamic spaces, oldest first, for the picture of the heap. */
    protected abstract List<NamedSpace> spaces();

    /** The most that all objects together may occupy. A collector that copies keeps half of the heap in reserve. */
    protected long capacity() {
        return options.heapBytes() / 2;
    }

    /** How much may be allocated before the next collection, whatever the collector would like. */
    protected long room() {
        return capacity() - usedBytes();
    }

    private long nextAllowance() {
        long wanted = budget == null ? wantedAllowance() : budget.allowance(wantedAllowance());
        return Math.min(wanted, Math.max(GRACE_BYTES, room()));
    }

    /** What finds old-to-young pointers, if the collector has generations. */
    public @Nullable Barrier barrier() {
        return null;
    }

    @Override
    public Needs needs() {
        Barrier barrier = barrier();
        return barrier != null && barrier.seesStores() ? Needs.WRITE_BARRIER : Needs.NOTHING;
    }

    @Override
    public final WriteBarrier writeBarrier() {
        Barrier barrier = barrier();
        return barrier != null ? barrier : this;
    }

    @Override
    public final String name() {
        return options.collector().kind().toString();
    }

    public final GcOptions options() {
        return options;
    }

    public final GcStatistics statistics() {
        return statistics;
    }

    public final @Nullable MemoryBudget budget() {
        return budget;
    }

    /** Called once, when the world is in place. Whatever has been allocated so far is part of it. */
    public final void start() {
        Mutators.retire();
        started = true;
        adoptWorld(Zone.EVEN.top());
        statistics.start(options.keepsHistory());
        if (budget != null) {
            budget.start(capacity());
        }
        allowance = nextAllowance();
    }

    public static long usedBytes() {
        long used = 0;
        for (Zone zone : Zone.ALL) {
            used += zone.usedBytes();
        }
        return used;
    }

    @Override
    public final synchronized Region newRegion(Area area, Region.Kind kind, long bytes) {
        long size = Math.max(bytes, Zone.PAGE_BYTES);
        if (allowance - size < -GRACE_BYTES && size > room()) {
            throw LispError.heapFull();
        }
        if (budget != null && budget.poll(size)) {
            allowance = Math.min(allowance, 0);
        }
        Region region = area.isStatic() || !started
                ? (area.isStatic() ? Zone.STATIC : Zone.EVEN).addRegion(area, kind, bytes)
                : allocationSpace(bytes).addRegion(area, kind, bytes);
        allowance -= region.bytes();
        if (allowance <= 0 && !isPostponed()) {
            requestCollection();
        }
        Barrier barrier = barrier();
        if (barrier != null && isBornOld(region)) {
            barrier.watch(region);
        }
        statistics.noteRegion(region);
        return region;
    }

    /** After {@code gc-off}, only a heap that is nearly full is collected. */
    private boolean isPostponed() {
        return StorageVariable.COLLECTION_POSTPONED.isTrue() && room() > margin();
    }

    protected boolean isBornOld(Region region) {
        return region.area().isStatic();
    }

    protected static void clearRequests() {
        for (Mutator mutator : Mutators.ALL) {
            mutator.poll().clear(Poll.Request.COLLECTION);
        }
    }

    /** Asks another thread, which may be idle. */
    protected static void requestCollection(Mutator mutator) {
        mutator.poll().request(Poll.Request.COLLECTION);
        mutator.activity().wake();
    }

    /** For a collector whose cycles outlast a pause: lets allocation go on without asking for another. */
    protected final synchronized void renewAllowance() {
        allowance = nextAllowance();
    }

    protected final synchronized boolean isAllowanceSpent() {
        return allowance <= 0;
    }

    protected static void requestCollection() {
        Mutator.current().poll().request(Poll.Request.COLLECTION);
    }

    @Override
    public boolean collect(boolean everything) {
        if (!Mutators.SEVERAL) {
            return collectAlone(everything);
        }
        long pauses = statistics.pauses();
        // Another processor may have been first.
        return Rendezvous.withOthersStopped(
                () -> (!everything && statistics.pauses() != pauses) || collectAlone(everything));
    }

    private boolean collectAlone(boolean everything) {
        clearRequests();
        long start = statistics.pauseMutator();
        boolean isPressed = budget != null && budget.beforeCollection();
        boolean hasRoom = pause(everything || isPressed);
        statistics.resumeMutator(start);
        return hasRoom;
    }

    /** Moves the live raw structures of working storage to static storage, if the collector can. Returns their words. */
    public long purify() {
        return 0;
    }

    /** The work of one pause, which for most collectors is a whole collection. */
    protected boolean pause(boolean everything) {
        Mutators.retire();
        reclaim(everything);
        return conclude();
    }

    /** Ends a collection, and says whether there is room to go on. */
    protected final boolean conclude() {
        if (budget != null) {
            budget.afterCollection(inFullCollection);
        }
        boolean hasRoom = !isNearlyFull();
        allowance = hasRoom ? nextAllowance() : GRACE_BYTES;
        if (inFullCollection) {
            inFullCollection = false;
            Roots.endFullCollection();
        }
        if (options.isStressed()) {
            HeapVerifier.verify();
        }
        return hasRoom;
    }

    /** To be called before tracing the whole heap, so that weak references may let go. */
    protected final void beginFullCollection() {
        statistics.add(Counter.FULL_COLLECTIONS, 1);
        if (!inFullCollection) {
            inFullCollection = true;
            Roots.beginFullCollection();
        }
    }

    /** For a collector that has generations, and does each collection in one pause. */
    protected final boolean isFullCollectionWanted(boolean everything) {
        return everything || Roots.wantFullCollection() || isFullTurnOfStress();
    }

    /** Under stress, a collector with generations must not leave its full collections untried. */
    protected final boolean isFullTurnOfStress() {
        return options.isStressed() && statistics.pauses() % FULL_INTERVAL_UNDER_STRESS == 0;
    }

    /** With so little room, collecting would take nearly all the time. */
    protected boolean isNearlyFull() {
        return room() < margin();
    }

    private long margin() {
        return Math.max(GRACE_BYTES, capacity() / 32);
    }

    /** How much data of some size may grow before it is collected again. */
    protected final long growth(long liveBytes) {
        return budget != null && budget.steersHeap() ? options.heapBytes() : Math.max(LEAST_GROWTH, liveBytes);
    }

    /** The size of nursery that was asked for, or a usual one, cut down to suit a small heap. */
    protected final long nurseryBytes(long usual) {
        return options.collector().whole(Setting.NURSERY, Math.min(usual * Mutators.COUNT, options.heapBytes() / 16));
    }

    /** Empties a space whose survivors have left, and keeps some of its memory for its next use. */
    protected final void vacate(Space space, long keptBytes) {
        space.vacate(keptBytes, options.isStressed());
    }

    protected static Span staticSpan() {
        return Span.of(Zone.STATIC);
    }
}
