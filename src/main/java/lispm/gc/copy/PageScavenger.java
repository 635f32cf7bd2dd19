package lispm.gc.copy;

import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import lispm.gc.copy.CopySpace.Range;
import lispm.gc.space.LongList;
import lispm.gc.space.PagePool;
import lispm.gc.space.Scanner;
import lispm.gc.space.SideTable;
import lispm.gc.space.Span;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * One cycle of mostly-copying collection, done a page at a time while the program runs. The condemned regions are white.
 * One that a stack may point into, or that is large, is promoted where it lies; objects are copied out of the others.
 * Words that may point at white objects are grey, and the program must {@link #blacken} their page before it uses them.
 *
 * <p>Colour is kept for pages of 4 KB, which bounds the work of one blackening. Copies are added to a page after it has
 * been scanned, so a page's entry is the address from which it is grey, or zero. Only {@link #isGrey} may be called by
 * several threads at once.
 */
public final class PageScavenger extends Evacuator {
    public static final long PAGE_BYTES = 4096;

    private static final long RUN_BYTES = 256 * Word.BYTES;
    private static final SideTable GREY_FROM = SideTable.of(PAGE_BYTES, Word.BYTES);
    private static final SideTable WHITE_AND_LARGE = SideTable.of(Zone.PAGE_BYTES, 1);

    private final List<Region> condemned;
    private final CopySpace copies;
    private final ArrayDeque<Range> greyRanges = new ArrayDeque<>();
    private final Scanner shading = this::shade;
    private final List<Roots.Stack> ambiguous = new ArrayList<>();

    private int pinnedRegions;
    private long whiteBytes;
    private final AtomicLong scannedBytes = new AtomicLong();

    // While isReached is asking, a large region is not promoted, but noted.
    private boolean probing;
    private boolean metLargeRegion;

    public PageScavenger(List<Region> condemned, PagePool pool) {
        super(true);
        this.condemned = condemned;
        copies = new CopySpace(pool.space(PageScavenger::shadeFutureCopies));
        for (Region region : condemned) {
            region.setHidden(true);
            whiteBytes += region.bytes();
        }
    }

    /** Takes the old words that may point at white objects. */
    public Scanner shading() {
        return shading;
    }

    /** Ends the stop with which a cycle begins. Unless the stacks are taken as exact, it changes none of their words. */
    public void takeRoots(boolean exact) {
        LongList candidates = exact ? new LongList() : ambiguousAddresses();
        for (int i = 0; i < candidates.size(); i++) {
            Region region = Zone.regionOf(candidates.get(i));
            if (region.isHidden()) {
                promote(region);
                pinnedRegions++;
            }
        }
        for (Region region : condemned) {
            if (region.isHidden() && region.bytes() > Zone.PAGE_BYTES) {
                markLarge(region, true);
                include(region);
            } else if (region.isHidden()) {
                condemn(region, copies, region.area());
            }
        }
        Roots.traceDirect(this);
        copies.publish();
        for (int i = 0; i < candidates.size(); i++) {
            blacken(candidates.get(i));
        }
    }

    /** An address in each page into which a word of a running stack, dead or alive, could point. */
    private LongList ambiguousAddresses() {
        ambiguous.addAll(RunningStacks.find());
        LongList addresses = new LongList();
        long lastPage = 0;
        for (Roots.Stack stack : ambiguous) {
            for (long slot = stack.base(), top = stack.top(); slot < top; slot += Word.BYTES) {
                long word = Memory.get(slot);
                long page = Word.address(word) & -PAGE_BYTES;
                if (Word.isPointer(word) && page != lastPage && !Zone.STATIC.contains(page) && Zone.isInRegion(page)) {
                    addresses.add(page);
                    lastPage = page;
                }
            }
        }
        return addresses;
    }

    private void promote(Region region) {
        region.setHidden(false);
        whiteBytes -= region.bytes();
        shading.scanPart(region, region.start(), region.top());
    }

    private static void markLarge(Region region, boolean white) {
        for (long page = region.start(); page < region.end(); page += Zone.PAGE_BYTES) {
            Memory.putByte(WHITE_AND_LARGE.entry(page), (byte) (white ? 1 : 0));
        }
    }

    private void shade(long start, long end) {
        if (!Zone.regionOf(start).isHidden()) {
            markGrey(start, end);
            greyRanges.add(new Range(start, end));
        }
    }

    private static void shadeFutureCopies(Region region) {
        if (region.kind() != Region.Kind.RAW) {
            markGrey(region.start(), region.end());
        } else {
            markBlack(region);
        }
    }

    /** For a new region. A page that was never filled stays grey from its top until it is used again. */
    public static void markBlack(Region region) {
        GREY_FROM.clear(new Span(region.start(), region.end()));
    }

    private static void markGrey(long start, long end) {
        for (long page = start & -PAGE_BYTES; page < end; page += PAGE_BYTES) {
            Memory.put(GREY_FROM.entry(page), page);
        }
    }

    /** The address may be on a stack. */
    public static boolean isGrey(long address) {
        long from = Memory.get(GREY_FROM.entry(address & SideTable.ADDRESS_MASK));
        VarHandle.acquireFence();
        return from != 0 && address >= from && address < Zone.END;
    }

    /** Scans the page of an address, and any copies that this adds to it. */
    public void blacken(long address) {
        long entry = GREY_FROM.entry(address);
        long from = Memory.get(entry);
        if (from == 0) {
            return;
        }
        Region region = Zone.regionOf(address);
        long end = (address | PAGE_BYTES - 1) + 1;
        for (long limit = Math.min(end, region.top()); from < limit; limit = Math.min(end, region.top())) {
            scanPart(region, from, limit);
            copies.publish();
            scannedBytes.addAndGet(limit - from);
            from = limit;
        }
        VarHandle.releaseFence();
        // The program's own new objects may follow on a static page.
        Memory.put(entry, from == end || region.area().isStatic() ? 0 : from);
    }

    /** Blackens one page, and says whether there was any. */
    public boolean step() {
        copies.publish();
        Range range = greyRanges.isEmpty() ? copies.takeUnscanned() : greyRanges.pop();
        if (range != null) {
            long nextPage = (range.start() | PAGE_BYTES - 1) + 1;
            if (nextPage < range.end()) {
                greyRanges.push(new Range(nextPage, range.end()));
            }
            blacken(range.start());
        }
        return range != null;
    }

    /** Lets a holder of words trace them in the middle of the cycle. */
    public void traceWith(Consumer<Tracer> holder) {
        holder.accept(this);
        copies.publish();
    }

    /** Ends a cycle that has nothing grey left, and returns the regions that are still white. */
    public List<Region> end() {
        Roots.sweep(this);
        pardon();
        List<Region> white = new ArrayList<>();
        for (Region region : condemned) {
            if (region.isHidden()) {
                markLarge(region, false);
                white.add(region);
            }
        }

        return white;
    }

    public long scannedBytes() {
        return scannedBytes.get();
    }

    public long whiteBytes() {
        return whiteBytes;
    }

    public long movedWords() {
        return copiedWords();
    }

    public int pinnedRegions() {
        return pinnedRegions;
    }

    @Override
    public void traceStack(Roots.Stack stack) {
        if (!ambiguous.contains(stack)) {
            stack.trace(this);
        }
    }

    @Override
    public boolean isReached(long word) {
        probing = true;
        metLargeRegion = false;
        boolean reached = super.isReached(word);
        probing = false;
        return reached && !metLargeRegion;
    }

    /** A large region has no route, so it stays in any case. */
    @Override
    boolean isPinned(long address) {
        if (Memory.getByte(WHITE_AND_LARGE.entry(address)) != 0) {
            metLargeRegion = true;
            if (!probing) {
                markLarge(Zone.regionOf(address), false);
                promote(Zone.regionOf(address));
            }
        }
        return false;
    }

    @Override
    long longestRunBytes() {
        return RUN_BYTES;
    }
}
