package lispm.gc.lockfree;

import lispm.memory.Rendezvous;
import lispm.memory.Word;
import lispm.memory.Zone;

/** For studying what a slow processor does to the others: holds whichever copies a chosen object, half way through. */
public final class Stall {
    private static final long NOTHING = 0;

    private volatile long chosen = NOTHING;
    private volatile boolean holding;

    /** An object that never moves, such as nil, lets a held processor go on. */
    public void choose(long object) {
        chosen = Zone.isFixed(object) ? NOTHING : Identities.numberOf(object);
    }

    public boolean isHolding() {
        return holding;
    }

    /** Called after each word of a copy. */
    void pass(long object, long offset, long bytes) {
        long number = chosen;
        if (number != NOTHING
                && offset == (bytes / 2 & -Word.BYTES)
                && Identities.numberOf(Word.locative(object)) == number) {
            holding = true;
            Rendezvous.await(() -> chosen != number);
            holding = false;
        }
    }
}
