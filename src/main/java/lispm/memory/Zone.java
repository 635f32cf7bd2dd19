package lispm.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the equal slices of the heap's address range, with the page table for that slice. An address's top bits name
 * its zone, so "is this young?" is a shift and a compare. The range is fixed, so worlds load without relocation.
 */
public final class Zone {
    public static final int SHIFT = 36;
    /** What brings the number of a pointer's zone to the bottom of its word. */
    public static final int SHIFT_IN_WORD = SHIFT + Word.TAG_BITS;

    public static final long SPAN = 1L << SHIFT;
    public static final int PAGE_SHIFT = 16;
    public static final long PAGE_BYTES = 1L << PAGE_SHIFT;

    public static final int STATIC_NUMBER = 2;
    public static final int NURSERY_NUMBER = 5;
    public static final long BASE = STATIC_NUMBER * SPAN;
    public static final long END = (NURSERY_NUMBER + 1) * SPAN;

    /** Objects that never move, and that no collector reclaims. */
    public static final Zone STATIC = new Zone(STATIC_NUMBER);
    /** Where the dynamic objects of a world are when it has just been loaded. */
    public static final Zone EVEN = new Zone(STATIC_NUMBER + 1);

    public static final Zone ODD = new Zone(STATIC_NUMBER + 2);
    public static final Zone NURSERY = new Zone(NURSERY_NUMBER);
    public static final List<Zone> ALL = List.of(STATIC, EVEN, ODD, NURSERY);

    private static final Zone[] BY_NUMBER = {STATIC, EVEN, ODD, NURSERY};

    // The page table has two levels, since a collector may use parts of a zone that lie far apart.
    private static final int CHUNK_SHIFT = 10;
    private static final int CHUNK_PAGES = 1 << CHUNK_SHIFT;

    static {
        Host.reserve(BASE, END - BASE);
    }

    private final int number;
    private final List<Region> regions = new ArrayList<>();
    private final Region[][] chunks = new Region[(int) (SPAN >>> PAGE_SHIFT + CHUNK_SHIFT)][];
    private @Nullable List<Region> snapshot;
    private long usedBytes;
    private boolean hidden;

    private Zone(int number) {
        this.number = number;
    }

    /** The zone of an address in the heap's range. */
    public static Zone of(long address) {
        return BY_NUMBER[(int) (address >>> SHIFT) - STATIC_NUMBER];
    }

    /** The region that holds an address, or null if the address is in no region that the program may see. */
    public static @Nullable Region find(long address) {
        Region region = address < BASE || address >= END || of(address).hidden
                ? null
                : of(address).at(address);
        return region == null || region.isHidden() ? null : region;
    }

    /** Whether any region holds an address, hidden or not. */
    public static boolean isInRegion(long address) {
        return address >= BASE && address < END && of(address).at(address) != null;
    }

    /** As {@link #find}, for an address known to be in use. */
    public static Region regionOf(long address) {
        int page = page(address);
        return of(address).chunks[page >>> CHUNK_SHIFT][page & CHUNK_PAGES - 1];
    }

    /** Whether a word is the same bits for as long as its object lives, so that code may embed it. */
    public static boolean isFixed(long word) {
        return Word.address(word) >>> SHIFT == STATIC_NUMBER || !Word.isPointer(word);
    }

    /** A size, rounded up to whole pages. */
    public static long wholePages(long bytes) {
        return bytes + PAGE_BYTES - 1 & -PAGE_BYTES;
    }

    private static int page(long address) {
        return (int) ((address & SPAN - 1) >>> PAGE_SHIFT);
    }

    private @Nullable Region at(long address) {
        return chunks[page(address) >>> CHUNK_SHIFT] == null ? null : regionOf(address);
    }

    public int number() {
        return number;
    }

    public long base() {
        return number * SPAN;
    }

    /** The end of the last region. */
    public synchronized long top() {
        return regions.isEmpty() ? base() : regions.getLast().end();
    }

    public boolean contains(long address) {
        return address >>> SHIFT == number;
    }

    public long usedBytes() {
        return hidden ? 0 : usedBytes;
    }

    /** As they are now, in address order. */
    public synchronized List<Region> regions() {
        List<Region> known = snapshot != null ? snapshot : List.copyOf(regions);
        snapshot = known;
        return hidden ? List.of() : known;
    }

    /** A new list of the regions that start in a range of addresses, hidden or not. */
    public synchronized List<Region> regionsBetween(long start, long end) {
        return new ArrayList<>(regions.subList(indexOf(start), indexOf(end)));
    }

    /** A hidden zone is being emptied while the program runs, which must not find a way into it. */
    public void setHidden(boolean hidden) {
        this.hidden = hidden;
    }

    /** Adds a region of whole pages after all the others. Its memory holds whatever was there last. */
    public Region addRegion(Area area, Region.Kind kind, long bytes) {
        return addRegion(area, kind, bytes, top());
    }

    /** As above, in the first pages from an address on that are free. */
    public synchronized Region addRegion(Area area, Region.Kind kind, long bytes, long from) {
        long size = wholePages(bytes);
        long start = from;
        int index = indexOf(start);
        if (index > 0) {
            start = Math.max(start, regions.get(index - 1).end());
        }
        while (index < regions.size() && regions.get(index).start() < start + size) {
            start = regions.get(index++).end();
        }
        if (!contains(start + size)) {
            throw LispError.heapFull();
        }
        Region region = new Region(area, kind, start, start + size);
        regions.add(index, region);
        enter(region, region);
        usedBytes += size;
        StorageVariable.REGION_ALARM.add(1);
        StorageVariable.PAGE_ALARM.add(size >>> PAGE_SHIFT);
        return region;
    }

    /** Forgets the regions that start in a range of addresses. */
    public synchronized void removeRegions(long start, long end) {
        List<Region> removed = regions.subList(indexOf(start), indexOf(end));
        for (Region region : removed) {
            enter(region, null);
            usedBytes -= region.bytes();
        }
        removed.clear();
    }

    /** Forgets the regions that are hidden, in one pass however they are scattered. */
    public synchronized void removeHiddenRegions() {
        int kept = 0;
        for (Region region : regions) {
            if (region.isHidden()) {
                enter(region, null);
                usedBytes -= region.bytes();
            } else {
                regions.set(kept++, region);
            }
        }
        regions.subList(kept, regions.size()).clear();
    }

    @SuppressWarnings("NullAway") // Free pages are null, but regionOf is asked only about the others.
    private void enter(Region pages, @Nullable Region owner) {
        snapshot = null;
        for (int page = page(pages.start()); page < page(pages.end()); page++) {
            if (chunks[page >>> CHUNK_SHIFT] == null) {
                chunks[page >>> CHUNK_SHIFT] = new Region[CHUNK_PAGES];
            }
            chunks[page >>> CHUNK_SHIFT][page & CHUNK_PAGES - 1] = owner;
        }
    }

    /** The number of regions that start below an address. */
    private int indexOf(long address) {
        int low = address >= top() ? regions.size() : 0;
        int high = regions.size();
        while (low < high) {
            int middle = low + high >>> 1;
            if (regions.get(middle).start() < address) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
