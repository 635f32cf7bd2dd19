package lispm.gc;

import lispm.memory.Cursor;
import lispm.memory.Header;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * One copying pass out of some condemned zones.
 *
 * <p>Lists are copied cdr first and forwarded cell by cell, so a pointer into the middle of a list keeps only the tail
 * alive. A pointer into a structure keeps all of it and keeps its offset. The indirections left by rplacd and by
 * growing an array are snapped.
 */
final class Evacuator implements Tracer, CopySpace.Scanner, Runnable {
    private static final int FULL_CELL = 2 * Word.BYTES;
    private static final int BULK_COPY_BYTES = 256;

    private final CopySpace target;
    private final boolean compactLists;
    private final long condemnedZones;

    /** With {@code compactLists}, chains of ordinary conses become cdr-coded; otherwise cells keep their form. */
    Evacuator(CopySpace target, boolean compactLists, Zone... condemned) {
        this.target = target;
        this.compactLists = compactLists;
        long zones = 0;
        for (Zone zone : condemned) {
            zones |= 1L << zone.number();
        }
        this.condemnedZones = zones;
    }

    /** Traces the roots and all that they reach, and returns the number of words copied. */
    long finish() {
        Roots.traceAll(this, this);
        return target.takeCopiedWords();
    }

    @Override
    public void run() {
        target.drain(this);
    }

    @Override
    public void scan(long start, long end) {
        for (long slot = start; slot < end; slot += Word.BYTES) {
            long word = Memory.get(slot);
            if (isCondemnedPointer(word)) {
                Memory.put(slot, evacuate(word));
            }
        }
    }

    @Override
    public long trace(long word) {
        return isCondemnedPointer(word) ? evacuate(word) : word;
    }

    @Override
    public boolean isReached(long word) {
        return !isCondemnedPointer(word) || Word.type(Memory.get(snap(Word.address(word)))) == Type.GC_FORWARD;
    }

    private boolean isCondemnedPointer(long word) {
        return Word.isPointer(word) && isCondemned(Word.address(word));
    }

    private boolean isCondemned(long address) {
        return address < Zone.END && (condemnedZones >>> (address >>> Zone.SHIFT) & 1) != 0;
    }

    private long evacuate(long word) {
        long address = Word.address(word);
        Region region = Zone.regionOf(address);
        if (region.kind() != Region.Kind.LIST && Type.pointsToCell(Word.type(word))) {
            return evacuateInterior(word, region);
        }
        long first = Memory.get(address);
        return switch (Word.type(first)) {
            case Type.GC_FORWARD -> Word.withAddress(word, Word.address(first));
            case Type.HEADER_FORWARD -> trace(Word.withAddress(word, snap(address)));
            default ->
                Word.withAddress(
                        word,
                        region.kind() == Region.Kind.LIST
                                ? copyList(address, region)
                                : copyStructure(address, first, region));
        };
    }

    private long evacuateInterior(long word, Region region) {
        long address = Word.address(word);
        long start = region.structureStart(address);
        long header = Memory.get(start);
        if (Word.type(header) == Type.HEADER_FORWARD) {
            return trace(Word.withAddress(word, Word.address(Memory.get(address))));
        }
        long copy = Word.type(header) == Type.GC_FORWARD ? Word.address(header) : copyStructure(start, header, region);
        return Word.withAddress(word, copy + address - start);
    }

    /** Follows the forwarding that the program made, as far as it stays in condemned space. */
    private long snap(long from) {
        long address = from;
        while (isCondemned(address) && Word.type(Memory.get(address)) == Type.HEADER_FORWARD) {
            address = Word.address(Memory.get(address));
        }
        return address;
    }

    private long copyStructure(long from, long header, Region region) {
        long bytes = Header.words(header) * Word.BYTES;
        long to = target.cursorFor(region, bytes).take(bytes);
        if (bytes >= BULK_COPY_BYTES) {
            Memory.copy(from, to, bytes);
        } else {
            for (long offset = 0; offset < bytes; offset += Word.BYTES) {
                Memory.put(to + offset, Memory.get(from + offset));
            }
        }
        Memory.put(from, Word.of(Type.GC_FORWARD, to));
        return to;
    }

    /** Copies a cell and as much of its tail as has not moved yet and fits in the same region. */
    private long copyList(long first, Region region) {
        Cursor cursor = target.cursorFor(region, FULL_CELL);
        long start = cursor.free;
        long from = first;
        long to = start;
        while (from != 0) {
            long cell = Memory.get(from);
            long car = cell & ~Word.CDR_MASK;
            long cdr = cdrOf(from, cell);
            Memory.put(from, Word.of(Type.GC_FORWARD, to));
            from = to + 2 * FULL_CELL <= cursor.limit ? uncopiedCell(cdr, region) : 0;
            boolean compact = compactLists || Word.cdrCode(cell) != Word.CDR_NORMAL;
            if (compact && (from != 0 || cdr == Word.NIL)) {
                Memory.put(to, car | (from != 0 ? Word.CDR_NEXT : Word.CDR_NIL));
                to += Word.BYTES;
            } else {
                Memory.put(to, car);
                Memory.put(to + Word.BYTES, from != 0 ? Word.of(Type.LIST, to + FULL_CELL) : cdr);
                to += FULL_CELL;
            }
        }
        cursor.free = to;
        return start;
    }

    private static long cdrOf(long address, long cell) {
        return switch (Word.cdrCode(cell)) {
            case Word.CDR_NORMAL -> Memory.get(address + Word.BYTES);
            case Word.CDR_NEXT -> Word.of(Type.LIST, address + Word.BYTES);
            default -> Word.NIL;
        };
    }

    /** The address of the cons that a cdr points at, if it can be copied next to its predecessor; otherwise zero. */
    private long uncopiedCell(long cdr, Region predecessor) {
        if (!Word.is(cdr, Type.LIST)) {
            return 0;
        }
        long address = snap(Word.address(cdr));
        if (!isCondemned(address) || Word.type(Memory.get(address)) == Type.GC_FORWARD) {
            return 0;
        }
        Region region = Zone.regionOf(address);
        return region.kind() == Region.Kind.LIST
                        && region.area().number() == predecessor.area().number()
                ? address
                : 0;
    }
}
