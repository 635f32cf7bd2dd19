package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Symbols;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import lispm.memory.Rendezvous;

/** What happens when Lisp code finds its {@link Poll} word due: collections, stack overflow and interrupts. */
public final class Safepoints {
    /** Called with no arguments at the first safepoint after {@link Poll.Request#INTERRUPT}. */
    private static final long INTERRUPT_HANDLER = Symbols.named("si:handle-interrupt");

    /** Called with no arguments after {@link Poll.Request#TRAP}. */
    private static final long TRAP_HANDLER = Symbols.named("si:handle-trapped-references");

    private static final long HANDLERS_ROOM_BYTES = 512L << 10;

    private static int stressInterval;

    private Safepoints() {}

    /** Makes every so many safepoints collect. */
    public static void stress(int interval) {
        stressInterval = interval;
        for (Mutator mutator : Mutators.ALL) {
            mutator.poll().request(Poll.Request.STRESS);
        }
    }

    /** A safepoint for Java code that loops or recurses on behalf of Lisp. */
    public static void check() {
        long stackPointer = Processor.current().sp;
        if (Mutator.current().poll().isDueInLoop(stackPointer)) {
            Values.checked(serve(stackPointer));
        }
    }

    /** Serves whatever is due, with every live word below {@code stackPointer}. Returns nil or a throw. */
    public static long serve(long stackPointer) {
        Processor.current().sp = stackPointer;
        Poll poll = Mutator.current().poll();
        if (!serveStorage()) {
            return Errors.signal(LispError.heapFull(), NIL);
        }
        long outcome = StackGroups.current().checkLimits();
        outcome = afterTraps(outcome);
        if (outcome != Values.THROW && poll.isRequested(Poll.Request.INTERRUPT)) {
            poll.clear(Poll.Request.INTERRUPT);
            outcome = Calls.outcome(INTERRUPT_HANDLER);
        }
        return outcome == Values.THROW ? outcome : NIL;
    }

    /** The part of a safepoint that runs no Lisp. It is false if the heap is full. */
    static boolean serveStorage() {
        Poll poll = Mutator.current().poll();
        if (poll.isRequested(Poll.Request.REHEARSAL)) {
            poll.clear(Poll.Request.REHEARSAL);
        }
        if (poll.isRequested(Poll.Request.STOP)) {
            Rendezvous.giveWay();
        }
        boolean stressed = stressInterval > 0 && ++Processor.current().sinceStress == stressInterval;
        if (stressed) {
            Processor.current().sinceStress = 0;
        }
        return !(stressed || poll.isRequested(Poll.Request.COLLECTION))
                || Heap.collector().collect(false)
                || (Mutators.SEVERAL && isStillHandlingFullHeap());
    }

    /** Other processors may use up the room that a handler was left, so each counts its own allocation. */
    private static boolean isStillHandlingFullHeap() {
        Processor processor = Processor.current();
        long allocated = processor.mutator.takenBytes();
        if (allocated < processor.endOfHandlersRoom) {
            return true;
        }
        processor.endOfHandlersRoom = allocated + HANDLERS_ROOM_BYTES;
        return false;
    }

    /** Tells Lisp of any references to watched cells, and then returns an outcome, or a throw. */
    static long afterTraps(long outcome) {
        return Mutator.current().poll().isRequested(Poll.Request.TRAP) && outcome != Values.THROW
                ? reportTraps(outcome)
                : outcome;
    }

    private static long reportTraps(long outcome) {
        Mutator.current().poll().clear(Poll.Request.TRAP);
        try (Scope scope = Scope.open()) {
            Handle values = scope.hold(Values.toList(outcome));
            return Calls.outcome(TRAP_HANDLER) == Values.THROW ? Values.THROW : Values.ofList(values.get());
        }
    }

    /** Aborts without running any Lisp, when a handler of stack overflow has itself used up the stack. */
    static long giveUp() {
        System.err.println(">>ERROR: The stack overflowed again while an error was being handled");
        return Throws.abort();
    }
}
