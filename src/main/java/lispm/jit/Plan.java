package lispm.jit;

import static lispm.memory.Word.NIL;

import java.util.BitSet;
import lispm.machine.Frames;
import lispm.machine.Primitive;
import lispm.machine.Step;
import lispm.memory.Type;

/**
 * How one step will be translated.
 *
 * @param step a copy whose slots and targets are the translation's
 * @param origin the step of the activation's function at which the interpreter would take over
 * @param callee the FEF or primitive that a call is known to run
 */
record Plan(Step step, Strategy strategy, Activation activation, int origin, long callee) {
    private static final int BOXED_NUMBERS = 1 << Type.FLONUM | 1 << Type.EXTENDED_NUMBER;

    /** The ways to translate a step. */
    enum Strategy {
        /** A move, branch, poll or return. */
        SIMPLE,
        /** Leave it to the interpreter. */
        EXIT,
        /** Before a call: leave it to the interpreter if the translation's assumptions no longer hold. */
        CHECK,
        /** A primitive that cannot reach a safepoint, so nothing is spilled. */
        LEAF,
        /** A primitive applied to unboxed flonums. */
        FLONUM,
        /** A primitive that has seen only fixnums. Anything else leaves for the interpreter. */
        FIXNUM,
        /** A primitive that calls Lisp, or takes the kernel lock. */
        INVOKE,
        /** A call to a known FEF, with its arguments in registers. */
        DIRECT_CALL,
        /** A function's last act is to call itself. That makes a frame on the PDL as usual, but none on the JVM's stack. */
        TAIL_CALL,
        /** A call with its arguments on the PDL. */
        DISPATCH
    }

    /** The plan for a step that needs no knowledge of what it calls. */
    static Plan of(Step step, Activation activation, int origin) {
        Strategy strategy = switch (step.kind) {
            case PRIMITIVE -> strategyFor(step);
            case CALL -> Strategy.DISPATCH;
            default -> Strategy.SIMPLE;
        };
        return new Plan(step, strategy, activation, origin, NIL);
    }

    private static Strategy strategyFor(Step step) {
        if (!step.primitive().isLeaf()) {
            return Strategy.INVOKE;
        }
        if (step.mispredictions > 0) {
            return Strategy.LEAF;
        }
        return FixnumCases.suits(step) ? Strategy.FIXNUM : FlonumWriter.suits(step) ? Strategy.FLONUM : Strategy.LEAF;
    }

    Primitive primitive() {
        return step.kind == Step.Kind.CALL ? Primitive.of(callee) : step.primitive();
    }

    /** The slot of the first argument. */
    int operands() {
        return step.kind == Step.Kind.CALL ? step.source + Frames.FIRST_ARGUMENT : step.source;
    }

    /**
     * Adds what only the interpreter would need, if it took over here. It would do an {@code apply} from its operands, and
     * might go on to a path that is not laid out, which could use any slot.
     */
    void addNeedsOfOrigin(BitSet live) {
        Step original = activation.code().steps()[origin];
        if (activation.isPartial() && original.kind == Step.Kind.PRIMITIVE) {
            live.set(activation.base() + Frames.FIRST_ARGUMENT, step.source);
        }
        if (original.spreads() && step.kind != Step.Kind.JUMP) {
            live.set(activation.base() + original.source, activation.base() + original.calleeFrame());
        }
    }

    boolean isCallOfPrimitive() {
        return step.kind == Step.Kind.CALL && strategy == Strategy.LEAF;
    }

    long fef() {
        return activation.code().fef();
    }

    /** Whether the step reaches a safepoint every time, and so spills and reloads. */
    boolean spills() {
        return strategy == Strategy.INVOKE
                || strategy == Strategy.DIRECT_CALL
                || strategy == Strategy.TAIL_CALL
                || strategy == Strategy.DISPATCH;
    }

    /** Whether the translation never goes on from the step. */
    boolean isFinal() {
        return strategy == Strategy.EXIT || strategy == Strategy.TAIL_CALL;
    }

    /** Whether the step's outcome can be multiple values or a throw. */
    boolean mayReturnMarker() {
        return spills() || (strategy == Strategy.LEAF && primitive().has(Primitive.RETURNS_MARKERS));
    }

    /** Whether the step is unlikely to make an object without polling. A function that makes one polls on entry. */
    boolean isQuiet() {
        if (strategy != Strategy.LEAF) {
            return strategy != Strategy.INVOKE && strategy != Strategy.DISPATCH && strategy != Strategy.FLONUM;
        }
        return primitive().isPredicate() || (Effects.isFrugal(primitive()) && (step.resultTypes & BOXED_NUMBERS) == 0);
    }

    boolean hasResult() {
        return strategy != Strategy.CHECK
                && !step.isBranch()
                && step.kind != Step.Kind.POLL
                && step.kind != Step.Kind.RETURN;
    }
}
