package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.concurrent.atomic.AtomicInteger;
import jdk.internal.misc.Signal;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.memory.Mutators;
import lispm.memory.Patience;
import lispm.memory.Poll;

/** Passes SIGINT on to Lisp, which takes it at its next safepoint (see interrupts.lisp). */
public final class ControlC implements Signal.Handler {
    /** The exit status that shells give to a command that SIGINT ended. */
    public static final int STATUS = 130;

    /** After so many that Lisp has not noticed, it is stuck in the host, and the user must still get out. */
    private static final int MOST_UNNOTICED = 3;

    private static final Variable DEBUGGER_HOOK = Variable.special("si:*debugger-hook*", NIL);
    private static final long DEBUGGER = Symbols.named("eh:debug-error");

    private static final AtomicInteger UNNOTICED = new AtomicInteger();
    private static boolean endingRun;

    private ControlC() {}

    /** Starts listening. On a terminal errors go to the debugger too, unless the world has a hook of its own. */
    public static void install(boolean onTerminal) {
        useDebugger(onTerminal);
        Signal.handle(new Signal("INT"), new ControlC());
    }

    public static void useDebugger(boolean wanted) {
        if (!DEBUGGER_HOOK.isTrue() || DEBUGGER_HOOK.get() == DEBUGGER) {
            DEBUGGER_HOOK.set(wanted ? DEBUGGER : NIL);
        }
    }

    @Override
    public void handle(Signal signal) {
        press();
    }

    /** Any thread may call this. */
    public static void press() {
        if (UNNOTICED.get() >= MOST_UNNOTICED) {
            System.err.println(">>ERROR: Lispm did not answer Control-C, and has been stopped");
            Runtime.getRuntime().halt(STATUS);
        }
        interrupt();
    }

    /** As {@link #press}, but it never gives up on Lisp. */
    public static synchronized void interrupt() {
        UNNOTICED.incrementAndGet();
        Patience.setUserWaiting(true);
        Mutators.FIRST.poll().request(Poll.Request.INTERRUPT);
        HostEvents.announce();
    }

    /** Says whether there has been one since the last call. */
    public static synchronized boolean take() {
        Patience.setUserWaiting(false);
        return UNNOTICED.getAndSet(0) > 0;
    }

    /** Makes the next return to top level the last. */
    public static void endRun() {
        endingRun = true;
    }

    public static boolean isEndingRun() {
        return endingRun;
    }
}
