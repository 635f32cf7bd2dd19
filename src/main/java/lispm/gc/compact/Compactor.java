package lispm.gc.compact;

import java.util.List;
import java.util.function.Consumer;
import lispm.gc.space.Scanner;
import lispm.gc.space.Span;
import lispm.gc.space.WordBitmap;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Marks what is live in a span, works out where it will go, forwards the pointers to it, and slides it down. */
public final class Compactor {
    /**
     * What one compaction did.
     *
     * @param end where the survivors now end
     * @param firstChanged every object below this has kept its address
     */
    public record Outcome(long end, long firstChanged, long movedWords) {}

    private final WordBitmap marks = new WordBitmap();

    /**
     * Compacts a span that reaches to the end of the dynamic heap.
     *
     * @param heapRoots shows a scanner, once, each word outside the span that may point into it
     * @param poison whether to spoil the pages that are left free
     */
    public Outcome compact(Span span, Consumer<Scanner> heapRoots, boolean poison) {
        Marker marker = new Marker(marks, span);
        heapRoots.accept(marker);
        Roots.traceAll(marker, marker);

        Relocation relocation = new Relocation(marks, span);
        List<Region> regions = span.regions();
        long movedBytes = 0;
        if (relocation.firstMoved() < span.end()) {
            heapRoots.accept(relocation);
            Roots.traceAll(relocation);
            for (Region region : regions) {
                movedBytes += slide(region, relocation);
            }
        }
        marks.clear(span);

        Zone zone = Zone.of(span.start());
        zone.removeRegions(span.start(), span.end());
        for (Relocation.Target target : relocation.targets()) {
            zone.addRegion(target.area, target.kind, target.end - target.start, target.start)
                    .setTop(target.top);
        }
        if (poison) {
            Memory.fill(relocation.frontier(), span.end(), Type.FREE);
        }
        long firstChanged = Math.min(relocation.firstMoved(), marker.lowestSnapped());
        return new Outcome(relocation.frontier(), firstChanged, movedBytes / Word.BYTES);
    }

    /** Moves a region's live words and forwards the pointers among them. Returns how many bytes changed places. */
    private long slide(Region region, Relocation relocation) {
        boolean isRaw = region.kind() == Region.Kind.RAW;
        long movedBytes = 0;
        long from = marks.nextSet(region.start(), region.top());
        while (from < region.top()) {
            long bytes = relocation.endOfBlock(from, region.top()) - from;
            long to = relocation.forward(from);
            if (to != from) {
                movedBytes += bytes;
                for (long offset = 0; offset < bytes; offset += Word.BYTES) {
                    long word = Memory.get(from + offset);
                    Memory.put(to + offset, isRaw ? word : relocation.trace(word));
                }
            } else if (!isRaw) {
                relocation.scan(from, from + bytes);
            }
            from = marks.nextSet(from + bytes, region.top());
        }
        return movedBytes;
    }
}
