package lispm.gc.copy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import lispm.memory.Rendezvous;

/** The lock on a cycle's work. It is held for a page at a time, and the program goes before a background thread. */
public final class ScavengerLock implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();
    private final AtomicInteger waiting = new AtomicInteger();

    public ScavengerLock acquire() {
        if (!lock.tryLock()) {
            waiting.incrementAndGet();
            Rendezvous.await(lock::tryLock);
            waiting.decrementAndGet();
        }
        return this;
    }

    /** For a background thread. */
    public ScavengerLock acquireLast() {
        Rendezvous.await(() -> waiting.get() == 0 && lock.tryLock());
        return this;
    }

    @Override
    public void close() {
        lock.unlock();
    }
}
