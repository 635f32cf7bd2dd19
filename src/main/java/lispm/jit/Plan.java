package lispm.jit;

import java.util.Objects;
import lispm.data.Symbols;
import lispm.machine.Code;
import lispm.machine.Fef;
import lispm.machine.Frames;
import lispm.machine.Primitive;
import lispm.machine.Step;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;
import org.jspecify.annotations.Nullable;

/**
 * How one step will be translated, chosen from what the interpreter has seen it do.
 *
 * @param primitive what the step applies: its own, or the present definition of the symbol that it calls
 * @param operands the slot of the first argument
 * @param expected what a guard must find in the function cell, or the code that a computed call has always run
 */
record Plan(Strategy strategy, @Nullable Primitive primitive, int operands, long expected) {
    /** For {@link #expected}: nothing is. */
    static final long NO_GUESS = 0;

    /** Functions with more steps than this have their unvisited paths left out. */
    private static final int PRUNING_SIZE = 400;

    private static final int MOST_DROPS_WHILE_PRUNING = 10;

    /** A function may well be redefined once or twice; more often, and its cell is being used as a variable. */
    private static final int TOLERATED_REDEFINITIONS = 3;

    /** The ways to translate a step. */
    enum Strategy {
        /** A move, branch, poll or return. */
        SIMPLE,
        /** Leave it to the interpreter. */
        EXIT,
        /** A primitive that cannot reach a safepoint, so nothing is spilled. */
        LEAF,
        /** A primitive applied to unboxed flonums. */
        FLONUM,
        /** A primitive that calls Lisp. */
        INVOKE,
        /** A call to a known FEF, with its arguments in registers. */
        DIRECT_CALL,
        /** A call with its arguments on the PDL. */
        DISPATCH
    }

    static Plan of(Step step, Unit unit) {
        Code code = unit.code();
        if (!step.executed && code.steps().length > PRUNING_SIZE && unit.dropped() < MOST_DROPS_WHILE_PRUNING) {
            return new Plan(Strategy.EXIT, null, step.source, NO_GUESS);
        }
        return switch (step.kind) {
            case PRIMITIVE -> new Plan(strategyFor(step), step.primitive(), step.source, NO_GUESS);
            case CALL -> ofCall(step, code);
            default -> new Plan(Strategy.SIMPLE, null, step.source, NO_GUESS);
        };
    }

    private static Strategy strategyFor(Step step) {
        if (step.primitive().has(Primitive.CALLS_LISP)) {
            return Strategy.INVOKE;
        }
        return step.mispredictions == 0 && FlonumWriter.suits(step) ? Strategy.FLONUM : Strategy.LEAF;
    }

    private static Plan ofCall(Step step, Code caller) {
        int operands = step.source + Frames.FIRST_ARGUMENT;
        long callee = step.callee;
        if (step.offset != Step.NONE) {
            long symbol = Fef.constant(caller.fef(), step.offset);
            boolean steady = Zone.isFixed(symbol) && step.mispredictions < TOLERATED_REDEFINITIONS;
            callee = steady ? Heap.load(Symbols.functionCell(symbol)) : NO_GUESS;
            Primitive primitive = Word.is(callee, Type.PRIMITIVE) ? Primitive.of(callee) : null;
            if (primitive != null && !primitive.has(Primitive.CALLS_LISP) && primitive.accepts(step.count)) {
                return new Plan(Strategy.LEAF, primitive, operands, callee);
            }
        }
        boolean direct = Word.is(callee, Type.FEF)
                && Code.of(callee).accepts(step.count)
                && Code.of(callee).parameterCount() <= Jit.MOST_PARAMETERS;
        return direct
                ? new Plan(Strategy.DIRECT_CALL, null, operands, callee)
                : new Plan(Strategy.DISPATCH, null, operands, NO_GUESS);
    }

    Primitive requirePrimitive() {
        return Objects.requireNonNull(primitive);
    }

    /** Whether the step reaches a safepoint every time, and so spills and reloads. */
    boolean spills() {
        return strategy == Strategy.INVOKE || strategy == Strategy.DIRECT_CALL || strategy == Strategy.DISPATCH;
    }

    /** Whether the step's outcome can be multiple values or a throw. */
    boolean mayReturnMarker() {
        return spills() || (primitive != null && primitive.has(Primitive.RETURNS_MARKERS));
    }
}
