package lispm.memory;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What a {@link Mutator} is doing, as other threads see it. */
public final class Activity {
    /** How much may be done to the heap behind the thread's back. */
    enum State {
        RUNNING,
        /** Waiting for the {@link KernelLock}. It touches nothing, but holds words that must not move. */
        WAITING,
        /** At a safepoint, asleep, or not started. */
        SAFE
    }

    volatile State state;

    private volatile @Nullable Thread sleeper;
    private @Nullable Runnable restOfAllocation;
    private long allocationsFinished;

    Activity(State state) {
        this.state = state;
    }

    /** Sleeps for at most a time, if a condition holds. Objects may move meanwhile. It may return early. */
    public void sleep(BooleanSupplier condition, long nanoseconds) {
        sleeper = Thread.currentThread();
        if (condition.getAsBoolean()) {
            try (KernelLock _ = KernelLock.released()) {
                Rendezvous.leave();
                if (condition.getAsBoolean()) {
                    LockSupport.parkNanos(nanoseconds);
                }
                Rendezvous.rejoin();
            }
        }
        sleeper = null;
    }

    /** Ends a sleep whose condition has been made false. */
    public void wake() {
        LockSupport.unpark(sleeper);
    }

    /** Says how to finish the allocation in the middle of which the thread is about to stop. */
    public void suspendAllocation(Runnable rest) {
        restOfAllocation = rest;
    }

    /** Says whether that is still to be done, by the thread itself. */
    public boolean resumeAllocation() {
        boolean unfinished = restOfAllocation != null;
        restOfAllocation = null;
        return unfinished;
    }

    void finishAllocation() {
        if (restOfAllocation != null) {
            restOfAllocation.run();
            restOfAllocation = null;
            allocationsFinished++;
        }
    }

    /** How many a collector has finished on the thread's behalf. */
    public long allocationsFinished() {
        return allocationsFinished;
    }
}
