package lispm.gc.space;

import java.util.List;
import lispm.memory.Region;
import lispm.memory.Zone;

/** The pages between two addresses of one zone. */
public record Span(long start, long end) {
    /** As far as the zone is in use at present. */
    public static Span of(Zone zone) {
        return new Span(zone.base(), zone.top());
    }

    public long bytes() {
        return end - start;
    }

    public boolean contains(long address) {
        return address >= start && address < end;
    }

    /** A new list, in address order. */
    public List<Region> regions() {
        return Zone.of(start).regionsBetween(start, end);
    }

    /** Scans every word that may be a pointer. */
    public void scan(Scanner scanner) {
        for (Region region : regions()) {
            scanner.scanPart(region, region.start(), region.top());
        }
    }
}
