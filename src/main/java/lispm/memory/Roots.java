package lispm.memory;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The holders of words outside the heap. The static zone is a root as well, but collectors scan that themselves. */
public final class Roots {
    /** A PDL, which grows upwards. */
    public interface Stack {
        long base();

        /** The first free word, as it is now. */
        long top();

        /** Traces exactly the words that are good. */
        void trace(Tracer tracer);
    }

    /** One holder of words. A pass may change every address, so it must be shown each word only once. */
    public interface Source {
        void traceRoots(Tracer tracer);

        /** As above, for a pass that does not cover the first processor: only what other processors hold. */
        default void traceOwnRoots(Tracer tracer) {}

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

        /** Whether the next collection should look at the whole heap, if the collector has the choice. */
        default boolean wantsFullCollection() {
            return false;
        }

        /** Called before a collection that looks at the whole heap in one pause. It must not allocate. */
        default void beginFullCollection() {}

        /** Called when that collection is over. */
        default void endFullCollection() {}
    }

    private static final List<Source> SOURCES = new CopyOnWriteArrayList<>();

    private Roots() {}

    public static void register(Source source) {
        SOURCES.add(source);
    }

    /** Traces all roots to a fixed point. {@code drain} traces everything that is reachable from what has been traced. */
    public static void traceAll(Tracer tracer, Runnable drain) {
        traceDirect(tracer);
        do {
            drain.run();
        } while (traceDependents(tracer));
        sweep(tracer);
    }

    /** As {@link #traceAll}, for a tracer that leaves no work behind. */
    public static void traceAll(Tracer tracer) {
        traceDirect(tracer);
        boolean progress = true;
        while (progress) {
            progress = traceDependents(tracer);
        }
        sweep(tracer);
    }

    /** Traces the words that are live whatever the heap holds. */
    public static void traceDirect(Tracer tracer) {
        for (Source source : SOURCES) {
            if (tracer.covers(Mutators.FIRST)) {
                source.traceRoots(tracer);
            } else {
                source.traceOwnRoots(tracer);
            }
        }
    }

    public static boolean traceDependents(Tracer tracer) {
        boolean progress = false;
        for (Source source : SOURCES) {
            progress |= source.traceDependents(tracer);
        }
        return progress;
    }

    public static void sweep(Tracer tracer) {
        for (Source source : SOURCES) {
            source.sweep(tracer);
        }
    }

    public static boolean wantFullCollection() {
        for (Source source : SOURCES) {
            if (source.wantsFullCollection()) {
                return true;
            }
        }
        return false;
    }

    public static void beginFullCollection() {
        for (Source source : SOURCES) {
            source.beginFullCollection();
        }
    }

    public static void endFullCollection() {
        for (Source source : SOURCES) {
            source.endFullCollection();
        }
    }
}
