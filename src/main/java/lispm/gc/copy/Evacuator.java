package lispm.gc.copy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lispm.gc.copy.CopySpace.Lane;
import lispm.gc.space.Scanner;
import lispm.gc.space.SideTable;
import lispm.gc.space.Span;
import lispm.memory.Area;
import lispm.memory.Cursor;
import lispm.memory.Header;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * One copying pass out of some condemned regions. Condemn them, scan the roots that are in the heap, and finish.
 *
 * <p>Lists are copied cdr first and forwarded cell by cell, so a pointer into the middle of a list keeps only the tail
 * alive. A pointer into a structure keeps all of it and keeps its offset. The indirections left by rplacd and by
 * growing an array are snapped.
 *
 * <p>This is the hottest code of every copying collector: measure any change. Copying depth first was slower. The methods that a subclass may override
 * cost nothing until it is loaded.
 */
public class Evacuator implements Tracer, Scanner, Runnable {
    private static final int FULL_CELL = 2 * Word.BYTES;
    private static final int BULK_COPY_BYTES = 256;
    private static final int BATCH_BYTES = 64 * Word.BYTES;
    private static final int STAYS = 0;

    /** For each condemned page, the number of the lane to which its objects go. */
    private static final SideTable ROUTES = SideTable.of(Zone.PAGE_BYTES, Word.BYTES);

    private final boolean compactLists;
    private final List<Span> condemned = new ArrayList<>();
    private final List<CopySpace> targets = new ArrayList<>();
    private Lane[] lanes = new Lane[1];

    // No condemned address lies outside these, so most words need no look at the routes.
    private long lowest = Zone.END;
    private long highest = Zone.BASE;

    private long copiedBytes;

    /** With {@code compactLists}, chains of ordinary conses become cdr-coded; otherwise cells keep their form. */
    public Evacuator(boolean compactLists) {
        this.compactLists = compactLists;
    }

    public final void condemn(Span span, CopySpace target) {
        for (Region region : span.regions()) {
            condemn(region, target, region.area());
        }
    }

    /** Sends the survivors of one region to an area of the target. */
    public final void condemn(Region region, CopySpace target, Area area) {
        int route = routeTo(target.lane(area, region.kind()));
        Memory.fill(ROUTES.entry(region.start()), ROUTES.entry(region.end()), route);
        if (!targets.contains(target)) {
            targets.add(target);
        }
        boolean adjoins = !condemned.isEmpty() && condemned.getLast().end() == region.start();
        condemned.add(new Span(adjoins ? condemned.removeLast().start() : region.start(), region.end()));
        include(region);
    }

    /** Has {@link #isPinned} asked about the addresses of a region, condemned or not. */
    final void include(Region region) {
        lowest = Math.min(lowest, region.start());
        highest = Math.max(highest, region.end());
    }

    private int routeTo(Lane lane) {
        for (int route = 1; route < lanes.length; route++) {
            if (lanes[route] == lane) {
                return route;
            }
        }
        lanes = Arrays.copyOf(lanes, lanes.length + 1);
        lanes[lanes.length - 1] = lane;
        return lanes.length - 1;
    }

    /** Traces the roots outside the heap and all that is reached, and returns the number of words copied. */
    public final long finish() {
        Roots.traceAll(this, this);
        pardon();
        return copiedWords();
    }

    final void pardon() {
        for (Span span : condemned) {
            ROUTES.clear(span);
        }
    }

    final long copiedWords() {
        return copiedBytes / Word.BYTES;
    }

    /** Scans the copies until they have caught up with the scanning. */
    @Override
    public final void run() {
        boolean progress = true;
        while (progress) {
            progress = false;
            for (CopySpace target : targets) {
                progress |= target.scanSome(this);
                target.publish();
            }
        }
    }

    @Override
    public final void scan(long start, long end) {
        for (long batch = start; batch < end; batch += BATCH_BYTES) {
            long stop = Math.min(end, batch + BATCH_BYTES);
            if (Memory.pager() == null) {
                fetchTargets(batch, stop);
            }
            for (long slot = batch; slot < stop; slot += Word.BYTES) {
                long word = Memory.get(slot);
                int route = routeOfWord(word);
                if (route != STAYS) {
                    Memory.put(slot, evacuate(word, route));
                }
            }
        }
    }

    /** The cache misses of a loop this short overlap, which those of copying do not. */
    private void fetchTargets(long start, long end) {
        long bits = 0;
        for (long slot = start; slot < end; slot += Word.BYTES) {
            long word = Memory.get(slot);
            if (routeOfWord(word) != STAYS) {
                bits ^= Memory.get(Word.address(word));
            }
        }
        Memory.keepLoads(bits);
    }

    @Override
    public final long trace(long word) {
        int route = routeOfWord(word);
        return route == STAYS ? word : evacuate(word, route);
    }

    @Override
    public boolean isReached(long word) {
        if (routeOfWord(word) == STAYS) {
            return true;
        }
        long object = snap(Zone.regionOf(Word.address(word)).objectStart(word));
        return route(object) == STAYS || Word.type(Memory.get(object)) == Type.GC_FORWARD;
    }

    /** Whether an address in a condemned region must stay all the same. */
    boolean isPinned(long address) {
        return false;
    }

    /** The most bytes of a list to copy for one pointer. */
    long longestRunBytes() {
        return Zone.SPAN;
    }

    /** Hears of each list cell and structure that is copied. */
    void noteMove(long from, long to) {}

    private int routeOfWord(long word) {
        long address = Word.address(word);
        return address >= lowest && address < highest && Word.isPointer(word) ? routeInRange(address) : STAYS;
    }

    private int route(long address) {
        return address >= lowest && address < highest ? routeInRange(address) : STAYS;
    }

    private int routeInRange(long address) {
        return isPinned(address) ? STAYS : (int) Memory.get(ROUTES.entry(address));
    }

    private long evacuate(long word, int route) {
        long address = Word.address(word);
        boolean inList = lanes[route].kind == Region.Kind.LIST;
        if (!inList && Type.pointsToCell(Word.type(word))) {
            return evacuateInterior(word, route);
        }
        long first = Memory.get(address);
        if (Word.type(first) == Type.GC_FORWARD) {
            return Word.withAddress(word, Word.address(first));
        }
        if (Word.type(first) == Type.HEADER_FORWARD) {
            return trace(Word.withAddress(word, snap(address)));
        }
        return Word.withAddress(word, inList ? copyList(address, route) : move(address, first, route));
    }

    private long evacuateInterior(long word, int route) {
        long address = Word.address(word);
        long start = Zone.regionOf(address).structureStart(address);
        long header = Memory.get(start);
        if (Word.type(header) == Type.HEADER_FORWARD) {
            return trace(Word.withAddress(word, Word.address(Memory.get(address))));
        }
        long copy = Word.type(header) == Type.GC_FORWARD ? Word.address(header) : move(start, header, route);
        return Word.withAddress(word, copy + address - start);
    }

    /** Follows the forwarding that the program made, as far as it stays in condemned space. */
    private long snap(long from) {
        long address = from;
        while (route(address) != STAYS && Word.type(Memory.get(address)) == Type.HEADER_FORWARD) {
            address = Word.address(Memory.get(address));
        }
        return address;
    }

    private long move(long from, long header, int route) {
        long to = copyStructure(from, Header.words(header) * Word.BYTES, lanes[route]);
        Memory.put(from, Word.of(Type.GC_FORWARD, to));
        noteMove(from, to);
        return to;
    }

    long copyStructure(long from, long bytes, Lane lane) {
        long to = take(bytes, lane);
        if (bytes >= BULK_COPY_BYTES) {
            Memory.copy(from, to, bytes);
        } else {
            for (long offset = 0; offset < bytes; offset += Word.BYTES) {
                Memory.put(to + offset, Memory.get(from + offset));
            }
        }
        return to;
    }

    /** The address of room for a copy. */
    final long take(long bytes, Lane lane) {
        copiedBytes += bytes;
        return lane.reserve(bytes).take(bytes);
    }

    /** Copies a cell and as much of its tail as has not moved yet and fits in the same region. */
    private long copyList(long first, int route) {
        Cursor cursor = lanes[route].reserve(FULL_CELL);
        long start = cursor.free;
        long lastStart = Math.min(cursor.limit, start + longestRunBytes()) - 2 * FULL_CELL;
        long from = first;
        long to = start;
        while (from != 0) {
            long cell = Memory.get(from);
            long car = cell & ~Word.CDR_MASK;
            long cdr = cdrOf(from, cell);
            Memory.put(from, Word.of(Type.GC_FORWARD, to));
            noteMove(from, to);
            from = Word.is(cdr, Type.LIST) && to <= lastStart ? uncopiedCell(Word.address(cdr), route) : 0;
            boolean compact = compactLists || Word.cdrCode(cell) != Word.CDR_NORMAL;
            if (compact && (from != 0 || cdr == Word.NIL)) {
                Memory.put(to, car | (from != 0 ? Word.CDR_NEXT : Word.CDR_NIL));
                to += Word.BYTES;
            } else {
                Memory.put(to, car);
                Memory.put(to + Word.BYTES, from != 0 ? Word.of(Type.LIST, to + FULL_CELL) : cdr);
                to += FULL_CELL;
            }
        }
        cursor.free = to;
        copiedBytes += to - start;
        return start;
    }

    private static long cdrOf(long address, long cell) {
        int code = Word.cdrCode(cell);
        if (code == Word.CDR_NORMAL) {
            return Memory.get(address + Word.BYTES);
        }
        return code == Word.CDR_NEXT ? Word.of(Type.LIST, address + Word.BYTES) : Word.NIL;
    }

    /** The address of the cons that a cdr points at, if it can be copied next to its predecessor; otherwise zero. */
    private long uncopiedCell(long cdr, int route) {
        long address = cdr;
        while (route(address) == route) {
            long cell = Memory.get(address);
            if (Word.type(cell) != Type.HEADER_FORWARD) {
                return Word.type(cell) == Type.GC_FORWARD ? 0 : address;
            }
            address = Word.address(cell);
        }
        return 0;
    }
}
