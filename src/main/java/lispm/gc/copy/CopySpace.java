package lispm.gc.copy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lispm.gc.space.Scanner;
import lispm.gc.space.Space;
import lispm.memory.Area;
import lispm.memory.Cursor;
import lispm.memory.Region;
import org.jspecify.annotations.Nullable;

/**
 * A space that receives copies, keeping each object in its area and kind of region. It is also Cheney's queue: it knows
 * which of the copied words have not been scanned yet, even when they do not lie together.
 */
public final class CopySpace {
    /** Copied words that await scanning. */
    record Range(long start, long end) {}

    /** Where copies of one area and kind go. Words from {@code scanned} to the cursor await scanning. */
    final class Lane {
        final Cursor cursor = new Cursor();
        final Region.Kind kind;
        private final Area area;
        private long scanned;

        private Lane(Area area, Region.Kind kind) {
            this.area = area;
            this.kind = kind;
        }

        /** The cursor, with room for this many bytes. */
        Cursor reserve(long bytes) {
            if (!cursor.hasRoom(bytes)) {
                extend(bytes);
            }
            return cursor;
        }

        private void extend(long bytes) {
            if (hasUnscanned()) {
                leftBehind.push(new Range(scanned, cursor.free));
            }
            cursor.open(space.addRegion(area, kind, bytes));
            scanned = cursor.free;
        }

        private boolean hasUnscanned() {
            return scanned < cursor.free && kind != Region.Kind.RAW;
        }
    }

    private final Space space;
    private final List<Lane> lanes = new ArrayList<>();
    private final ArrayDeque<Range> leftBehind = new ArrayDeque<>();

    public CopySpace(Space space) {
        this.space = space;
    }

    public Space space() {
        return space;
    }

    Lane lane(Area area, Region.Kind kind) {
        for (int i = 0; i < lanes.size(); i++) {
            Lane lane = lanes.get(i);
            if (lane.area.number() == area.number() && lane.kind == kind) {
                return lane;
            }
        }
        lanes.add(new Lane(area, kind));
        return lanes.getLast();
    }

    /** The address of room for a copy. */
    public long take(Area area, Region.Kind kind, long bytes) {
        return lane(area, kind).reserve(bytes).take(bytes);
    }

    /** Hands unscanned words to a scanner, and says whether there were any. If so, it may have copied more. */
    public boolean scanSome(Scanner scanner) {
        boolean progress = !leftBehind.isEmpty();
        while (!leftBehind.isEmpty()) {
            Range range = leftBehind.pop();
            scanner.scan(range.start(), range.end());
        }
        for (int i = 0; i < lanes.size(); i++) {
            Lane lane = lanes.get(i);
            while (lane.hasUnscanned()) {
                long start = lane.scanned;
                lane.scanned = lane.cursor.free;
                scanner.scan(start, lane.scanned);
                progress = true;
            }
        }
        return progress;
    }

    /** Some unscanned words, which from now on are the caller's business; null if there are none. */
    @Nullable
    Range takeUnscanned() {
        if (!leftBehind.isEmpty()) {
            return leftBehind.pop();
        }
        for (Lane lane : lanes) {
            if (lane.hasUnscanned()) {
                long start = lane.scanned;
                lane.scanned = lane.cursor.free;
                return new Range(start, lane.scanned);
            }
        }
        return null;
    }

    /** Brings the tops of the regions up to date. */
    public void publish() {
        for (int i = 0; i < lanes.size(); i++) {
            lanes.get(i).cursor.publish();
        }
    }
}
