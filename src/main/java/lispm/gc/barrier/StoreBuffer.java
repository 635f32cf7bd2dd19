package lispm.gc.barrier;

import java.util.List;
import java.util.function.LongPredicate;
import lispm.gc.space.Scanner;
import lispm.gc.space.Span;
import lispm.memory.Memory;

/** Lists every store without a test. The list is filtered into a bitmap at a collection, or when it is full. */
public final class StoreBuffer implements Barrier {
    private static final int CAPACITY = 4096;

    private final long[] slots = new long[CAPACITY];
    private final RememberedSet filtered = new RememberedSet();
    private final LongPredicate pointsToYounger;
    private int count;

    /** The filter is asked about slots, which may be on a stack. */
    public StoreBuffer(LongPredicate pointsToYounger) {
        this.pointsToYounger = pointsToYounger;
    }

    @Override
    public void store(long slot, long word) {
        Memory.put(slot, word);
        slots[count++] = slot;
        if (count == CAPACITY) {
            drain();
        }
    }

    private void drain() {
        for (int i = 0; i < count; i++) {
            if (pointsToYounger.test(slots[i])) {
                filtered.add(slots[i]);
            }
        }
        count = 0;
    }

    @Override
    public void harvest(List<Span> old, Scanner scanner) {
        drain();
        filtered.scan(scanner);
        filtered.clear();
    }

    @Override
    public String toString() {
        return "remset";
    }
}
