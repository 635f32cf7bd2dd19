package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.concurrent.TimeUnit;
import lispm.data.Check;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Clock;
import lispm.machine.ControlC;
import lispm.machine.Defun;
import lispm.machine.HostEvents;
import lispm.machine.Throws;
import lispm.machine.UnwindActions;
import lispm.machine.Values;
import lispm.memory.Word;
import lispm.syntax.Terminal;

/** What the scheduler and the debugger need from the machine: the clock, the host's events, and top levels. */
public final class SchedulerPrimitives {
    private SchedulerPrimitives() {}

    @Defun(
            value = "si:%set-clock running",
            doc = "Asks for an interrupt at the next sixtieth of a second, or stops the clock.")
    public static void setClock(long running) {
        Clock.setRunning(running != NIL);
    }

    @Defun(value = "si:%host-event-count", doc = "How often the host has had news for Lisp, such as input.")
    public static long eventCount() {
        return Word.fixnum(HostEvents.count());
    }

    @Defun(
            value = "si:%idle event-count microseconds",
            doc = "Stops the machine until the host has news, or for at most a time unless that is nil.")
    public static void idle(long count, long microseconds) {
        Terminal.console().flush();
        HostEvents.idle(
                Check.count(count),
                microseconds == NIL ? HostEvents.FOR_EVER : TimeUnit.MICROSECONDS.toNanos(Check.fixnum(microseconds)));
    }

    @Defun(value = "si:%take-control-c", doc = "Whether Control-C has been typed since the last call.")
    public static boolean takeControlC() {
        return ControlC.take();
    }

    @Defun(value = "si:%end-run", doc = "Makes Lispm leave when it next returns to top level.")
    public static void endRun() {
        ControlC.endRun();
    }

    @Defun(value = "si:%interactive-p", doc = "Whether a person is at the terminal.")
    public static boolean isInteractive() {
        return Terminal.console().isInteractive();
    }

    @Defun(
            value = "si:%call-at-top-level function",
            doc = "Calls a function as a top level, to which aborts return. It is true if the function finished.",
            callsLisp = true)
    public static long callAtTopLevel(long function) {
        long mark = Throws.openExit(Throws.TOP_LEVEL);
        if (Calls.outcome(function) != Values.THROW) {
            return Bindings.leave(mark, Word.T);
        }
        return UnwindActions.land(mark) == Values.THROW ? Values.THROW : NIL;
    }

    @Defun(
            value = "si:%abort &optional all-the-way",
            doc = "Throws to the innermost top level of this process, or to its outermost.",
            values = true)
    public static long abort(long allTheWay) {
        return allTheWay == NIL ? Throws.abort() : Throws.abortAll();
    }
}
