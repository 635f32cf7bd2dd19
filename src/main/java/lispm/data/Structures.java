package lispm.data;

import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/** A structure is a header and numbered slots. The caller knows the type, and that the slot exists. */
public final class Structures {
    private Structures() {}

    /** A boxed structure full of nil, with a plain header. */
    public static long make(int pointerType, int info, long slots, Area area) {
        long header = Header.of(Type.HEADER, Header.WORD_WIDE, info, slots);
        return Word.of(pointerType, Heap.structure(area, Region.Kind.BOXED, header));
    }

    public static long header(long structure) {
        return Heap.load(Word.address(structure));
    }

    public static long slotAddress(long structure, long index) {
        return Word.address(structure) + (index + 1) * Word.BYTES;
    }

    public static long get(long structure, long index) {
        return Cells.read(slotAddress(structure, index));
    }

    public static void set(long structure, long index, long value) {
        Cells.write(slotAddress(structure, index), value);
    }

    public static long getFixnum(long structure, long index) {
        return Word.fixnumValue(get(structure, index));
    }

    public static void setFixnum(long structure, long index, long value) {
        set(structure, index, Word.fixnum(value));
    }

    /** The structure that now stands for this one. */
    public static long follow(long original) {
        long structure = original;
        for (long header = header(structure); Word.type(header) == Type.HEADER_FORWARD; header = header(structure)) {
            structure = Word.withAddress(structure, Word.address(header));
        }
        return structure;
    }

    /**
     * Makes every use of one structure, and of its cells, go to another. Cells that the replacement lacks share its
     * last word.
     */
    public static void forward(long old, long replacement) {
        forward(old, replacement, Header.words(header(replacement)) - 1);
    }

    /** As {@link #forward}, for structures whose cells do not correspond: the old cells can no longer be used. */
    public static void forwardWithoutCells(long old, long replacement) {
        forward(old, replacement, 0);
    }

    private static void forward(long old, long replacement, long last) {
        long from = Word.address(old);
        long to = Word.address(replacement);
        long words = Header.words(header(old));
        boolean raw = Zone.regionOf(from).kind() == Region.Kind.RAW;
        for (long i = 1; i < words; i++) {
            long forward = Word.of(Type.BODY_FORWARD, to + Math.min(i, last) * Word.BYTES);
            if (raw) {
                Heap.storeRaw(from + i * Word.BYTES, forward);
            } else {
                Heap.store(from + i * Word.BYTES, forward);
            }
        }
        Heap.store(from, Word.of(Type.HEADER_FORWARD, to));
    }

    public static Area areaOf(long pointer) {
        return Zone.regionOf(Word.address(pointer)).area();
    }
}
