package lispm.gc;

import lispm.memory.Host;
import lispm.memory.Identity;
import lispm.memory.Region;
import lispm.memory.Zone;

/** A collector whose oldest objects flip between two zones, so that half of the heap is held in reserve. */
abstract class CopyingCollector extends BasicCollector {
    /** Below this, a full collection would come too often to be worth the memory that it saves. */
    private static final long LEAST_GROWTH = 32L << 20;

    /** A program that stays below this is small enough to prefer small pages. */
    private static final long SMALL_PAGE_BYTES = 2L << 20;

    protected CopySpace survivors = new CopySpace(Zone.EVEN);

    CopyingCollector(GcOptions options) {
        super(options);
        for (Zone zone : new Zone[] {Zone.EVEN, Zone.ODD, Zone.NURSERY}) {
            Host.preferHugePages(zone.base() + SMALL_PAGE_BYTES, Zone.SPAN - SMALL_PAGE_BYTES);
        }
    }

    @Override
    protected final long capacity() {
        return options.heapBytes() / 2;
    }

    /** How much the surviving data may grow before the next flip. */
    protected final long growth() {
        return Math.max(LEAST_GROWTH, survivors.zone().usedBytes());
    }

    /** Copies everything live to the other zone, as compact lists, and gives the old zone back to the system. */
    protected final void flip() {
        Zone from = survivors.zone();
        survivors = new CopySpace(from == Zone.EVEN ? Zone.ODD : Zone.EVEN);
        Evacuator evacuator = new Evacuator(survivors, true, from, Zone.NURSERY);
        for (Region region : Zone.STATIC.regions()) {
            if (region.kind() != Region.Kind.RAW) {
                evacuator.traceSlots(region.start(), region.top());
            }
        }
        statistics.noteCollection(evacuator.finish());
        Identity.noteMoves(true);
        vacate(from, 0);
    }
}
