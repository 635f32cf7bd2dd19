package lispm.gc.paging;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import lispm.gc.space.SideTable;
import lispm.memory.Memory;
import lispm.memory.VirtualMemory;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Keeps the heap within a budget of real memory, as CRAMM's kernel does (the paper's section 4). A page in use is on one
 * of three lists, unless it is wired. The active list is a clock. Pages that its hand finds unreferenced become
 * inactive, and the oldest inactive ones are evicted. A reference to an inactive or evicted page is a fault, which
 * records how deep in the lists the page lay and makes it active again.
 *
 * <p>A byte of flags for each page stands in for the hardware's referenced and modified bits. Only the Lisp thread
 * refers to the heap, so nothing here is locked.
 */
public final class Pager implements VirtualMemory {
    private static final int REFERENCED = 1;
    private static final int MODIFIED = 2;
    private static final int PREPAGED = 4;

    /** Pages leave this many at a time, so that neighbours share a disk operation. */
    private static final int CLUSTER_PAGES = 32;

    private static final int FEWEST_ACTIVE = 32;
    private static final int MOST_AGED_AT_ONCE = 8;

    private final SideTable flags = SideTable.of(PAGE_BYTES, 1);
    private final Disk disk = new Disk();
    private final PageList active = new PageList();
    private final PageList inactive = new PageList();
    private final PageList evicted = new PageList();
    private final Set<Integer> wired = new HashSet<>();

    /** Released pages that still have their memory, since a nursery soon wants the same ones again. */
    private final NavigableSet<Integer> vacant = new TreeSet<>();

    private final DepthHistogram references = new DepthHistogram();
    private final WorkingSet workingSet = new WorkingSet();
    private final InactiveTarget inactiveTarget = new InactiveTarget();
    private long periodStartNanos = CpuClock.nanos();
    private long nextAdjustmentNanos = System.nanoTime();
    private long budgetPages;
    private int residentAtEviction;

    Pager(long budgetBytes) {
        budgetPages = budgetBytes / PAGE_BYTES;
    }

    @Override
    public void noteRead(long address) {
        if (isInHeap(address) && (Memory.getByte(flags.entry(address)) & REFERENCED) == 0) {
            trap(pageOf(address), REFERENCED);
        }
    }

    @Override
    public void noteWrite(long address) {
        if (isInHeap(address) && Memory.getByte(flags.entry(address)) != (REFERENCED | MODIFIED)) {
            trap(pageOf(address), REFERENCED | MODIFIED);
        }
    }

    private void trap(int page, int use) {
        if (System.nanoTime() - nextAdjustmentNanos >= 0 || inactiveTarget.isOverdue()) {
            adjustInactiveTarget();
        }
        if (!active.contains(page) && !wired.contains(page)) {
            fault(page);
        }
        if (has(page, PREPAGED)) {
            disk.add(Meter.DISK_PREPAGES_USED, 1);
        }
        setFlags(page, flags(page) & MODIFIED | use);
    }

    private void fault(int page) {
        long start = System.nanoTime();
        if (inactive.contains(page)) {
            noteReference(page);
            inactive.remove(page);
            activate(page);
            disk.add(Meter.MINOR_FAULTS, 1);
            inactiveTarget.noteMinorFault(System.nanoTime() - start);
        } else if (evicted.contains(page)) {
            noteReference(page);
            evicted.remove(page);
            makeRoom(1);
            disk.read(List.of(page));
            activate(page);
        } else {
            vacant.remove(page);
            makeRoom(1);
            disk.add(Meter.FRESH_PAGES, 1);
            activate(page);
        }
    }

    private void noteReference(int page) {
        int depth = depthOf(page);
        references.add(depth);
        workingSet.noteDepth(depth);
    }

    /** Pages that were released after an eviction do not bring the evicted page any nearer. */
    private int depthOf(int page) {
        return inactive.contains(page)
                ? wired.size() + active.size() + inactive.position(page)
                : Math.max(residentPages(), residentAtEviction) + evicted.position(page);
    }

    private void activate(int page) {
        fillInactive(MOST_AGED_AT_ONCE);
        active.add(page);
        workingSet.noteActive(wired.size() + active.size());
    }

    private void adjustInactiveTarget() {
        long now = CpuClock.nanos();
        long period = now - periodStartNanos;
        if (period >= InactiveTarget.INTERVAL_NANOS || inactiveTarget.isOverdue()) {
            if (inactiveTarget.adjust(period, active.size(), inactive.size())) {
                fillInactive(InactiveTarget.LARGEST_REFILL);
            }
            periodStartNanos = now;
        }
        nextAdjustmentNanos = System.nanoTime() + InactiveTarget.INTERVAL_NANOS - (now - periodStartNanos);
    }

    private void fillInactive(int most) {
        for (int i = 0; i < most && inactive.size() < inactiveTarget.pages() && active.size() > FEWEST_ACTIVE; i++) {
            deactivateOne();
        }
    }

    /** Turns the clock's hand to a page that has not been referenced since it last came by. */
    private void deactivateOne() {
        int page = active.removeOldest();
        while (has(page, REFERENCED)) {
            setFlags(page, flags(page) & ~REFERENCED);
            disk.add(Meter.AGED_PAGES, 1);
            active.add(page);
            page = active.removeOldest();
        }
        inactive.add(page);
        disk.add(Meter.AGE_FLUSHED_PAGES, 1);
    }

    private void makeRoom(int pages) {
        long excess = residentPages() + vacant.size() + pages - budgetPages;
        if (excess <= 0) {
            return;
        }
        List<Integer> erased = new ArrayList<>();
        while (erased.size() < excess + CLUSTER_PAGES && !vacant.isEmpty()) {
            erased.add(vacant.removeLast());
        }
        disk.erase(erased);
        if (erased.size() < excess) {
            evictOldest(Math.max(excess - erased.size(), CLUSTER_PAGES));
        }
    }

    private void evictOldest(long count) {
        List<Integer> victims = new ArrayList<>();
        while (victims.size() < count && active.size() + inactive.size() > 0) {
            if (inactive.size() == 0) {
                disk.add(Meter.FINDCORE_EMERGENCIES, 1);
                deactivateOne();
            }
            disk.add(Meter.FINDCORE_STEPS, 1);
            victims.add(inactive.removeOldest());
        }
        evict(victims);
    }

    private void evict(List<Integer> victims) {
        disk.evict(victims, victims.stream().filter(page -> has(page, MODIFIED)).toList());
        for (int page : victims) {
            disk.add(Meter.DISK_PREPAGES_NOT_USED, has(page, PREPAGED) ? 1 : 0);
            setFlags(page, 0);
            evicted.add(page);
        }
        residentAtEviction = residentPages();
    }

    /** Garbage is never read again, but a memory too small to hold it until now pays to write it, so its depth counts. */
    @Override
    public void release(long start, long end) {
        for (int page = pageOf(start); page < pageOf(end); page++) {
            if (inactive.contains(page) || evicted.contains(page)) {
                workingSet.noteDepth(depthOf(page));
            }
        }
        List<Integer> onDisk = new ArrayList<>();
        for (int page = pageOf(start); page < pageOf(end); page++) {
            if (active.remove(page) || inactive.remove(page)) {
                setFlags(page, 0);
                vacant.add(page);
            } else if (evicted.remove(page)) {
                onDisk.add(page);
            }
        }
        disk.erase(onDisk);
    }

    /** Reads the evicted pages that a range touches, or as many of them as fit. */
    public void pageIn(long start, long end) {
        List<Integer> wanted = new ArrayList<>();
        for (int page = pageOf(start); page * PAGE_BYTES < end && wanted.size() < budgetPages - wired.size(); page++) {
            if (evicted.remove(page)) {
                wanted.add(page);
            }
        }
        makeRoom(wanted.size());
        disk.read(wanted);
        for (int page : wanted) {
            setFlags(page, PREPAGED);
            active.add(page);
        }
    }

    public void pageOut(long start, long end) {
        List<Integer> victims = new ArrayList<>();
        for (int page = pageOf(start); page * PAGE_BYTES < end; page++) {
            if (active.remove(page) || inactive.remove(page)) {
                victims.add(page);
            }
        }
        evict(victims);
    }

    /** Refuses, and returns false, once half of the budget is wired. */
    public boolean wire(long address, boolean wanted) {
        int page = pageOf(address);
        if (!wanted) {
            if (wired.remove(page)) {
                active.add(page);
            }
        } else if (wired.size() < budgetPages / 2) {
            noteRead(address);
            active.remove(page);
            inactive.remove(page);
            wired.add(page);
        }
        return wired.contains(page) == wanted;
    }

    void setBudget(long bytes) {
        budgetPages = bytes / PAGE_BYTES;
        makeRoom(0);
    }

    long budgetBytes() {
        return budgetPages * PAGE_BYTES;
    }

    long residentBytes() {
        return residentPages() * PAGE_BYTES;
    }

    long workingSetBytes() {
        return workingSet.pages(disk.faultNanos()) * PAGE_BYTES;
    }

    void resetWorkingSet() {
        workingSet.reset(wired.size() + active.size());
    }

    long freeDiskBytes() {
        return disk.freeBytes();
    }

    /** The major faults that the run so far would have taken in some amount of memory. */
    public long predictedFaults(long bytes) {
        return references.faultsIn(bytes / PAGE_BYTES);
    }

    public long count(Meter meter) {
        return disk.count(meter);
    }

    Map<String, Long> counts() {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("memory_words", budgetBytes() / Word.BYTES);
        counts.put("working_set_words", workingSetBytes() / Word.BYTES);
        counts.put("active_pages", (long) active.size());
        counts.put("inactive_pages", (long) inactive.size());
        counts.put("evicted_pages", (long) evicted.size());
        for (Meter meter : Meter.values()) {
            counts.put(meter.key(), count(meter));
        }
        return counts;
    }

    private int residentPages() {
        return wired.size() + active.size() + inactive.size();
    }

    private static boolean isInHeap(long address) {
        return address >= Zone.BASE && address < Zone.END;
    }

    private static int pageOf(long address) {
        return (int) (address / PAGE_BYTES);
    }

    private boolean has(int page, int flag) {
        return (flags(page) & flag) != 0;
    }

    private int flags(int page) {
        return Memory.getByte(flags.entry(page * PAGE_BYTES));
    }

    private void setFlags(int page, int bits) {
        Memory.putByte(flags.entry(page * PAGE_BYTES), (byte) bits);
    }
}
