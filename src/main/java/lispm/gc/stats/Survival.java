package lispm.gc.stats;

import java.util.ArrayList;
import java.util.List;
import lispm.memory.Memory;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * How long the collector holds on to objects. The first object of each new region stands for the whole region, and is
 * followed by a weak pointer. Its age is the number of bytes allocated since, and counts at the last collection that it
 * survived. A collector that does not look at an object is taken to keep it.
 */
final class Survival implements Roots.Source {
    /** The share of allocated bytes that lived through a collection at an age, or at a greater one. */
    record Point(long ageBytes, double share) {}

    private static final long YOUNGEST_AGE = 1L << 20;

    private static final class Sample {
        final Region region;
        final long birth;
        long word;
        long survivedAge;

        Sample(Region region, long birth) {
            this.region = region;
            this.birth = birth;
        }

        long bytes() {
            return region.bytes();
        }
    }

    private final List<Sample> unborn = new ArrayList<>();
    private final List<Sample> alive = new ArrayList<>();

    /** By the number of binary digits in an age: the bytes that were last seen alive at it. */
    private final long[] deadBytes = new long[Long.SIZE + 1];

    private long clock;

    synchronized void noteRegion(Region region) {
        if (!region.area().isStatic()) {
            unborn.add(new Sample(region, clock));
            clock += region.bytes();
        }
    }

    /** At a safepoint, where the first objects are complete. */
    synchronized void sampleNewRegions() {
        for (Sample sample : unborn) {
            if (!sample.region.isHidden() && Mutators.top(sample.region) > sample.region.start()) {
                sample.word = Word.of(firstType(sample.region), sample.region.start());
                alive.add(sample);
            }
        }
        unborn.clear();
    }

    /** A locative would do for any object, but a collector would have to search for the header. */
    private static int firstType(Region region) {
        return switch (Word.type(Memory.get(region.start()))) {
            case Type.SYMBOL_HEADER -> Type.SYMBOL;
            case Type.ARRAY_HEADER -> Type.ARRAY;
            case Type.INSTANCE_HEADER -> Type.INSTANCE;
            case Type.HEADER -> Type.FLONUM;
            default -> Type.LOCATIVE;
        };
    }

    @Override
    public void traceRoots(Tracer tracer) {
        // The pointers are weak.
    }

    @Override
    public synchronized void sweep(Tracer tracer) {
        int kept = 0;
        for (Sample sample : alive) {
            if (tracer.isReached(sample.word)) {
                sample.word = tracer.trace(sample.word);
                sample.survivedAge = clock - sample.birth;
                alive.set(kept++, sample);
            } else {
                deadBytes[digits(sample.survivedAge)] += sample.bytes();
            }
        }
        alive.subList(kept, alive.size()).clear();
    }

    private static int digits(long age) {
        return Long.SIZE - Long.numberOfLeadingZeros(age);
    }

    /** Kaplan and Meier's estimate, at each power of two: an object that is still alive counts as far as it has got. */
    List<Point> curve() {
        long[] aliveBytes = new long[deadBytes.length];
        long atRisk = 0;
        for (Sample sample : alive) {
            aliveBytes[digits(sample.survivedAge)] += sample.bytes();
        }
        for (int digits = 0; digits < deadBytes.length; digits++) {
            atRisk += deadBytes[digits] + aliveBytes[digits];
        }
        List<Point> curve = new ArrayList<>();
        double share = 1;
        for (int digits = 0; atRisk > 0; digits++) {
            share *= 1 - (double) deadBytes[digits] / (double) atRisk;
            atRisk -= deadBytes[digits] + aliveBytes[digits];
            if (1L << digits >= YOUNGEST_AGE) {
                curve.add(new Point(1L << digits, share));
            }
        }
        return curve;
    }
}
