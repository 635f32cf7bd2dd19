package lispm.gc.barrier;

import java.util.List;
import lispm.gc.space.Scanner;
import lispm.gc.space.Span;
import lispm.memory.Region;
import lispm.memory.WriteBarrier;

/** Finds the old words that may have been written since the last collection. Its {@code toString} is its option. */
public interface Barrier extends WriteBarrier {
    /** False if the kernel notices the writes, so that the program need do nothing. */
    default boolean seesStores() {
        return true;
    }

    /** Hears of a region that was born old, before anything is stored there. */
    default void watch(Region region) {}

    /** Shows a scanner those words, and perhaps their neighbours, and takes them as unwritten from now on. */
    void harvest(List<Span> old, Scanner scanner);

    /** Says what is old after a collection. The collector has dealt with all that it wrote there itself. */
    default void arm(List<Span> old) {}

    /** Forgets everything, before a collection that will look at all of it anyway. */
    default void disarm(List<Span> old) {
        harvest(old, (_, _) -> {});
    }
}
