package lispm.memory;

import java.util.concurrent.locks.ReentrantLock;

/**
 * The lock under which Java code uses the machine's shared tables and streams, when there are several processors. It is
 * given up at every safepoint and for every call of Lisp. So code that is right when processes take turns on one
 * processor is right under this lock.
 *
 * <p>A value stands for the calling thread's earlier state, to which closing it returns. Never take the lock in a static
 * initializer, or while holding a monitor: its holder may be waiting for that.
 */
public enum KernelLock implements AutoCloseable {
    HELD,
    RELEASED;

    private static final ReentrantLock LOCK = new ReentrantLock();

    public static KernelLock held() {
        return HELD.establish();
    }

    public static KernelLock released() {
        return RELEASED.establish();
    }

    @Override
    public void close() {
        establish();
    }

    private KernelLock establish() {
        if (!Mutators.SEVERAL) {
            return this;
        }
        KernelLock before = LOCK.isHeldByCurrentThread() ? HELD : RELEASED;
        if (before == HELD && this == RELEASED) {
            LOCK.unlock();
        } else if (before != this && !LOCK.tryLock()) {
            Activity activity = Mutator.current().activity();
            activity.state = Activity.State.WAITING;
            LOCK.lock();
            activity.state = Activity.State.RUNNING;
        }
        return before;
    }
}
