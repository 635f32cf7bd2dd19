package lispm.gc.copy;

import lispm.gc.space.SideTable;
import lispm.gc.space.Span;
import lispm.memory.Heap;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Identities that follow their objects, so that no table is hashed again after a flip. An object gets a serial number
 * when it is first hashed. Each semispace has its own part of the table, and a copy takes the number along.
 */
public final class HashLinks {
    private final SideTable numbers = SideTable.of(Word.BYTES, Word.BYTES);

    /** Which pages have any numbers; the others' entries are never read, so they take no memory. */
    private final SideTable linkedPages = SideTable.of(Zone.PAGE_BYTES, 1);

    private long lastNumber;

    /** A pointer into a structure is known by the structure's number and its own offset. */
    public long identity(long word) {
        if (Zone.isFixed(word) || Word.address(word) >= Zone.END) {
            return word;
        }
        long address = follow(Word.address(word));
        if (Zone.STATIC.contains(address)) {
            return Word.withAddress(word, address);
        }
        long start = Zone.regionOf(address).objectStart(Word.withAddress(word, address));
        if (numberOf(start) == 0) {
            link(start, ++lastNumber);
        }
        return Long.rotateLeft(address - start, Integer.SIZE) + numberOf(start);
    }

    /** The next flip will snap a forwarded object to its replacement, so they must have one identity. */
    private static long follow(long from) {
        long address = from;
        long word = Heap.load(address);
        while (Word.type(word) == Type.HEADER_FORWARD || Word.type(word) == Type.BODY_FORWARD) {
            address = Word.address(word);
            word = Heap.load(address);
        }
        return address;
    }

    /** The program has forwarded an object. If the replacement has an identity of its own, hashes must change. */
    public void noteForwarding(long from, long to) {
        if (numberOf(from) == 0) {
            return;
        }
        if (numberOf(to) == 0 && follow(to) == to && !Zone.STATIC.contains(to)) {
            link(to, numberOf(from));
        } else {
            Identity.noteMoves(true);
        }
    }

    void noteMove(long from, long to) {
        long number = numberOf(from);
        if (number != 0) {
            link(to, number);
        }
    }

    /** Drops the numbers of a semispace that has been emptied. */
    public void clear(Span span) {
        for (long page = linkedPages.nextMarked(span.start(), span.end());
                page < span.end();
                page = linkedPages.nextMarked(page, span.end())) {
            numbers.clear(new Span(page, page + Zone.PAGE_BYTES));
            Memory.putByte(linkedPages.entry(page), (byte) 0);
        }
    }

    private long numberOf(long address) {
        return Memory.getByte(linkedPages.entry(address)) == 0 ? 0 : Memory.get(numbers.entry(address));
    }

    private void link(long address, long number) {
        Memory.putByte(linkedPages.entry(address), (byte) 1);
        Memory.put(numbers.entry(address), number);
    }
}
