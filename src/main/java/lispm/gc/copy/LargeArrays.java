package lispm.gc.copy;

import java.util.ArrayDeque;
import lispm.gc.space.SideTable;
import lispm.gc.space.Space;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Structures that are too big to move in one step. Such a structure gets its new address and its header at once, and
 * its elements a piece at a time. Until then they are read and written in the old copy, through a back link.
 *
 * <p>The new copies have a space to themselves and are completed in order, so one comparison with the scan pointer
 * tells where an element is.
 */
public final class LargeArrays {
    static final long LEAST_BYTES = Zone.PAGE_BYTES / 2;

    /** For each page of an incomplete copy, the distance to the old one. */
    private final SideTable backLinks = SideTable.of(Zone.PAGE_BYTES, Word.BYTES);

    private final ArrayDeque<Region> incomplete = new ArrayDeque<>();
    private Space space = new Space(Zone.EVEN);

    // The elements that have not been copied lie between these.
    private long scan;
    private long limit;

    /** Where the word of a slot is kept at present. */
    public long place(long slot) {
        return slot >= scan && slot < limit ? followBackLink(slot) : slot;
    }

    private long followBackLink(long slot) {
        return slot == Zone.regionOf(slot).start() ? slot : slot + Memory.get(backLinks.entry(slot));
    }

    void startCycle(Space target) {
        space = target;
    }

    /** Returns the new address of a structure, of which only the header is there yet. */
    long reserve(long from, long bytes) {
        Region old = Zone.regionOf(from);
        Region region = space.addRegion(old.area(), old.kind(), bytes);
        region.setTop(region.start() + bytes);
        Memory.put(region.start(), Memory.get(from));
        setBackLinks(region, from - region.start());
        if (incomplete.isEmpty()) {
            scan = region.start() + Word.BYTES;
        }
        incomplete.add(region);
        limit = region.top();
        return region.start();
    }

    /** The copy that is being completed, if there is one. */
    @Nullable
    Region current() {
        return incomplete.peek();
    }

    /** Copies at most some bytes more of the current copy, and returns where they are. */
    CopySpace.Range copyPiece(long bytes) {
        Region region = incomplete.element();
        long start = scan;
        long end = Math.min(region.top(), start + bytes);
        Memory.copy(followBackLink(start), start, end - start);
        scan = end;
        if (end == region.top()) {
            setBackLinks(incomplete.remove(), 0);
            scan = incomplete.isEmpty() ? limit : incomplete.element().start() + Word.BYTES;
        }
        return new CopySpace.Range(start, end);
    }

    private void setBackLinks(Region region, long distance) {
        Memory.fill(backLinks.entry(region.start()), backLinks.entry(region.end()), distance);
    }
}
