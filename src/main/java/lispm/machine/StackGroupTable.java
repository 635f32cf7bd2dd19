package lispm.machine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import lispm.data.Structures;
import lispm.memory.Heap;
import lispm.memory.Mutator;
import lispm.memory.Poll;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import org.jspecify.annotations.Nullable;

/**
 * Every stack group, by number. A group whose object is garbage is discarded. Only changes take a lock, so that a
 * processor that is tracing its own groups holds up no other.
 */
final class StackGroupTable implements Roots.Source {
    /** Stacks are outside the heap, so making them does not by itself bring on the collection that frees old ones. */
    private static final int GROUPS_PER_COLLECTION = 4096;

    private final ArrayDeque<Integer> freeNumbers = new ArrayDeque<>();
    private volatile @Nullable StackGroup[] groups = new StackGroup[16];
    private int used;
    private long made;
    private boolean tracingBackwards;

    /** The group of a Lisp object, which gets empty stacks if it is new or comes from a saved world. */
    StackGroup of(long object) {
        long number = StackGroup.number(object);
        StackGroup group = number >= 0 && number < groups.length ? groups[(int) number] : null;
        return group != null && Heap.eq(group.object(), object) ? group : attach(object);
    }

    StackGroup attach(long object) {
        StackGroup group = new StackGroup(object);
        Structures.setFixnum(object, StackGroup.NUMBER, add(group));
        return group;
    }

    private synchronized int add(StackGroup group) {
        int number = freeNumbers.isEmpty() ? used++ : freeNumbers.pop();
        if (number == groups.length) {
            groups = Arrays.copyOf(groups, 2 * number);
        }
        groups[number] = group;
        if (++made % GROUPS_PER_COLLECTION == 0) {
            Mutator.current().poll().request(Poll.Request.COLLECTION);
        }
        return number;
    }

    /** The sites at which JIT frames stand, in every group. */
    Set<Frames.Site> activeSites() {
        Set<Frames.Site> sites = Collections.newSetFromMap(new IdentityHashMap<>());
        for (StackGroup group : groups) {
            if (group != null) {
                group.frames().stream()
                        .map(Frames.Frame::site)
                        .filter(Objects::nonNull)
                        .forEach(sites::add);
            }
        }
        return sites;
    }

    void moveBindings(long from, long to) {
        for (StackGroup group : groups) {
            if (group != null) {
                group.moveBindings(from, to);
            }
        }
    }

    @Override
    public void traceRoots(Tracer tracer) {
        traceOwnRoots(tracer);
    }

    @Override
    public void traceOwnRoots(Tracer tracer) {
        for (Processor processor : Processor.ALL) {
            if (tracer.covers(processor.mutator) && processor.initial != null && processor.running != null) {
                processor.initial.trace(tracer);
                if (processor.running != processor.initial) {
                    processor.running.trace(tracer);
                }
            }
        }
    }

    /** The passes alternate in direction, so that a pipeline of groups takes a few and not one for each stage. */
    @Override
    public boolean traceDependents(Tracer tracer) {
        boolean progress = false;
        boolean backwards = !tracingBackwards;
        tracingBackwards = backwards;
        @Nullable StackGroup[] all = groups;
        for (int i = 0; i < all.length; i++) {
            StackGroup group = all[backwards ? all.length - 1 - i : i];
            if (group != null && group.isCoveredBy(tracer) && !group.traced && group.isReached(tracer)) {
                group.trace(tracer);
                progress = true;
            }
        }
        return progress;
    }

    @Override
    public synchronized void sweep(Tracer tracer) {
        for (int number = 0; number < used; number++) {
            StackGroup group = groups[number];
            if (group != null && !group.traced && !group.isReached(tracer)) {
                group.release();
                groups[number] = null;
                freeNumbers.push(number);
            } else if (group != null && group.isCoveredBy(tracer)) {
                group.traced = false;
            }
        }
    }
}
