package lispm.gc;

import lispm.memory.Area;
import lispm.memory.Collector;
import lispm.memory.LispError;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Poll;
import lispm.memory.Region;
import lispm.memory.StorageVariable;
import lispm.memory.Type;
import lispm.memory.Zone;

/**
 * What all collectors share: pacing, the limit on the heap, statistics, and the checks of {@code --gc-stress}.
 *
 * <p>Allocation cannot collect, so it runs on past the point where it asked for a collection. Lisp code reaches a
 * safepoint at once; only a primitive can run far, and it is stopped if the heap cannot hold the result.
 */
public abstract class BasicCollector extends Collector {
    /** How far allocation may run past a request in a full heap, and how much room an error handler gets. */
    protected static final long GRACE_BYTES = 1L << 20;

    protected final GcOptions options;
    protected final GcStatistics statistics = new GcStatistics();
    private long allowance = GRACE_BYTES;

    protected BasicCollector(GcOptions options) {
        this.options = options;
    }

    /** Where new objects of dynamic areas go. */
    protected abstract Zone allocationZone();

    /** The most that all objects together may occupy. */
    protected abstract long capacity();

    /** How much to allocate before the next collection. */
    protected abstract long nextAllowance();

    protected abstract void reclaim(boolean everything);

    @Override
    public final String name() {
        return options.collector().toString();
    }

    public final GcOptions options() {
        return options;
    }

    public final GcStatistics statistics() {
        return statistics;
    }

    /** Called once, when the world is in place. */
    public void start() {
        allowance = nextAllowance();
        statistics.resumeMutator();
    }

    public static long usedBytes() {
        long used = 0;
        for (Zone zone : Zone.ALL) {
            used += zone.usedBytes();
        }
        return used;
    }

    @Override
    public Region newRegion(Area area, Region.Kind kind, long bytes) {
        long size = Math.max(bytes, Zone.PAGE_BYTES);
        if (allowance - size < -GRACE_BYTES && size > capacity() - usedBytes()) {
            throw LispError.heapFull();
        }
        allowance -= size;
        if (allowance <= 0 && !isPostponed(size)) {
            Mutator.current().poll().request(Poll.Request.COLLECTION);
        }
        return (area.isStatic() ? Zone.STATIC : allocationZone()).addRegion(area, kind, size);
    }

    /** After {@code gc-off}, only a heap that is nearly full is collected. */
    private boolean isPostponed(long bytes) {
        return StorageVariable.COLLECTION_POSTPONED.isTrue() && capacity() - usedBytes() - bytes > margin();
    }

    @Override
    public final boolean collect(boolean everything) {
        Mutator.current().poll().clear(Poll.Request.COLLECTION);
        statistics.pauseMutator();
        reclaim(everything);
        if (options.isStressed()) {
            HeapVerifier.verify();
        }
        long room = capacity() - usedBytes();
        allowance = Math.max(GRACE_BYTES, Math.min(room, nextAllowance()));
        statistics.resumeMutator();
        return room >= margin();
    }

    /** With less room than this the heap counts as full, since collecting would take nearly all the time. */
    protected final long margin() {
        return Math.max(GRACE_BYTES, capacity() / 32);
    }

    /** Empties a zone whose survivors have left. */
    protected final void vacate(Zone zone, long keptBytes) {
        if (options.isStressed()) {
            for (Region region : zone.regions()) {
                Memory.fill(region.start(), region.top(), Type.FREE);
            }
        }
        zone.vacate(options.isStressed() ? Zone.SPAN : keptBytes);
    }
}
