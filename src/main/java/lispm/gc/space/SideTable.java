package lispm.gc.space;

import lispm.memory.Host;
import lispm.memory.Memory;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * An entry for each aligned piece of the heap, zero at first, in address space that costs nothing until it is written.
 * It is a record so that HotSpot folds the arithmetic of a table that is a constant.
 *
 * @param pieceShift the base-two logarithm of a piece's size in bytes
 * @param entryShift the same for an entry
 */
public record SideTable(long base, int pieceShift, int entryShift) {
    /** Takes any address to one that has an entry, and leaves those of the heap as they are. */
    public static final long ADDRESS_MASK = 2 * Long.highestOneBit(Zone.END) - 1;

    private static final long DISCARD_GRAIN = 1L << 16;

    public static SideTable of(long pieceBytes, int entryBytes) {
        long base = Host.reserve(0, (ADDRESS_MASK + 1) / pieceBytes * entryBytes + Word.BYTES);
        return new SideTable(base, Long.numberOfTrailingZeros(pieceBytes), Integer.numberOfTrailingZeros(entryBytes));
    }

    /** Gives back the address space. */
    public void release() {
        Host.unreserve(base, entry(ADDRESS_MASK + 1) - base + Word.BYTES);
    }

    public long pieceBytes() {
        return 1L << pieceShift;
    }

    /** The address of the entry for an address. */
    public long entry(long address) {
        return base + (address >>> pieceShift << entryShift);
    }

    /** In a table of bytes, the first piece from an address on whose entry is not zero; {@code end} if there is none. */
    public long nextMarked(long address, long end) {
        for (long entry = entry(address), last = entry(end); entry < last; entry += Word.BYTES) {
            if (Memory.get(entry) != 0) {
                while (Memory.getByte(entry) == 0) {
                    entry++;
                }
                return Math.min(end, entry - base << pieceShift);
            }
        }
        return end;
    }

    /** Zeroes the entries of some pages, and gives the system the memory of a long run of them. */
    public void clear(Span span) {
        long first = entry(span.start());
        long last = entry(span.end());
        long firstWhole = Math.min(last, first + DISCARD_GRAIN - 1 & -DISCARD_GRAIN);
        long lastWhole = Math.max(firstWhole, last & -DISCARD_GRAIN);
        Memory.clear(first, firstWhole);
        Memory.clear(lastWhole, last);
        if (firstWhole < lastWhole) {
            Host.discard(firstWhole, lastWhole - firstWhole);
        }
    }
}
