package lispm.memory;

import java.util.BitSet;

/** A run of pages that belongs to one area and holds one kind of object, packed from its start to its top. */
public final class Region {
    /** What a region holds. Every word of a list or boxed region is tagged, so any part of one can be scanned alone. */
    public enum Kind {
        LIST,
        BOXED,
        RAW
    }

    private final Area area;
    private final Kind kind;
    private final long start;
    private final long end;
    private long top;

    // The words at which structures begin. Few regions are ever asked, so it is filled on demand.
    private final BitSet starts = new BitSet(0);
    private long parsed;

    private long vacantBytes;
    private boolean lent;
    private volatile boolean hidden;

    Region(Area area, Kind kind, long start, long end) {
        this.area = area;
        this.kind = kind;
        this.start = start;
        this.end = end;
        this.top = start;
        this.parsed = start;
    }

    public Area area() {
        return area;
    }

    public Kind kind() {
        return kind;
    }

    public long start() {
        return start;
    }

    public long end() {
        return end;
    }

    /** The end of the objects. While a {@link Cursor} fills the region, this lags until {@link Cursor#publish}. */
    public long top() {
        return top;
    }

    public void setTop(long top) {
        this.top = top;
    }

    /** A hidden region is being emptied while the program runs, which must not find a way into it. */
    public boolean isHidden() {
        return hidden;
    }

    public void setHidden(boolean hidden) {
        this.hidden = hidden;
    }

    public long bytes() {
        return end - start;
    }

    /** How much of the space below the top holds filler, not objects. Pinned objects and dead functions leave such gaps. */
    public long vacantBytes() {
        return vacantBytes;
    }

    /** Fills part of the region with one-word objects, so that it parses however much of that is used again. */
    public void vacate(long from, long to) {
        Memory.fill(from, to, kind == Kind.LIST ? Word.NIL | Word.CDR_NIL : Header.FILLER);
        vacantBytes += to - from;
        forgetStarts();
    }

    /** Hears that a structure is being put in a vacated gap. */
    public synchronized void occupy(long bytes) {
        vacantBytes -= bytes;
        forgetStarts();
    }

    /** A view of a vacated gap, for a {@link Cursor} to fill. Addresses in it still belong to this region. */
    public Region lend(long from, long to) {
        lent = true;
        vacantBytes -= to - from;
        return new Region(area, kind, from, to);
    }

    /** Ends all loans, and counts the whole region as occupied. */
    public void reclaimGaps() {
        if (lent) {
            forgetStarts();
        }
        lent = false;
        vacantBytes = 0;
    }

    private void forgetStarts() {
        starts.clear();
        parsed = start;
    }

    /** The address of the list cell or the structure that a pointer into this region leads into. */
    public long objectStart(long pointer) {
        long address = Word.address(pointer);
        return kind != Kind.LIST && Type.pointsToCell(Word.type(pointer)) ? structureStart(address) : address;
    }

    /** The address of the header of the structure that contains an allocated address. */
    public synchronized long structureStart(long address) {
        if (lent) {
            forgetStarts();
        }
        while (parsed <= address) {
            starts.set(index(parsed));
            parsed += wordsAt(parsed) * Word.BYTES;
        }
        return start + (long) starts.previousSetBit(index(address)) * Word.BYTES;
    }

    /** The size of the structure that starts at an address, even if it has been moved or replaced. */
    public long wordsAt(long address) {
        long header = Memory.get(address);
        return switch (Word.type(header)) {
            case Type.GC_FORWARD -> Zone.regionOf(Word.address(header)).wordsAt(Word.address(header));
            case Type.HEADER_FORWARD -> {
                long next = address + Word.BYTES;
                long limit = address < top ? top : end;
                while (next < limit && Word.type(Heap.loadRaw(next)) == Type.BODY_FORWARD) {
                    next += Word.BYTES;
                }
                yield (next - address) / Word.BYTES;
            }
            default -> Header.words(header);
        };
    }

    private int index(long address) {
        return (int) ((address - start) / Word.BYTES);
    }
}
