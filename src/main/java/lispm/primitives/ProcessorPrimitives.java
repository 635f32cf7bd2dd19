package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.concurrent.atomic.AtomicReference;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Symbols;
import lispm.machine.Bindings;
import lispm.machine.Defun;
import lispm.machine.HostEvents;
import lispm.machine.Parallel;
import lispm.machine.ProcessorThread;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** What processors.lisp needs to run computations on several processors. */
@Parallel
public final class ProcessorPrimitives {
    /** It is not in the heap, so that no saved world can have it held. */
    private static final AtomicReference<@Nullable Mutator> SYSTEM_LOCK_HOLDER = new AtomicReference<>();

    private ProcessorPrimitives() {}

    @Defun(
            value = "%store-conditional pointer old new",
            doc = "Replaces a cell's contents if they are EQ to a value, as one step, and says whether it did.")
    public static boolean storeConditional(long pointer, long old, long replacement) {
        return Cells.writeIf(Word.address(Check.consOrLocative(pointer)), old, replacement);
    }

    @Defun(value = "processor-count", doc = "How many threads may run Lisp at once, as --processors chose.")
    public static long count() {
        return Word.fixnum(Mutators.COUNT);
    }

    @Defun(value = "processor-number", doc = "Which processor is running, from 0. Processes run on processor 0.")
    public static long number() {
        return Word.fixnum(Mutator.current().number());
    }

    @Defun(value = "si:%start-processors", doc = "Starts the processors other than the first, unless they are running.")
    public static void start() {
        ProcessorThread.startAll();
    }

    @Defun(value = "si:%own-variable symbol value", doc = "Gives a variable a value of this processor's own.")
    public static long own(long symbol, long value) {
        Bindings.own(Symbols.variable(symbol), value);
        return NIL;
    }

    @Defun(
            value = "si:%announce-event",
            doc = "Wakes every processor that is idle, so that it looks at what it waits for.")
    public static void announce() {
        HostEvents.announce();
    }

    @Defun(value = "si:%processors-started-p", doc = "Whether the other processors have been started in this run.")
    public static boolean areStarted() {
        return ProcessorThread.areStarted();
    }

    @Defun(value = "si:%try-system-lock", doc = "Takes the library's lock if it is free, and says whether it did.")
    public static boolean trySystemLock() {
        boolean taken = SYSTEM_LOCK_HOLDER.compareAndSet(null, Mutator.current());
        if (!taken) {
            Thread.yield();
        }
        return taken;
    }

    @Defun(value = "si:%system-lock-held-p", doc = "Whether this processor holds the library's lock.")
    public static boolean holdsSystemLock() {
        return SYSTEM_LOCK_HOLDER.get() == Mutator.current();
    }

    @Defun(value = "si:%release-system-lock", doc = "Frees the library's lock, if this processor holds it.")
    public static void releaseSystemLock() {
        SYSTEM_LOCK_HOLDER.compareAndSet(Mutator.current(), null);
    }
}
