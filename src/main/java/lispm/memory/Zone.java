package lispm.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the equal slices of the heap's address range, with the page table for that slice. An address's top bits name
 * its zone, so "is this young?" is a shift and a compare. The range is fixed, so worlds load without relocation.
 */
public final class Zone {
    public static final int SHIFT = 36;
    public static final long SPAN = 1L << SHIFT;
    public static final int PAGE_SHIFT = 16;
    public static final long PAGE_BYTES = 1L << PAGE_SHIFT;

    public static final int STATIC_NUMBER = 2;
    public static final int NURSERY_NUMBER = 5;
    public static final long BASE = STATIC_NUMBER * SPAN;
    public static final long END = (NURSERY_NUMBER + 1) * SPAN;

    /** Objects that never move and are never reclaimed. */
    public static final Zone STATIC = new Zone(STATIC_NUMBER);
    /** Where the dynamic objects of a world are when it has just been loaded. */
    public static final Zone EVEN = new Zone(STATIC_NUMBER + 1);

    public static final Zone ODD = new Zone(STATIC_NUMBER + 2);
    public static final Zone NURSERY = new Zone(NURSERY_NUMBER);
    public static final List<Zone> ALL = List.of(STATIC, EVEN, ODD, NURSERY);

    private static final Zone[] BY_NUMBER = {STATIC, EVEN, ODD, NURSERY};

    static {
        Host.reserve(BASE, END - BASE);
    }

    private final int number;
    private final List<Region> regions = new ArrayList<>();
    private Region[] pages = new Region[256];
    private int usedPages;
    private int touchedPages;

    private Zone(int number) {
        this.number = number;
    }

    /** The region that holds an address, or null if the address is in no region. */
    public static @Nullable Region find(long address) {
        if (address < BASE || address >= END) {
            return null;
        }
        Zone zone = BY_NUMBER[(int) (address >>> SHIFT) - STATIC_NUMBER];
        int page = page(address);
        return page < zone.usedPages ? zone.pages[page] : null;
    }

    /** As {@link #find}, for an address known to be in use. */
    public static Region regionOf(long address) {
        return BY_NUMBER[(int) (address >>> SHIFT) - STATIC_NUMBER].pages[page(address)];
    }

    /** Whether a word is the same bits for ever, so that code may embed it. */
    public static boolean isFixed(long word) {
        return !Word.isPointer(word) || STATIC.contains(Word.address(word));
    }

    private static int page(long address) {
        return (int) ((address & SPAN - 1) >>> PAGE_SHIFT);
    }

    public int number() {
        return number;
    }

    public long base() {
        return number * SPAN;
    }

    public boolean contains(long address) {
        return address >>> SHIFT == number;
    }

    public long usedBytes() {
        return usedPages * PAGE_BYTES;
    }

    /** In address order. The list grows as regions are added. */
    public List<Region> regions() {
        return regions;
    }

    /** Adds a region of whole pages. Its memory holds whatever was there last. */
    public Region addRegion(Area area, Region.Kind kind, long bytes) {
        int count = Math.toIntExact(Math.ceilDiv(bytes, PAGE_BYTES));
        long start = base() + usedBytes();
        Region region = new Region(area, kind, start, start + count * PAGE_BYTES);
        if (usedPages + count > pages.length) {
            pages = Arrays.copyOf(pages, 2 * (usedPages + count));
        }
        Arrays.fill(pages, usedPages, usedPages + count, region);
        usedPages += count;
        touchedPages = Math.max(touchedPages, usedPages);
        regions.add(region);
        StorageVariable.REGION_ALARM.add(1);
        StorageVariable.PAGE_ALARM.add(count);
        return region;
    }

    /** Forgets every region, and gives the system all memory past the first {@code keptBytes}. */
    public void vacate(long keptBytes) {
        int keptPages = (int) Math.min(touchedPages, keptBytes >>> PAGE_SHIFT);
        if (keptPages < touchedPages) {
            Host.discard(base() + keptPages * PAGE_BYTES, (touchedPages - keptPages) * PAGE_BYTES);
        }
        touchedPages = keptPages;
        usedPages = 0;
        regions.clear();
    }
}
