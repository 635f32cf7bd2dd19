package lispm.gc.space;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import lispm.memory.Area;
import lispm.memory.Host;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Zone;

/**
 * Regions that are freed one by one, for collectors whose spaces are sets of pages and not ranges of addresses. Those of
 * one page come from a free list in one zone, and larger ones are fitted into another. Any thread may use it.
 */
public final class PagePool {
    private static final Zone SMALL = Zone.ODD;
    private static final Zone LARGE = Zone.NURSERY;

    /** Free pages that still have their memory. */
    private final LongList resident = new LongList();

    private final LongList discarded = new LongList();

    /** Larger regions, and those of the world, whose memory has still to be given back. */
    private final ArrayDeque<Span> leftovers = new ArrayDeque<>();

    private long frontier = SMALL.base();

    /** A space whose regions come from here, each shown to an observer first. */
    public Space space(Consumer<Region> observer) {
        return new Space(SMALL) {
            @Override
            public Region addRegion(Area area, Region.Kind kind, long bytes) {
                Region region = take(area, kind, bytes);
                observer.accept(region);
                return region;
            }
        };
    }

    private synchronized Region take(Area area, Region.Kind kind, long bytes) {
        if (bytes > Zone.PAGE_BYTES) {
            // The new region may get the addresses of a leftover.
            while (!leftovers.isEmpty()) {
                discardLeftover();
            }
            return LARGE.addRegion(area, kind, bytes, LARGE.base());
        }
        LongList free = resident.size() > 0 ? resident : discarded;
        if (free.size() == 0) {
            free.add(frontier);
            frontier += Zone.PAGE_BYTES;
        }
        return SMALL.addRegion(area, kind, bytes, free.removeLast());
    }

    /** Frees some regions, which must include all that are hidden. */
    public synchronized void free(List<Region> regions, boolean poison) {
        for (Region region : regions) {
            region.setHidden(true);
            if (poison) {
                Memory.fill(region.start(), region.top(), Type.FREE);
            }
            if (SMALL.contains(region.start())) {
                resident.add(region.start());
            } else if (!poison) {
                leftovers.add(new Span(region.start(), region.end()));
            }
        }
        for (Zone zone : Zone.ALL) {
            zone.removeHiddenRegions();
        }
    }

    /** Gives the system the free memory beyond so much, a little at a time so that no allocation waits long. */
    public void trim(long keptBytes) {
        boolean more = true;
        while (more) {
            more = trimOne(keptBytes);
        }
    }

    private synchronized boolean trimOne(long keptBytes) {
        if (resident.size() * Zone.PAGE_BYTES <= keptBytes) {
            return discardLeftover();
        }
        long page = resident.removeLast();
        Host.discard(page, Zone.PAGE_BYTES);
        discarded.add(page);
        return true;
    }

    private boolean discardLeftover() {
        Span span = leftovers.poll();
        if (span != null) {
            Host.discard(span.start(), span.bytes());
        }
        return span != null;
    }
}
