package lispm.machine;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import org.jspecify.annotations.Nullable;

/** Interrupts Lisp sixty times a second while processes compete. Its thread is made when that first happens. */
public final class Clock {
    private static final long TICK_NANOSECONDS = TimeUnit.SECONDS.toNanos(1) / 60;

    private static @Nullable Thread thread;
    private static volatile boolean running;

    /** A tick waits until Lisp has dealt with the last, or a slow machine would do nothing else. */
    private static volatile boolean awaited;

    private Clock() {}

    /** Also asks for the next tick. */
    public static void setRunning(boolean wanted) {
        awaited = wanted;
        if (wanted == running) {
            return;
        }
        running = wanted;
        if (thread == null) {
            thread = Thread.ofPlatform().daemon().name("clock").start(Clock::tick);
        } else if (wanted) {
            LockSupport.unpark(thread);
        }
    }

    private static void tick() {
        while (true) {
            LockSupport.parkNanos(running ? TICK_NANOSECONDS : Long.MAX_VALUE);
            if (awaited) {
                awaited = false;
                Mutators.FIRST.poll().request(Poll.Request.INTERRUPT);
            }
        }
    }
}
