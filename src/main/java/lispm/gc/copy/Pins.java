package lispm.gc.copy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lispm.gc.space.ListRuns;
import lispm.gc.space.LongList;
import lispm.gc.space.Scanner;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/** The objects of one zone to which ambiguous words seemed to point, in address order. */
public final class Pins {
    /** A structure, or a list cell with the rest of its run. */
    record Pin(Region region, long start, long end) {}

    /** A smaller gap would cost more to look at than it gives. */
    private static final long SMALLEST_GAP_BYTES = 32 * Word.BYTES;

    private final List<Pin> pins = new ArrayList<>();

    /** No pins. */
    public Pins() {}

    /** Pins the object around each candidate address that has one. Sorting them lets one parse serve a region. */
    Pins(LongList candidates) {
        long[] addresses = candidates.toArray();
        Arrays.sort(addresses);
        long parsed = 0;
        for (long address : addresses) {
            Region region = Zone.find(address);
            if (region == null || address >= region.top() || address < parsed) {
                continue;
            }
            boolean inList = region.kind() == Region.Kind.LIST;
            long start =
                    inList ? cellAround(address, Math.max(parsed, region.start())) : region.structureStart(address);
            parsed = inList ? ListRuns.end(start) : start + region.wordsAt(start) * Word.BYTES;
            if (Memory.get(start) != Header.FILLER) {
                pins.add(new Pin(region, start, parsed));
            }
        }
    }

    /** A word that looks like a full cell may be a cdr, so count them back to one that cannot be mistaken. */
    private static long cellAround(long address, long knownCell) {
        boolean isCdr = false;
        for (long slot = address - Word.BYTES;
                slot >= knownCell && ListRuns.isFullCell(Memory.get(slot));
                slot -= Word.BYTES) {
            isCdr = !isCdr;
        }
        return isCdr ? address - Word.BYTES : address;
    }

    List<Pin> all() {
        return pins;
    }

    public int count() {
        return pins.size();
    }

    /** Scans the pinned objects, which are roots. */
    public void scan(Scanner scanner) {
        for (Pin pin : pins) {
            scanner.scanPart(pin.region(), pin.start(), pin.end());
        }
    }

    /**
     * Empties a zone of all but the pinned objects. Returns the zone as a space, whose next users will step over them.
     */
    public Space vacateAround(Zone zone, boolean poison) {
        Space space = new Space(zone);
        long free = zone.base();
        int next = 0;
        while (next < pins.size()) {
            Region region = pins.get(next).region();
            Space.vacate(new Span(free, region.start()), 0, poison);
            long vacant = region.start();
            for (; next < pins.size() && pins.get(next).start() < region.end(); next++) {
                vacate(space, region, vacant, pins.get(next).start());
                vacant = pins.get(next).end();
            }
            vacate(space, region, vacant, region.end());
            region.setTop(region.end());
            free = region.end();
        }
        Space.vacate(new Span(free, Math.max(free, zone.top())), 0, poison);
        return space;
    }

    /** Only working storage uses its gaps again, so that the size of any other area stays exact. */
    private static void vacate(Space space, Region region, long start, long end) {
        region.vacate(start, end);
        if (end - start >= SMALLEST_GAP_BYTES && region.area().number() == Area.WORKING_STORAGE.number()) {
            space.offer(new Space.Gap(region, start, end));
        }
    }
}
