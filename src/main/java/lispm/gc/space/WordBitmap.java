package lispm.gc.space;

import lispm.memory.Memory;
import lispm.memory.Word;

/** A bit for each word of the heap. The words whose bits share a {@code long} are a pagelet. */
public record WordBitmap(SideTable table) {
    public static final long PAGELET_BYTES = (long) Long.SIZE * Word.BYTES;

    private static final int PAGELET_SHIFT = 9;
    private static final int WORD_SHIFT = 3;

    public WordBitmap() {
        this(SideTable.of(PAGELET_BYTES, Word.BYTES));
    }

    /** The place of a word in its pagelet. */
    public static int index(long address) {
        return (int) (address >>> WORD_SHIFT) & Long.SIZE - 1;
    }

    private long entry(long address) {
        return table.base() + (address >>> PAGELET_SHIFT << WORD_SHIFT);
    }

    /** The bits of the pagelet that holds an address, with its first word at the right. */
    public long pagelet(long address) {
        return Memory.get(entry(address));
    }

    public boolean get(long address) {
        return (pagelet(address) >>> index(address) & 1) != 0;
    }

    public void set(long address) {
        Memory.put(entry(address), pagelet(address) | 1L << index(address));
    }

    public void set(long start, long end) {
        for (long address = start; address < end; address = (address | PAGELET_BYTES - 1) + 1) {
            long count = Math.min(end - address >>> WORD_SHIFT, Long.SIZE);
            Memory.put(entry(address), pagelet(address) | -1L >>> Long.SIZE - count << index(address));
        }
    }

    public void clear(long address) {
        Memory.put(entry(address), pagelet(address) & ~(1L << index(address)));
    }

    public void clear(Span span) {
        table.clear(span);
    }

    /** The first word from an address on whose bit is set; {@code end} if there is none. */
    public long nextSet(long address, long end) {
        return next(address, end, 0);
    }

    public long nextClear(long address, long end) {
        return next(address, end, -1);
    }

    private long next(long start, long end, long inversion) {
        for (long address = start; address < end; address = (address | PAGELET_BYTES - 1) + 1) {
            long bits = (pagelet(address) ^ inversion) >>> index(address);
            if (bits != 0) {
                return Math.min(end, address + (long) Long.numberOfTrailingZeros(bits) * Word.BYTES);
            }
        }
        return end;
    }
}
