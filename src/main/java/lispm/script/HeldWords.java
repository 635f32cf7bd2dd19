package lispm.script;

import java.lang.ref.Cleaner;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import lispm.memory.Roots;
import lispm.memory.Tracer;

/** The words of all {@link LispValue}s, as roots. Only the Lisp thread touches them; others queue their releases. */
final class HeldWords implements Roots.Source {
    static final HeldWords ALL = new HeldWords();

    private final Cleaner cleaner = Cleaner.create();
    private final Queue<Integer> released = new ConcurrentLinkedQueue<>();
    private final BitSet used = new BitSet();
    private long[] words = new long[64];
    private int firstFree;

    private HeldWords() {}

    /** Returns the word's slot. */
    int add(long word) {
        int slot = used.nextClearBit(firstFree);
        if (slot == words.length) {
            words = Arrays.copyOf(words, 2 * slot);
        }
        words[slot] = word;
        used.set(slot);
        firstFree = slot + 1;
        return slot;
    }

    /** The slot is released when its owner is garbage, or sooner if the result is cleaned. */
    Cleaner.Cleanable releaseWith(Object owner, int slot) {
        return cleaner.register(owner, () -> released.add(slot));
    }

    long get(int slot) {
        return words[slot];
    }

    void dropReleased() {
        for (Integer slot = released.poll(); slot != null; slot = released.poll()) {
            used.clear(slot);
            firstFree = Math.min(firstFree, slot);
        }
    }

    @Override
    public void traceRoots(Tracer tracer) {
        for (int slot = used.nextSetBit(0); slot >= 0; slot = used.nextSetBit(slot + 1)) {
            words[slot] = tracer.trace(words[slot]);
        }
    }
}
