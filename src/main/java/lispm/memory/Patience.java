package lispm.memory;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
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
 * <p>Whether the user is waiting is a constant to HotSpot, which recompiles when it changes. So until Control-C a
 * {@link #step} compiles to nothing.
 */
public final class Patience {
    private static final int STEPS = 1 << 24;

    /** Arithmetic on fewer bits than this is over before anyone could tire of it. */
    private static final int QUICK_BITS = 1 << 18;

    private static final int MILLISECONDS_BETWEEN_LOOKS = 50;

    private static final MethodHandle CONTENT = MethodHandles.identity(Object.class);
    private static final MutableCallSite USER = new MutableCallSite(CONTENT);

    private static int stepsLeft;

    private Patience() {}

    private static boolean isUserWaiting() {
        return USER.getTarget() != CONTENT;
    }

    /** Any thread may call this. */
    public static synchronized void setUserWaiting(boolean waiting) {
        if (waiting != isUserWaiting()) {
            stepsLeft = STEPS;
            USER.setTarget(waiting ? MethodHandles.empty(CONTENT.type()) : CONTENT);
        }
    }

    /** For each turn of a loop that circular structure would make endless. */
    public static void step() {
        if (isUserWaiting()) {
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
        if (!isUserWaiting()) {
            Thread.ofPlatform().daemon().name("arithmetic").start(task);
        }
        while (!isUserWaiting()) {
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
