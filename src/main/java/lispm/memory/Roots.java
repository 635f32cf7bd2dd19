package lispm.memory;

import java.util.ArrayList;
import java.util.List;

/** The holders of words outside the heap. The static zone is a root as well, but collectors scan that themselves. */
public final class Roots {
    /** One holder of words. */
    public interface Source {
        void traceRoots(Tracer tracer);

        /**
         * Traces words that are live only because some object has been reached, such as the stacks of a suspended
         * stack group.
         *
         * @return whether there were any that had not been traced yet
         */
        default boolean traceDependents(Tracer tracer) {
            return false;
        }

        /** Lets go of whatever belonged to objects that were not reached. */
        default void sweep(Tracer tracer) {}
    }

    private static final List<Source> SOURCES = new ArrayList<>();

    private Roots() {}

    public static void register(Source source) {
        SOURCES.add(source);
    }

    /** Traces all roots to a fixed point. {@code drain} traces everything that is reachable from what has been traced. */
    public static void traceAll(Tracer tracer, Runnable drain) {
        for (Source source : SOURCES) {
            source.traceRoots(tracer);
        }
        boolean progress;
        do {
            drain.run();
            progress = false;
            for (Source source : SOURCES) {
                progress |= source.traceDependents(tracer);
            }
        } while (progress);
        for (Source source : SOURCES) {
            source.sweep(tracer);
        }
    }
}
