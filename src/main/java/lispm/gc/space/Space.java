package lispm.gc.space;

import java.util.ArrayDeque;
import lispm.memory.Area;
import lispm.memory.Host;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.VirtualMemory;
import lispm.memory.Zone;

/**
 * A range of a zone that is filled with regions from its base to its frontier, stepping over whatever is in the way.
 * It has no limit: a collector places its spaces so that each has room.
 */
public class Space {
    private final long base;
    private final ArrayDeque<Gap> gaps = new ArrayDeque<>();
    private long frontier;

    /** Vacant words between the pinned objects of a region. */
    public record Gap(Region region, long start, long end) {}

    public Space(long base) {
        this.base = base;
        this.frontier = base;
    }

    public Space(Zone zone) {
        this(zone.base());
    }

    public Zone zone() {
        return Zone.of(base);
    }

    public long base() {
        return base;
    }

    public long frontier() {
        return frontier;
    }

    /** Makes the space end at an address, after regions have been put there by other means. */
    public void setFrontier(long address) {
        frontier = address;
    }

    public Span span() {
        return new Span(base, frontier);
    }

    public long bytes() {
        return frontier - base;
    }

    public boolean contains(long address) {
        return address >= base && address < frontier;
    }

    /** Offers a gap for use before any new page. */
    public void offer(Gap gap) {
        gaps.add(gap);
    }

    public Region addRegion(Area area, Region.Kind kind, long bytes) {
        for (var candidates = gaps.iterator(); candidates.hasNext(); ) {
            Gap gap = candidates.next();
            if (gap.region().kind() == kind
                    && gap.region().area().number() == area.number()
                    && gap.end() - gap.start() >= bytes) {
                candidates.remove();
                return gap.region().lend(gap.start(), gap.end());
            }
        }
        Region region = zone().addRegion(area, kind, bytes, frontier);
        frontier = region.end();
        PagesAhead.noteGrowth(this);
        return region;
    }

    /** Forgets every region, and gives the system the memory past the first {@code keptBytes}. */
    public void vacate(long keptBytes, boolean poison) {
        vacate(span(), keptBytes, poison);
        frontier = base;
    }

    /** As above, for any pages. Poisoned ones are all kept, so that a stale pointer finds the poison. */
    public static void vacate(Span span, long keptBytes, boolean poison) {
        long kept = Zone.wholePages(keptBytes);
        VirtualMemory pager = Memory.pager();
        if (poison) {
            for (Region region : span.regions()) {
                Memory.fill(region.start(), region.top(), Type.FREE);
            }
        } else if (pager != null) {
            pager.release(span.start(), span.end());
        } else if (span.bytes() > kept) {
            discard(new Span(span.start() + kept, span.end()));
        }
        Zone.of(span.start()).removeRegions(span.start(), span.end());
    }

    /** Gives the system the memory of some pages. */
    public static void discard(Span span) {
        Host.discard(span.start(), span.bytes());
        PagesAhead.noteDiscarded(span);
    }
}
