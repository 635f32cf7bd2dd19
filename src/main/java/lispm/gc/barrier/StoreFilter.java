package lispm.gc.barrier;

import java.util.List;
import lispm.gc.space.Scanner;
import lispm.gc.space.Span;
import lispm.memory.Memory;
import lispm.memory.Zone;

/** Tests each store, and puts one of a pointer into {@link Zone#NURSERY} straight into the collector's own set. */
public record StoreFilter(RememberedSet remembered) implements Barrier {
    @Override
    public void store(long slot, long word) {
        Memory.put(slot, word);
        note(slot, word);
    }

    @Override
    public boolean compareAndSet(long slot, long expected, long word) {
        note(slot, word);
        return Memory.compareAndSet(slot, expected, word);
    }

    @Override
    public boolean heedsOnlyNursery() {
        return true;
    }

    @Override
    public void exempt(long slot) {
        remembered.addForGood(slot);
    }

    /** A fixnum that looks like a young address is remembered too, which is harmless and saves a test. */
    private void note(long slot, long word) {
        if (word >>> Zone.SHIFT_IN_WORD == Zone.NURSERY_NUMBER && slot >>> Zone.SHIFT < Zone.NURSERY_NUMBER) {
            remembered.add(slot);
        }
    }

    @Override
    public void harvest(List<Span> old, Scanner scanner) {
        // The set is up to date already.
    }

    @Override
    public void disarm(List<Span> old) {
        remembered.clear();
    }

    @Override
    public String toString() {
        return "remset";
    }
}
