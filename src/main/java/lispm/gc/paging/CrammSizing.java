package lispm.gc.paging;

import lispm.gc.BasicCollector;
import lispm.memory.Zone;

/**
 * CRAMM's model (the paper's section 3.1): the heap changes by the change wanted in the working set, less the change
 * expected in copied survivors, over the utilisation. It is kept here as the allocable space, which is the heap's size
 * times its utilisation. A nursery takes all of that space that is free, as in Appel's collector.
 */
final class CrammSizing {
    private static final long LEAST_ALLOWANCE = 1L << 18;
    private static final long LEAST_RESERVE = 1L << 19;
    private static final int BUDGET_PER_RESERVED_BYTE = 32;

    /** When the live data does not fit, collecting more often than this would only page more. */
    private static final int LIVE_PER_FREE_BYTE = 4;

    /** A full collection is due when the nursery is down to one part in so many of what the last one left. */
    private static final int NURSERY_SHRINKAGE = 4;

    private final Pager pager;
    private final long mostAllocable;
    private final double utilisation;
    private final SurvivorForecast survivors = new SurvivorForecast();

    private long allocable;
    private long availableAtResize;

    /** The allocable space less the available memory, as the last full collection wanted it. */
    private long provenExcess;

    private long mostUsed;
    private long usedBefore;
    private long usedAfter = BasicCollector.usedBytes();
    private long leastNursery;
    private boolean isFullCollectionDue;

    /** At worst the first collection touches the whole heap, so that begins as large as the memory. */
    CrammSizing(Pager pager, long mostAllocable, long mostHeapBytes) {
        this.pager = pager;
        this.mostAllocable = mostAllocable;
        this.utilisation = (double) mostAllocable / (double) mostHeapBytes;
        resizeForAll((long) (utilisation * (double) available()));
    }

    long heapBytes() {
        return (long) ((double) allocable / utilisation);
    }

    long allowance() {
        return Math.max(LEAST_ALLOWANCE, allocable - BasicCollector.usedBytes());
    }

    /** Asks for a collection at once if memory has been taken away, and what is free would barely hold the survivors. */
    boolean poll() {
        boolean isPressed = available() < availableAtResize - LEAST_ALLOWANCE
                && available() - pager.residentBytes() < survivors.maximum() + LEAST_ALLOWANCE;
        isFullCollectionDue |= isPressed;
        return isPressed;
    }

    /** Says whether the collection must be a full one. */
    boolean beforeCollection() {
        usedBefore = BasicCollector.usedBytes();
        mostUsed = Math.max(mostUsed, usedBefore);
        return isFullCollectionDue;
    }

    void afterCollection(boolean wasFull, long movedBytes) {
        long copied = copies() ? movedBytes : 0;
        long nursery = usedBefore - usedAfter;
        long uncollected = copies() ? usedAfter - Zone.STATIC.usedBytes() : 0;
        usedAfter = BasicCollector.usedBytes();
        if (wasFull) {
            resizeForAll(modelled(survivors.changeAfter(copied)));
        } else if (2 * nursery >= allocable) {
            double survival = (double) copied / (double) nursery;
            long wanted = modelled((long) ((double) uncollected * (1 + survival)));
            // The young may die while the old live, so only a full collection can show that a larger heap would fit.
            resize(Math.min(wanted, available() + provenExcess));
        } else if (available() > availableAtResize + LEAST_ALLOWANCE) {
            // A small nursery says nothing of the working set, but the last full collection still holds.
            resize(Math.max(allocable, available() + provenExcess));
        }
        isFullCollectionDue = !wasFull && allocable - usedAfter < leastNursery;
    }

    /** The working set goes with the space that was filled, which is less than the allocable if a collection came early. */
    private long modelled(long survivorChange) {
        return mostUsed + available() - pager.workingSetBytes() - survivorChange;
    }

    private void resizeForAll(long wanted) {
        provenExcess = wanted - available();
        resize(Math.max(wanted, usedAfter + Math.max(2 * LEAST_ALLOWANCE, usedAfter / LIVE_PER_FREE_BYTE)));
        leastNursery = Math.max(LEAST_ALLOWANCE, (allocable - usedAfter) / NURSERY_SHRINKAGE);
    }

    private void resize(long wanted) {
        allocable = Math.min(Math.max(wanted, usedAfter), mostAllocable);
        availableAtResize = available();
        mostUsed = 0;
        pager.resetWorkingSet();
    }

    /** A little is held back, because a collection that is one page short faults on every page. */
    private long available() {
        return pager.budgetBytes() - Math.max(LEAST_RESERVE, pager.budgetBytes() / BUDGET_PER_RESERVED_BYTE);
    }

    /** A collector that slides needs no second page for a survivor, and so keeps no half of the heap in reserve. */
    private boolean copies() {
        return utilisation <= 0.5;
    }
}
