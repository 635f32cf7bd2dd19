package lispm.world.store;

import lispm.gc.barrier.WriteTraps;
import lispm.gc.space.Span;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Cards that are the host's pages. Each that holds a resident object is either write-protected or marked. */
final class TrapUpdates extends CardUpdates {
    /** The kernel lets the heap have one watcher, so there is one for all time, and stores take turns. */
    private static @Nullable WriteTraps shared;

    private static boolean inUse;

    private final WriteTraps traps;
    private final long pageBytes;

    private TrapUpdates(WriteTraps traps) {
        super(traps.cards());
        this.traps = traps;
        this.pageBytes = traps.cards().pieceBytes();
    }

    static TrapUpdates create() {
        if (inUse) {
            throw Store.error("Only one store at a time can find its updates by traps");
        }
        if (shared == null) {
            shared = WriteTraps.overWholeHeap();
        }
        if (shared == null) {
            throw Store.error("A store cannot find its updates by traps here: the host refuses to write-protect the"
                    + " heap, or the collector does that already");
        }
        inUse = true;
        return new TrapUpdates(shared);
    }

    @Override
    public boolean seesStores() {
        return false;
    }

    /** The pages may have no protection yet. The word after the last may be a cons's cdr. */
    @Override
    public void watch(long start, int words) {
        for (long page = start & -pageBytes;
                words > 0 && page <= start + (long) words * Word.BYTES;
                page += pageBytes) {
            mark(page);
        }
    }

    @Override
    void clean(long page) {
        super.clean(page);
        traps.protect(new Span(page, page + pageBytes));
    }

    @Override
    public void close() {
        inUse = false;
    }
}
