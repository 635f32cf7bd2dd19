package lispm.memory;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the other processors off the heap for a while. A thread that wants that says so and then reads the others'
 * states; one that wants to run sets its state and then looks for such a wish. So at least one of them sees the other.
 */
public final class Rendezvous {
    private static final long SPINNING_NANOS = 20_000;
    private static final long LONGEST_NAP_NANOS = 500_000;

    /** A wait is late by at most about one part in this many. */
    private static final int WAIT_PER_NAP = 8;

    private static final AtomicReference<@Nullable Mutator> STOPPER = new AtomicReference<>();
    private static volatile @Nullable Mutator excluder;

    private Rendezvous() {}

    /** Does some work while all others are at safepoints. The caller must be at one too, so objects may move. */
    public static boolean withOthersStopped(BooleanSupplier work) {
        Mutator self = Mutator.current();
        if (!Mutators.SEVERAL || STOPPER.get() == self) {
            return work.getAsBoolean();
        }
        try (KernelLock _ = KernelLock.released()) {
            leave();
            await(() -> STOPPER.compareAndSet(null, self));
            try {
                halt(Activity.State.SAFE);
                return work.getAsBoolean();
            } finally {
                self.activity().state = Activity.State.RUNNING;
                STOPPER.set(null);
            }
        }
    }

    /** Does some work while no other processor is in the middle of using an object. Nothing moves. */
    public static void withOthersExcluded(Runnable work) {
        Mutator self = Mutator.current();
        if (!Mutators.SEVERAL || excluder == self) {
            work.run();
            return;
        }
        try (KernelLock _ = KernelLock.held()) {
            excluder = self;
            try {
                halt(Activity.State.WAITING);
                work.run();
            } finally {
                excluder = null;
            }
        }
    }

    /** Returns when every other processor is in a state, or a safer one. */
    private static void halt(Activity.State state) {
        Mutator self = Mutator.current();
        for (Mutator other : Mutators.ALL) {
            if (other != self) {
                other.poll().request(Poll.Request.STOP);
            }
        }
        for (Mutator other : Mutators.ALL) {
            await(() -> other == self || other.activity().state.compareTo(state) >= 0);
        }
    }

    /** At a safepoint, answers {@link Poll.Request#STOP}. */
    public static void giveWay() {
        Mutator.current().poll().clear(Poll.Request.STOP);
        try (KernelLock _ = KernelLock.released()) {
            rejoin();
        }
    }

    /** Promises not to touch the heap before {@link #rejoin}. */
    public static void leave() {
        Mutator.current().activity().state = Activity.State.SAFE;
    }

    /** Returns when the calling thread may use the heap. A new one begins with this. */
    public static void rejoin() {
        Mutator self = Mutator.current();
        self.activity().state = Activity.State.RUNNING;
        while (!isFreeFor(self)) {
            leave();
            await(() -> isFreeFor(self));
            self.activity().state = Activity.State.RUNNING;
        }
    }

    private static boolean isFreeFor(Mutator self) {
        Mutator stopper = STOPPER.get();
        return excluder == null && (stopper == null || stopper == self);
    }

    /** Most waits are shorter than a trip through the host's scheduler, so this spins before it naps. */
    public static void await(BooleanSupplier condition) {
        for (long start = System.nanoTime(); !condition.getAsBoolean(); ) {
            long waited = System.nanoTime() - start;
            if (waited < WAIT_PER_NAP * SPINNING_NANOS) {
                Thread.yield();
            } else {
                LockSupport.parkNanos(Math.min(LONGEST_NAP_NANOS, waited / WAIT_PER_NAP));
            }
        }
    }
}
