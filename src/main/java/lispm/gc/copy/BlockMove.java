package lispm.gc.copy;

import java.util.List;
import lispm.gc.space.Scanner;
import lispm.gc.space.Span;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Slides every dynamic region there is down to the base of its zone, all by the same distance. */
public final class BlockMove implements Tracer, Scanner {
    private final Span from;
    private final long distance;

    private BlockMove(Span from, long distance) {
        this.from = from;
        this.distance = distance;
    }

    /** The pages below the span must be free. Returns where it now ends. */
    public static long toBase(Span span) {
        Zone zone = Zone.of(span.start());
        BlockMove move = new BlockMove(span, span.start() - zone.base());
        List<Region> regions = span.regions();
        zone.removeRegions(span.start(), span.end());
        for (Region old : regions) {
            Region region = zone.addRegion(old.area(), old.kind(), old.bytes(), old.start() - move.distance);
            region.setTop(old.top() - move.distance);
            Memory.copy(old.start(), region.start(), old.top() - old.start());
            move.scanPart(region, region.start(), region.top());
        }
        Span.of(Zone.STATIC).scan(move);
        Roots.traceAll(move);
        return span.end() - move.distance;
    }

    @Override
    public void scan(long start, long end) {
        traceSlots(start, end);
    }

    @Override
    public long trace(long word) {
        return from.contains(Word.address(word)) && Word.isPointer(word) ? word - (distance << Word.TAG_BITS) : word;
    }

    @Override
    public boolean isReached(long word) {
        return true;
    }
}
