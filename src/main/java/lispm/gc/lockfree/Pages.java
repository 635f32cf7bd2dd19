package lispm.gc.lockfree;

import java.lang.invoke.VarHandle;
import lispm.gc.space.SideTable;
import lispm.gc.space.Span;
import lispm.memory.Memory;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Whose each page is, whether it is in a fromspace, and whether any of its words may have later versions. */
final class Pages {
    private static final SideTable STATES = SideTable.of(Zone.PAGE_BYTES, 1);
    private static final SideTable VERSIONED = SideTable.of(Zone.PAGE_BYTES, 1);

    /** The state of a page in a fromspace. One in a tospace has its owner's number, plus one. */
    private static final byte OLD = -1;

    private Pages() {}

    /** Static storage, the world that the machine started with and the stacks never move, and are updated in place. */
    static boolean isFixed(long address) {
        return address < Zone.ODD.base() || address >= Zone.END;
    }

    static boolean isOld(long address) {
        VarHandle.acquireFence();
        return !isFixed(address) && Memory.getByte(STATES.entry(address)) == OLD;
    }

    static boolean pointsToOld(long word) {
        return Word.isPointer(word) && isOld(Word.address(word));
    }

    static boolean isOwnedBy(int processor, long address) {
        return Memory.getByte(STATES.entry(address)) == processor + 1;
    }

    static void give(Region region, int processor) {
        fill(STATES, region, (byte) (processor + 1));
    }

    static void condemn(Region region) {
        fill(STATES, region, OLD);
    }

    static void clear(Region region) {
        fill(STATES, region, (byte) 0);
        fill(VERSIONED, region, (byte) 0);
    }

    static boolean mayHaveVersions(long address) {
        VarHandle.acquireFence();
        return Mutators.SEVERAL && Memory.getByte(VERSIONED.entry(address)) != 0;
    }

    static void expectVersions(long address) {
        if (!mayHaveVersions(address)) {
            Memory.putByte(VERSIONED.entry(address), (byte) 1);
            VarHandle.fullFence();
        }
    }

    private static void fill(SideTable table, Region region, byte value) {
        for (long page = region.start(); page < region.end(); page += Zone.PAGE_BYTES) {
            Memory.putByte(table.entry(page), value);
        }
    }

    /** Zeroes a region's part of a table that has a word for each word. One page's part keeps its memory for next time. */
    static void clearWords(SideTable table, Region region) {
        if (region.bytes() > Zone.PAGE_BYTES) {
            table.clear(new Span(region.start(), region.end()));
        } else {
            Memory.clear(table.entry(region.start()), table.entry(region.top()));
        }
    }
}
