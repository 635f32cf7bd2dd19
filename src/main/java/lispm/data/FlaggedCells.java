package lispm.data;

import java.util.ArrayList;
import java.util.List;
import lispm.memory.Heap;
import lispm.memory.KernelLock;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Tells compiled code's keepers of writes to the cells that it was made from. Such a cell has its flag bit set, which
 * a write tests together with the slow bit, at no cost. A list cell's flag covers its cdr as well.
 *
 * <p>A program can set the bit too, and a saved world keeps it, so a watcher must expect cells that it does not know.
 */
public final class FlaggedCells {
    /** A write must leave the fast path if the old word has any of these bits. */
    public static final int UNUSUAL = Type.SLOW | Word.FLAG;

    /** It must neither allocate nor call Lisp. */
    public interface Watcher {
        void beforeWrite(long slot, long word);
    }

    private static final List<Watcher> WATCHERS = new ArrayList<>();

    private FlaggedCells() {}

    public static void addWatcher(Watcher watcher) {
        WATCHERS.add(watcher);
    }

    public static boolean isFlagged(long slot) {
        return (Heap.load(slot) & Word.FLAG) != 0;
    }

    /** Announces that a word is about to be written to a cell, or to its cdr. */
    public static void notice(long slot, long word) {
        for (int i = 0; isFlagged(slot) && i < WATCHERS.size(); i++) {
            try (KernelLock _ = KernelLock.held()) {
                WATCHERS.get(i).beforeWrite(slot, word);
            }
        }
    }
}
