package lispm.gc.barrier;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.LongPredicate;
import lispm.gc.space.Scanner;
import lispm.gc.space.SideTable;
import lispm.memory.Host;
import lispm.memory.Memory;
import lispm.memory.Mutators;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * The old slots that may hold young pointers. A byte for each word of the heap keeps the list free of duplicates,
 * unless processors race. A bit would need more registers, which HotSpot takes from the loop around the store.
 *
 * <p>The list has address space for every slot, so that adding to it calls nothing: HotSpot keeps a loop's variables in
 * memory if it has even a rare call.
 *
 * @param list the address of a word that holds the number of slots, which follow it
 * @param standing the slots that are scanned whatever has been stored, and are not counted
 */
public record RememberedSet(SideTable members, long list, Set<Long> standing) {
    public RememberedSet() {
        this(SideTable.of(Word.BYTES, 1), Host.reserve(0, 2 * Zone.SPAN), new LinkedHashSet<>());
    }

    /** A slot outside the heap is left out: it is on a stack, and stacks are roots. */
    public void add(long slot) {
        if (slot < Zone.END && Memory.getByte(members.entry(slot)) == 0) {
            Memory.putByte(members.entry(slot), (byte) 1);
            append(slot);
        }
    }

    void addForGood(long slot) {
        standing.add(slot);
    }

    private void append(long slot) {
        long size;
        if (Mutators.SEVERAL) {
            size = Memory.addAtomically(list, 1);
        } else {
            size = size() + 1;
            Memory.put(list, size);
        }
        Memory.put(list + size * Word.BYTES, slot);
    }

    public long size() {
        return Memory.get(list);
    }

    private long get(long index) {
        return Memory.get(list + (index + 1) * Word.BYTES);
    }

    public void scan(Scanner scanner) {
        for (long slot : standing) {
            scanner.scan(slot, slot + Word.BYTES);
        }
        for (long i = 0; i < size(); i++) {
            scanner.scan(get(i), get(i) + Word.BYTES);
        }
    }

    public void retain(LongPredicate wanted) {
        long size = size();
        Memory.put(list, 0);
        for (long i = 0; i < size; i++) {
            if (wanted.test(get(i))) {
                append(get(i));
            } else {
                Memory.putByte(members.entry(get(i)), (byte) 0);
            }
        }
    }

    public void clear() {
        retain(_ -> false);
    }
}
