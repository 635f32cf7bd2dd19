package lispm.gc;

import java.util.function.LongPredicate;
import lispm.gc.space.ListRuns;
import lispm.gc.space.LongList;
import lispm.gc.space.Scanner;
import lispm.gc.space.WordBitmap;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Tracer;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Finds what some words lead to, in any zone and under any collector, and moves nothing. It runs between collections.
 * The holders of weak roots are told that everything is reached, since only a collector may make them let go.
 */
public final class Reachability implements Tracer, Scanner, AutoCloseable {
    /** Set for each list cell that has been reached, and for every word of a structure. */
    private final WordBitmap marks = new WordBitmap();

    private final LongList waiting = new LongList();
    private long count;

    /** Marks everything that a word leads to. */
    @Override
    public long trace(long word) {
        claim(word);
        while (waiting.size() > 0) {
            visit(waiting.removeLast());
        }
        return word;
    }

    @Override
    public void scan(long start, long end) {
        traceSlots(start, end);
    }

    @Override
    public boolean isReached(long word) {
        return true;
    }

    /** Whether the list cell at an address, or the structure around it, has been marked. */
    public boolean has(long address) {
        return marks.get(address);
    }

    /** How many cells and structures have been marked. */
    public long count() {
        return count;
    }

    /** Marks a structure but nothing that it holds. */
    public void exclude(long structure) {
        marks.set(Word.address(structure));
    }

    private void claim(long word) {
        long address = Word.address(word);
        Region region = Word.isPointer(word) ? Zone.find(address) : null;
        if (region != null) {
            claimAt(region.objectStart(word));
        }
    }

    private void claimAt(long address) {
        if (!marks.get(address)) {
            marks.set(address);
            waiting.add(address);
            count++;
        }
    }

    private void visit(long address) {
        Region region = Zone.regionOf(address);
        long first = Memory.get(address);
        if (region.kind() != Region.Kind.LIST) {
            long end = address + region.wordsAt(address) * Word.BYTES;
            marks.set(address, end);
            // The only pointer in a raw structure is a forwarded header.
            long endOfPointers = region.kind() == Region.Kind.BOXED ? end : address + Word.BYTES;
            for (long slot = address; slot < endOfPointers; slot += Word.BYTES) {
                claim(Memory.get(slot));
            }
            return;
        }
        if (Word.cdrCode(first) == Word.CDR_NEXT) {
            claimAt(address + Word.BYTES);
        } else if (ListRuns.isFullCell(first)) {
            claim(Memory.get(address + Word.BYTES));
        }
        claim(first);
    }

    /** Puts nil in place of some pointers, which only garbage may hold, so that their objects' words can be used again. */
    public static void erasePointers(LongPredicate isDead) {
        for (Zone zone : Zone.ALL) {
            for (Region region : zone.regions()) {
                long end = region.kind() == Region.Kind.RAW ? region.start() : region.top();
                for (long slot = region.start(); slot < end; slot += Word.BYTES) {
                    long word = Memory.get(slot);
                    if (isDead.test(word)) {
                        Memory.put(slot, Word.NIL | word & Word.PLACE_MASK);
                    }
                }
            }
        }
    }

    @Override
    public void close() {
        marks.table().release();
    }
}
