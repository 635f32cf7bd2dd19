package lispm.memory;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Lets Control-C stop a primitive, which has no safepoints. Once the user is waiting, the primitive may take many more
 * steps, so that one which is merely busy finishes its work. After those it is abandoned with an error, and Lisp takes
 * the interrupt on its way to signalling that.
 *
 * <p>Until Control-C a {@link #step} compiles to nothing.
 */
public final class Patience {
    private static final int STEPS = 1 << 24;

    /** Arithmetic on fewer bits than this is over before anyone could tire of it. */
    private static final int QUICK_BITS = 1 << 18;

    private static final int MILLISECONDS_BETWEEN_LOOKS = 50;

    private static final Switch USER_WAITING = new Switch();

    private static int stepsLeft;

    private Patience() {}

    /** Any thread may call this. */
    public static synchronized void setUserWaiting(boolean waiting) {
        if (waiting != USER_WAITING.isOn()) {
            stepsLeft = STEPS;
            USER_WAITING.set(waiting);
        }
    }

    /** For each turn of a loop that circular structure would make endless. */
    public static void step() {
        if (USER_WAITING.isOn()) {
            spendStep();
        }
    }

    private static void spendStep() {
        if (--stepsLeft < 0) {
            stepsLeft = STEPS;
            throw abandoned();
        }
    }

    /**
     * Does arithmetic that the JDK cannot interrupt, and that must not touch the heap. Long work gets a thread of its
     * own, which is left to finish unheard if the user will not wait.
     */
    public static <T> T compute(double bits, Supplier<T> arithmetic) {
        if (bits < QUICK_BITS) {
            return arithmetic.get();
        }
        FutureTask<T> task = new FutureTask<>(arithmetic::get);
        if (!USER_WAITING.isOn()) {
            Thread.ofPlatform().daemon().name("arithmetic").start(task);
        }
        while (!USER_WAITING.isOn()) {
            try {
                return task.get(MILLISECONDS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException | InterruptedException unfinished) {
                Thread.onSpinWait();
            } catch (ExecutionException failure) {
                throw LispError.of("The host has no room for an integer so large");
            }
        }
        throw abandoned();
    }

    private static LispError abandoned() {
        return LispError.of("The operation that Control-C interrupted cannot be continued");
    }
}
