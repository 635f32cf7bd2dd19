package lispm.script;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import lispm.cli.Embedded;
import lispm.machine.ControlC;
import org.jspecify.annotations.Nullable;

/** The thread on which all Lisp runs, since it needs a deep stack. Other threads hand it work, one at a time. */
final class LispThread {
    private final ExecutorService executor = Executors.newSingleThreadExecutor(this::newThread);
    private final ReentrantLock turn = new ReentrantLock(true);
    private volatile @Nullable Thread thread;
    private boolean busy;

    private LispThread() {}

    static LispThread start(Embedded.Starter starter) {
        LispThread started = new LispThread();
        started.await(() -> {
            try {
                BundledWorld.unpack();
                starter.start();
            } catch (IOException failure) {
                throw new IllegalStateException("Lispm cannot start: " + failure.getMessage(), failure);
            }
            Request.install();
            return true;
        });
        return started;
    }

    private Thread newThread(Runnable task) {
        Thread made = Embedded.newThread(task);
        made.setDaemon(true);
        thread = made;
        return made;
    }

    <T extends @Nullable Object> T perform(Supplier<T> work) {
        if (Thread.currentThread().equals(thread)) {
            return Request.serve(work);
        }
        turn.lock();
        try {
            setBusy(true);
            return await(() -> {
                try {
                    return Request.serve(work);
                } finally {
                    setBusy(false);
                    // One that came too late must not stop the next request.
                    ControlC.take();
                }
            });
        } finally {
            turn.unlock();
        }
    }

    private synchronized void setBusy(boolean isBusy) {
        busy = isBusy;
    }

    synchronized void interrupt() {
        if (busy) {
            ControlC.interrupt();
        }
    }

    /** Interrupting the thread that waits interrupts Lisp. */
    private <T extends @Nullable Object> T await(Callable<T> task) {
        Future<T> result = executor.submit(() -> Embedded.asFirstProcessor(task));
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return result.get();
                } catch (InterruptedException stop) {
                    interrupted = true;
                    interrupt();
                }
            }
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof RuntimeException cause) {
                // The caller's stack says more than that of this thread.
                cause.setStackTrace(cause instanceof LispException ? failure.getStackTrace() : cause.getStackTrace());
                throw cause;
            }
            if (failure.getCause() instanceof Error cause) {
                throw cause;
            }
            throw new IllegalStateException("Lispm failed", failure);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
