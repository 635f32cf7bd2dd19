package lispm.gc;

import java.util.ArrayDeque;
import lispm.memory.Area;
import lispm.memory.Cursor;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * A zone that receives copies, keeping each object in its area and kind of region. It is also Cheney's queue: it knows
 * which of the copied words have not been scanned yet.
 */
final class CopySpace {
    /** Where copies of one area and kind go. Words from {@code scanned} to the cursor await scanning. */
    private static final class Lane {
        final Cursor cursor = new Cursor();
        long scanned;
    }

    /** Takes a range of copied words. */
    interface Scanner {
        void scan(long start, long end);
    }

    private record Range(long start, long end) {}

    private static final Region.Kind[] KINDS = Region.Kind.values();

    private final Zone zone;
    private final Lane[] lanes = new Lane[Area.LIMIT * KINDS.length];
    private final ArrayDeque<Range> leftBehind = new ArrayDeque<>();
    private long copiedBytes;

    CopySpace(Zone zone) {
        this.zone = zone;
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = new Lane();
        }
    }

    Zone zone() {
        return zone;
    }

    /** A cursor with room for this many bytes of an object from the given region. */
    Cursor cursorFor(Region source, long bytes) {
        Lane lane = lanes[Cursor.index(source.area(), source.kind())];
        if (!lane.cursor.hasRoom(bytes)) {
            extend(lane, source, bytes);
        }
        return lane.cursor;
    }

    private void extend(Lane lane, Region source, long bytes) {
        copiedBytes += lane.cursor.free - lane.scanned;
        if (source.kind() != Region.Kind.RAW) {
            leftBehind.push(new Range(lane.scanned, lane.cursor.free));
        }
        lane.cursor.open(zone.addRegion(source.area(), source.kind(), bytes));
        lane.scanned = lane.cursor.free;
    }

    /** Hands every unscanned word to the scanner, including those that it copies meanwhile. */
    void drain(Scanner scanner) {
        var areas = Area.all();
        boolean progress;
        do {
            progress = false;
            for (Area area : areas) {
                for (Region.Kind kind : KINDS) {
                    progress |= drain(lanes[Cursor.index(area, kind)], kind, scanner);
                }
            }
            while (!leftBehind.isEmpty()) {
                Range range = leftBehind.pop();
                scanner.scan(range.start(), range.end());
                progress = true;
            }
        } while (progress);
    }

    private boolean drain(Lane lane, Region.Kind kind, Scanner scanner) {
        boolean progress = false;
        while (lane.scanned < lane.cursor.free) {
            long start = lane.scanned;
            lane.scanned = lane.cursor.free;
            copiedBytes += lane.scanned - start;
            if (kind != Region.Kind.RAW) {
                scanner.scan(start, lane.scanned);
            }
            progress = true;
        }
        lane.cursor.publish();
        return progress;
    }

    /** The words copied since this was last asked. */
    long takeCopiedWords() {
        long words = copiedBytes / Word.BYTES;
        copiedBytes = 0;
        return words;
    }
}
