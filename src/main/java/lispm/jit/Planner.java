package lispm.jit;

import static lispm.memory.Word.NIL;

import java.util.BitSet;
import lispm.machine.CodeCollector;
import lispm.machine.Primitive;
import lispm.machine.Step;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * Lays out a translation as one {@link Series} of steps: the function's own, and those of the calls that are expanded in
 * line.
 */
final class Planner {
    /** A function with more steps than this has its unvisited paths left out; see {@link #prunes}. */
    private static final int PRUNING_SIZE = 400;

    /** A loop of at most this many primitives is laid out twice. */
    private static final int TIGHT_LOOP = 5;

    private static final int MOST_DROPS_WHILE_PRUNING = 10;
    private static final int MOST_DROPS_WHILE_PRUNING_EXPANSIONS = 2;

    /**
     * Where an expansion's returns and throws go.
     *
     * @param isLast the translation returns the call's outcome as it is
     */
    record Continuation(Step call, int next, boolean isLast) {}

    /** One function's steps, whose labels are numbered in order. */
    private record Body(Activation activation, @Nullable Continuation continuation, int firstLabel, boolean prunes) {}

    private final Translation translation;
    private final Inliner inliner;
    private final Series series = new Series();

    private Planner(Translation translation, Inliner inliner) {
        this.translation = translation;
        this.inliner = inliner;
    }

    static Series.Layout lay(Translation translation, boolean expands) {
        Activation root = Activation.root(translation.code());
        Planner planner = new Planner(translation, new Inliner(root, translation.firstStep(), expands));
        planner.layFunction(root, null);
        Series.Layout layout = planner.series.finish(translation.firstStep());
        CodeCollector.noteNewCode(layout.plans().size());
        return layout;
    }

    void layFunction(Activation activation, @Nullable Continuation continuation) {
        Step[] steps = activation.code().steps();
        Body body = open(activation, continuation);
        // The poll at the start of the whole translation serves for its expansions too.
        for (int index = continuation == null ? 0 : 1; index < steps.length; index++) {
            series.bind(body.firstLabel() + index);
            int head = headOfTightLoop(steps, index);
            if (head == Step.NONE) {
                layStep(body, index, body.firstLabel() + steps[index].target);
            } else {
                laySecondTurn(body, head, index);
            }
        }
    }

    /** Lays out only some of a function's steps. The others all stand for whatever is laid out next. */
    void layBaseCases(Activation activation, Continuation continuation, BitSet chosen) {
        Step[] steps = activation.code().steps();
        Body body = open(activation, continuation);
        for (int index = chosen.nextSetBit(0); index >= 0; index = chosen.nextSetBit(index + 1)) {
            series.bind(body.firstLabel() + index);
            layStep(body, index, body.firstLabel() + steps[index].target);
            if (steps[index].fallsThrough() && !chosen.get(index + 1)) {
                series.at(activation, index + 1).jump(body.firstLabel() + index + 1);
            }
        }
        for (int index = chosen.nextClearBit(0); index < steps.length; index = chosen.nextClearBit(index + 1)) {
            series.bind(body.firstLabel() + index);
        }
    }

    private Body open(Activation activation, @Nullable Continuation continuation) {
        Step[] steps = activation.code().steps();
        series.useSlots(activation.base() + activation.code().slotCount());
        return new Body(activation, continuation, series.newLabels(steps.length), prunes(steps, continuation != null));
    }

    /** The head of the loop that a step ends, if its turns are so short that HotSpot's own poll in each would tell. */
    private static int headOfTightLoop(Step[] steps, int end) {
        int head = steps[end].target;
        if (!steps[end].isBranch() || head > end || steps[end].executions <= steps[head].executions / 2) {
            return Step.NONE;
        }
        int primitives = 0;
        for (int index = head + 1; index < end; index++) {
            Step step = steps[index];
            boolean isPrimitive = step.kind == Step.Kind.PRIMITIVE;
            if (isPrimitive
                    ? !step.primitive().isLeaf() || ++primitives > TIGHT_LOOP
                    : step.kind == Step.Kind.CALL || step.kind == Step.Kind.POLL) {
                return Step.NONE;
            }
        }
        return head;
    }

    /** Lays out the step that ends a loop so that it leads to a copy of the loop, which goes back to the first. */
    private void laySecondTurn(Body body, int head, int end) {
        Step[] steps = body.activation().code().steps();
        int copyLabel = series.newLabels(end - head + 1) - head;
        layStep(body, end, copyLabel + head + 1);
        if (steps[end].fallsThrough()) {
            series.at(body.activation(), end + 1).jump(body.firstLabel() + end + 1);
        }
        for (int index = head + 1; index <= end; index++) {
            int target = steps[index].target;
            series.bind(copyLabel + index);
            layStep(body, index, target + (target > head && target <= end ? copyLabel : body.firstLabel()));
        }
    }

    private void layStep(Body body, int index, int target) {
        Activation activation = body.activation();
        Continuation continuation = body.continuation();
        Step[] steps = activation.code().steps();
        Step step = steps[index].shifted(activation.base());
        step.target = target;
        step.handler = step.handler != Step.NONE
                ? step.handler + body.firstLabel()
                : continuation == null ? Step.NONE : continuation.call().handler;
        if (step.kind == Step.Kind.PREEMPTION) {
            // A collector could not finish an allocation in JVM code, so that has no stop in one.
            return;
        }
        if (continuation != null && isTail(steps, index)) {
            step.keepsValues &= continuation.call().keepsValues;
        }
        Series.Origin origin = series.at(activation, index);
        if (continuation != null && step.kind == Step.Kind.RETURN) {
            layReturn(origin, step, steps, continuation);
        } else if (body.prunes() && step.executions == 0) {
            origin.add(step, Plan.Strategy.EXIT, NIL);
        } else if (step.kind == Step.Kind.CALL || step.spreads()) {
            boolean isLast = isTail(steps, index)
                    && step.keepsValues
                    && step.handler == Step.NONE
                    && (continuation == null || continuation.isLast());
            new CallPlanner(this, translation, series, origin, isLast).lay(step, inliner.callees(activation, index));
        } else {
            origin.add(step);
        }
    }

    private static void layReturn(Series.Origin origin, Step step, Step[] steps, Continuation continuation) {
        int result = continuation.call().result;
        origin.add(Step.Kind.MOVE, result, step.source);
        if (!continuation.call().keepsValues && holdsValues(steps)) {
            origin.add(Step.Kind.IMMEDIATE, result + 1, 0).word = Word.fixnum(0);
            origin.apply("si:%nth-value", result, 2);
        }
        origin.jump(continuation.next());
    }

    /**
     * Whether to leave a function's unvisited paths to the interpreter. Taking one then costs a new translation, which
     * is worth while if the paths are many, or would be slow for want of a profile: that is so of loops and of flonums.
     */
    private boolean prunes(Step[] steps, boolean isExpansion) {
        if (isExpansion) {
            return translation.unit().dropped() < MOST_DROPS_WHILE_PRUNING_EXPANSIONS;
        }
        boolean isWorthWhile = steps.length > PRUNING_SIZE;
        for (Step step : steps) {
            isWorthWhile |=
                    (step.kind == Step.Kind.POLL && step.executions == 0) || step.resultTypes == 1 << Type.FLONUM;
        }
        return isWorthWhile && translation.unit().dropped() < MOST_DROPS_WHILE_PRUNING;
    }

    private static boolean isTail(Step[] steps, int index) {
        return index + 1 < steps.length
                && steps[index + 1].kind == Step.Kind.RETURN
                && steps[index + 1].source == steps[index].result;
    }

    /** Whether a function keeps multiple values while it does something else, such as unbind. */
    private static boolean holdsValues(Step[] steps) {
        for (int index = 0; index < steps.length; index++) {
            Step step = steps[index];
            if (step.keepsValues
                    && !isTail(steps, index)
                    && (step.kind == Step.Kind.CALL
                            || step.primitive().has(Primitive.RETURNS_MARKERS | Primitive.CALLS_LISP))) {
                return true;
            }
        }
        return false;
    }
}
