package lispm.gc.compact;

import java.util.ArrayList;
import java.util.List;
import lispm.gc.space.ListRuns;
import lispm.gc.space.Scanner;
import lispm.gc.space.SideTable;
import lispm.gc.space.Span;
import lispm.gc.space.WordBitmap;
import lispm.memory.Area;
import lispm.memory.Cursor;
import lispm.memory.Header;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Tracer;
import lispm.memory.Word;
import lispm.memory.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Where the marked words of a span will go. A table gives the new address of each pagelet, and the marks before a word
 * in its pagelet give the rest.
 *
 * <p>Objects keep their order within each area and kind. Those of a region first fill the last new region of their
 * kind, and then start another, which is never above their own. The one pagelet that such a split divides has a second
 * address, kept by page.
 */
final class Relocation implements Tracer, Scanner {
    /** A region as it will be. */
    static final class Target {
        final Area area;
        final Region.Kind kind;
        final long start;
        final long end;
        long top;

        Target(Region source, long start, long bytes) {
            this.area = source.area();
            this.kind = source.kind();
            this.start = start;
            this.end = start + Zone.wholePages(bytes);
            this.top = start;
        }
    }

    /** Less room than this is not worth filling, which is what lets a compact heap stay where it is. */
    private static final long LEAST_ROOM = Zone.PAGE_BYTES / 8;

    /** In a pagelet's entry, above the address: the index of the word at which it is split, or zero. */
    private static final int SPLIT_SHIFT = 56;

    private static final SideTable PAGELETS = SideTable.of(WordBitmap.PAGELET_BYTES, Word.BYTES);
    private static final SideTable AFTER_SPLIT = SideTable.of(Zone.PAGE_BYTES, Word.BYTES);

    private final WordBitmap marks;
    private final long highest;
    private final List<Target> targets = new ArrayList<>();
    private final @Nullable Target[] open = new Target[Area.LIMIT * Region.Kind.values().length];
    private long frontier;

    /** No word below this moves. */
    private long firstMoved;

    Relocation(WordBitmap marks, Span span) {
        this.marks = marks;
        this.highest = span.end();
        this.frontier = span.start();
        this.firstMoved = span.end();
        for (Region region : span.regions()) {
            plan(region);
        }
    }

    List<Target> targets() {
        return targets;
    }

    long frontier() {
        return frontier;
    }

    long firstMoved() {
        return firstMoved;
    }

    private void plan(Region region) {
        long live = liveBytes(region.start(), region.top());
        long split = region.start();
        int lane = Cursor.index(region.area(), region.kind());
        Target last = open[lane];
        if (last != null && last.end - last.top >= Math.min(live, LEAST_ROOM)) {
            split = live <= last.end - last.top ? region.top() : split(region, last.end - last.top);
            live -= assign(region.start(), split, last);
        }
        if (live > 0) {
            Target next = new Target(region, frontier, live);
            targets.add(next);
            open[lane] = next;
            frontier = next.end;
            assign(split, region.top(), next);
        }
    }

    private long liveBytes(long start, long end) {
        long words = 0;
        for (long pagelet = start; pagelet < end; pagelet += WordBitmap.PAGELET_BYTES) {
            words += Long.bitCount(marks.pagelet(pagelet));
        }
        return words * Word.BYTES;
    }

    /** The first live object of a region that does not fit in some room, after those before it. */
    private long split(Region region, long room) {
        long left = room;
        long address = marks.nextSet(region.start(), region.top());
        while (address < region.top()) {
            long end = region.kind() == Region.Kind.LIST
                    ? ListRuns.end(address)
                    : address + Header.words(Memory.get(address)) * Word.BYTES;
            left -= end - address;
            if (left < 0) {
                break;
            }
            address = marks.nextSet(end, region.top());
        }
        return address;
    }

    /** Sends the live words of a range to the top of a target, and returns their size. */
    private long assign(long start, long end, Target target) {
        long first = target.top;
        for (long address = start; address < end; address = (address | WordBitmap.PAGELET_BYTES - 1) + 1) {
            long entry = PAGELETS.entry(address);
            if (WordBitmap.index(address) == 0) {
                Memory.put(entry, target.top);
            } else {
                Memory.put(entry, Memory.get(entry) | (long) WordBitmap.index(address) << SPLIT_SHIFT);
                Memory.put(AFTER_SPLIT.entry(address), target.top);
            }
            long count = Math.min((end - address) / Word.BYTES, Long.SIZE);
            long bits = marks.pagelet(address) >>> WordBitmap.index(address) & -1L >>> Long.SIZE - count;
            if (address < firstMoved && bits != 0 && (target.top != address || (bits & bits + 1) != 0)) {
                firstMoved = address;
            }
            target.top += (long) Long.bitCount(bits) * Word.BYTES;
        }
        return target.top - first;
    }

    /** The new address of a marked word. */
    long forward(long address) {
        long entry = Memory.get(PAGELETS.entry(address));
        int index = WordBitmap.index(address);
        long before = marks.pagelet(address) & (1L << index) - 1;
        int split = (int) (entry >>> SPLIT_SHIFT);
        if (split != 0 && index >= split) {
            return Memory.get(AFTER_SPLIT.entry(address)) + (long) Long.bitCount(before >>> split) * Word.BYTES;
        }
        return (entry & (1L << SPLIT_SHIFT) - 1) + (long) Long.bitCount(before) * Word.BYTES;
    }

    /** The first word after an address that does not go next to its predecessor, if one is before {@code end}. */
    long endOfBlock(long address, long end) {
        long pageletEnd = Math.min(end, (address | WordBitmap.PAGELET_BYTES - 1) + 1);
        long split = (Memory.get(PAGELETS.entry(address)) >>> SPLIT_SHIFT) - WordBitmap.index(address);
        return marks.nextClear(address, split > 0 ? Math.min(pageletEnd, address + split * Word.BYTES) : pageletEnd);
    }

    @Override
    public long trace(long word) {
        long address = Word.address(word);
        return address >= firstMoved && address < highest && Word.isPointer(word)
                ? Word.withAddress(word, forward(address))
                : word;
    }

    @Override
    public boolean isReached(long word) {
        return true;
    }

    @Override
    public void scan(long start, long end) {
        traceSlots(start, end);
    }
}
