package lispm.gc.compact;

import lispm.gc.space.ListRuns;
import lispm.gc.space.LongList;
import lispm.gc.space.Scanner;
import lispm.gc.space.Span;
import lispm.gc.space.WordBitmap;
import lispm.memory.Header;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Sets the bit of every word of every reachable object in a span, without a stack: the way back is kept in the
 * pointers that were followed, and they are restored on return.
 *
 * <p>An object's words are visited downwards, wrapping round at its header, so that the last is the one that the
 * pointer addressed. An inverted pointer keeps its tag, and holds the address of the previous one and the number of
 * words left to visit in its own object. An object too big for that count waits in a list.
 *
 * <p>Pointers to a forwarded structure are snapped. Those to a forwarded cons are not, because the cell before it may
 * lead there without a pointer.
 */
final class Marker implements Tracer, Scanner, Runnable {
    private static final int COUNT_BITS = 20;
    private static final long MOST_WORDS = 1L << COUNT_BITS;

    private final WordBitmap marks;
    private final long lowest;
    private final long highest;

    /** The starts and ends of objects of more than {@link #MOST_WORDS}. */
    private final LongList waiting = new LongList();

    // The first word to visit in the object that was claimed last, and how many it has; zero for none.
    private long firstSlot;
    private long slotCount;

    private long lowestSnapped = Zone.END;

    Marker(WordBitmap marks, Span span) {
        this.marks = marks;
        this.lowest = span.start();
        this.highest = span.end();
    }

    @Override
    public long trace(long word) {
        if (!isUnmarked(word)) {
            return word;
        }
        long root = claim(word);
        if (slotCount > 0) {
            markFromClaimed();
        }
        return root;
    }

    @Override
    public boolean isReached(long word) {
        return !isUnmarked(snap(word));
    }

    @Override
    public void scan(long start, long end) {
        traceSlots(start, end);
    }

    /** Marks from the objects that wait. */
    @Override
    public void run() {
        while (waiting.size() > 0) {
            long end = waiting.removeLast();
            scan(waiting.removeLast(), end);
        }
    }

    /** No pointer to an address below this has been changed. */
    long lowestSnapped() {
        return lowestSnapped;
    }

    private boolean isUnmarked(long word) {
        long address = Word.address(word);
        return address >= lowest && address < highest && Word.isPointer(word) && !marks.get(address);
    }

    private void markFromClaimed() {
        long back = 0;
        long slot = firstSlot;
        long left = slotCount - 1;
        while (true) {
            long word = Memory.get(slot);
            if (isUnmarked(word)) {
                long pointer = claim(word);
                if (slotCount > 0) {
                    Memory.put(slot, Word.withAddress(pointer, back / Word.BYTES << COUNT_BITS | left));
                    back = slot;
                    slot = firstSlot;
                    left = slotCount - 1;
                    continue;
                }
                Memory.put(slot, pointer);
            }
            while (left == 0) {
                if (back == 0) {
                    return;
                }
                word = Memory.get(back);
                Memory.put(back, Word.withAddress(word, slot));
                slot = back;
                left = Word.address(word) & MOST_WORDS - 1;
                back = (Word.address(word) >>> COUNT_BITS) * Word.BYTES;
            }
            left--;
            slot += ((Type.isHeader(Word.type(word)) ? Header.words(word) : 0) - 1) * Word.BYTES;
        }
    }

    /** Marks the object of a pointer, says which of its words are to be visited, and returns the pointer to keep. */
    private long claim(long word) {
        long address = Word.address(word);
        Region region = Zone.regionOf(address);
        if (region.kind() == Region.Kind.LIST) {
            claim(address, endOfUnmarkedRun(address), address, true);
            return word;
        }
        long start = Type.pointsToCell(Word.type(word)) ? region.structureStart(address) : address;
        long header = Memory.get(start);
        if (Word.type(header) == Type.HEADER_FORWARD) {
            long snapped = Word.withAddress(word, Word.address(Memory.get(address)));
            slotCount = 0;
            lowestSnapped = Math.min(lowestSnapped, start);
            return isUnmarked(snapped) ? claim(snapped) : snapped;
        }
        claim(start, start + Header.words(header) * Word.BYTES, address, region.kind() == Region.Kind.BOXED);
        return word;
    }

    private void claim(long start, long end, long addressed, boolean holdsPointers) {
        marks.set(start, end);
        firstSlot = (addressed == start ? end : addressed) - Word.BYTES;
        slotCount = holdsPointers ? (end - start) / Word.BYTES : 0;
        if (slotCount > MOST_WORDS) {
            waiting.add(start);
            waiting.add(end);
            slotCount = 0;
        }
    }

    private long endOfUnmarkedRun(long cell) {
        long last = cell;
        while (Word.cdrCode(Memory.get(last)) == Word.CDR_NEXT && !marks.get(last + Word.BYTES)) {
            last += Word.BYTES;
        }
        boolean hasCdrWord = ListRuns.isFullCell(Memory.get(last)) && !marks.get(last + Word.BYTES);
        return last + (hasCdrWord ? 2L : 1L) * Word.BYTES;
    }

    /** Where a pointer leads once forwarded structures are left out. */
    private long snap(long word) {
        long pointer = word;
        while (isUnmarked(pointer) && Zone.regionOf(Word.address(pointer)).kind() != Region.Kind.LIST) {
            long first = Memory.get(Word.address(pointer));
            if (Word.type(first) != Type.HEADER_FORWARD && Word.type(first) != Type.BODY_FORWARD) {
                break;
            }
            pointer = Word.withAddress(pointer, Word.address(first));
        }
        return pointer;
    }
}
