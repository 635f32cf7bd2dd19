package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import lispm.memory.Word;

/**
 * How Lisp waits for the host. Another thread does whatever blocks, and announces that it is done. Meanwhile other
 * processes run and Control-C is heard; when there is nothing to do, the Lisp thread sleeps.
 */
public final class HostEvents {
    /** For {@link #idle}. */
    public static final long FOR_EVER = Long.MAX_VALUE;

    private static final Variable SCHEDULING = Variable.special("si:*scheduler-started*", NIL);

    private static final Variable AWAITING = Variable.special("si:*awaiting-input*", NIL);

    /** Takes a count of events, and returns when there may have been another. */
    private static final long PROCESS_WAIT = Symbols.named("si:wait-for-host-event");

    private static final AtomicLong COUNT = new AtomicLong();

    private HostEvents() {}

    /** Returns once a condition holds, which whoever makes it so must {@link #announce}. Lisp may run meanwhile. */
    public static void await(BooleanSupplier condition) {
        long mark = Bindings.mark();
        Bindings.bind(AWAITING, Word.T);
        for (long seen = count(); !condition.getAsBoolean(); seen = count()) {
            Safepoints.check();
            if (SCHEDULING.isTrue()) {
                Calls.call(PROCESS_WAIT, Word.fixnum(seen));
            } else {
                idle(seen, FOR_EVER);
            }
        }
        Bindings.unbindTo(mark);
    }

    /** A safepoint that counts as part of a wait. */
    public static void check() {
        long mark = Bindings.mark();
        Bindings.bind(AWAITING, Word.T);
        Safepoints.check();
        Bindings.unbindTo(mark);
    }

    /** Does something that may block on a thread of its own, and announces its end. */
    public static <T> CompletableFuture<T> inBackground(String name, Supplier<T> work) {
        return CompletableFuture.supplyAsync(
                work,
                task -> Thread.ofPlatform().daemon().name(name).start(() -> {
                    task.run();
                    announce();
                }));
    }

    /** Any thread may call this. */
    public static void announce() {
        COUNT.incrementAndGet();
        for (Mutator mutator : Mutators.ALL) {
            mutator.activity().wake();
        }
    }

    public static long count() {
        return COUNT.get();
    }

    /** Sleeps for at most a time, unless there has been an event since a count was taken. It may return early, and
     * other processors may move objects meanwhile. */
    public static void idle(long seen, long nanoseconds) {
        Mutator self = Mutator.current();
        self.activity().sleep(() -> count() == seen && !self.poll().isRequested(Poll.Request.COLLECTION), nanoseconds);
    }
}
