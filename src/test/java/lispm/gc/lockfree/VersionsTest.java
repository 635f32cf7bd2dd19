package lispm.gc.lockfree;

import org.jetbrains.lincheck.datastructures.LongGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

/** Lincheck tries interleavings of two processors' operations on one word, and compares each with a plain variable. */
class VersionsTest {
    /** Operations of one group never overlap, as those of one processor do not. */
    @Param(name = "word", gen = LongGen.class, conf = "0:2")
    public static class Chain {
        private final ModelStorage storage = new ModelStorage(2);
        private final Versions versions = new Versions(storage, 2, locks());

        boolean locks() {
            return false;
        }

        @Operation
        public long fetch() {
            return versions.fetch(ModelStorage.SLOT);
        }

        @Operation(nonParallelGroup = "first")
        public void storeByFirst(@Param(name = "word") long word) {
            versions.store(0, ModelStorage.SLOT, word);
        }

        @Operation(nonParallelGroup = "first")
        public boolean swapByFirst(@Param(name = "word") long expected, @Param(name = "word") long word) {
            return versions.compareAndSet(0, ModelStorage.SLOT, expected, word);
        }

        @Operation(nonParallelGroup = "second")
        public boolean swapBySecond(@Param(name = "word") long expected, @Param(name = "word") long word) {
            return versions.compareAndSet(1, ModelStorage.SLOT, expected, word);
        }

        @Operation(nonParallelGroup = "second")
        public void moveBySecond() {
            versions.move(ModelStorage.SLOT, storage.newVersion(1));
            versions.shorten(ModelStorage.SLOT);
        }
    }

    /** The same, with locked updates in place. */
    @Param(name = "word", gen = LongGen.class, conf = "0:2")
    public static class LockedChain extends Chain {
        @Override
        boolean locks() {
            return true;
        }
    }

    /** What each operation should mean. */
    public static class Variable {
        private long value;

        public long fetch() {
            return value;
        }

        public void storeByFirst(long word) {
            value = word;
        }

        public boolean swapByFirst(long expected, long word) {
            boolean matches = value == expected;
            value = matches ? word : value;
            return matches;
        }

        public boolean swapBySecond(long expected, long word) {
            return swapByFirst(expected, word);
        }

        public void moveBySecond() {
            // A move changes no value.
        }
    }

    private static ModelCheckingOptions options() {
        return new ModelCheckingOptions()
                .threads(2)
                .actorsBefore(0)
                .actorsPerThread(3)
                .actorsAfter(1)
                .iterations(Integer.getInteger("lispm.scenarios", 20))
                .invocationsPerIteration(150)
                .sequentialSpecification(Variable.class);
    }

    @Test
    void historiesAreLinearizableAndNoProcessorCanBlockAnother() {
        options().checkObstructionFreedom(true).check(Chain.class);
    }

    @Test
    void historiesAreLinearizableWithLockedUpdates() {
        options().check(LockedChain.class);
    }
}
