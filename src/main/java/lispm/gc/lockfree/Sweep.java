package lispm.gc.lockfree;

import java.util.function.LongPredicate;
import lispm.memory.Mutator;
import lispm.memory.Tracer;
import lispm.memory.Word;

/**
 * What weak holders are shown while other processors run. An object that one scan has not reached may yet be reached by
 * another, so only those left in the pages that are being freed count as dead.
 *
 * @param isFreed tests an address
 */
record Sweep(LongPredicate isFreed) implements Tracer {
    @Override
    public long trace(long word) {
        return Identities.resolve(word);
    }

    @Override
    public boolean isReached(long word) {
        return !Pages.pointsToOld(trace(word)) || !isFreed.test(Word.address(trace(word)));
    }

    @Override
    public boolean covers(Mutator mutator) {
        return mutator == Mutator.current();
    }
}
