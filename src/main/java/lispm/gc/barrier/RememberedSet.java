package lispm.gc.barrier;

import java.util.function.LongPredicate;
import lispm.gc.space.LongList;
import lispm.gc.space.Scanner;
import lispm.gc.space.WordBitmap;
import lispm.memory.Word;
import lispm.memory.Zone;

/** The old slots that may hold young pointers. A bit for each word of the heap keeps the list free of duplicates. */
public record RememberedSet(WordBitmap members, LongList slots) {
    public RememberedSet() {
        this(new WordBitmap(), new LongList());
    }

    /** A slot outside the heap is left out: it is on a stack, and stacks are roots. */
    public void add(long slot) {
        if (slot < Zone.END && !members.get(slot)) {
            members.set(slot);
            slots.add(slot);
        }
    }

    public int size() {
        return slots.size();
    }

    public void scan(Scanner scanner) {
        for (int i = 0; i < slots.size(); i++) {
            scanner.scan(slots.get(i), slots.get(i) + Word.BYTES);
        }
    }

    public void retain(LongPredicate wanted) {
        int kept = 0;
        for (int i = 0; i < slots.size(); i++) {
            if (wanted.test(slots.get(i))) {
                slots.set(kept++, slots.get(i));
            } else {
                members.clear(slots.get(i));
            }
        }
        slots.truncate(kept);
    }

    public void clear() {
        while (slots.size() > 0) {
            members.clear(slots.removeLast());
        }
    }
}
