package lispm.gc;

import java.util.Arrays;
import lispm.memory.Host;
import lispm.memory.Memory;
import lispm.memory.Tracer;
import lispm.memory.Word;
import lispm.memory.Zone;

/** The old slots that may hold young pointers. A bit for each word of the heap keeps the list free of duplicates. */
final class RememberedSet {
    private static final int BYTES_PER_BITMAP_BYTE = Word.BYTES * Byte.SIZE;

    private final long bitmap = Host.reserve(0, Zone.END / BYTES_PER_BITMAP_BYTE);
    private long[] slots = new long[1024];
    private int count;

    void add(long slot) {
        // A slot outside the heap is on a stack, and stacks are roots.
        if (slot >= Zone.END) {
            return;
        }
        long entry = bitmap + slot / BYTES_PER_BITMAP_BYTE;
        int bit = 1 << (slot / Word.BYTES & Byte.SIZE - 1);
        byte bits = Memory.getByte(entry);
        if ((bits & bit) == 0) {
            Memory.putByte(entry, (byte) (bits | bit));
            append(slot);
        }
    }

    private void append(long slot) {
        if (count == slots.length) {
            slots = Arrays.copyOf(slots, 2 * count);
        }
        slots[count++] = slot;
    }

    void trace(Tracer tracer) {
        for (int i = 0; i < count; i++) {
            tracer.traceSlot(slots[i]);
        }
    }

    void clear() {
        for (int i = 0; i < count; i++) {
            Memory.putByte(bitmap + slots[i] / BYTES_PER_BITMAP_BYTE, (byte) 0);
        }
        count = 0;
    }
}
