package lispm.jit;

import lispm.memory.Type;
import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import lispm.machine.Code;
import lispm.machine.CodeCollector;
import lispm.machine.Frames;
import lispm.machine.Primitive;
import lispm.machine.Step;
import lispm.machine.Values;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * Lays out a translation as one series of steps: the function's own, those of the calls that are expanded in line, and
 * the tests that choose among a computed call's callees. Until the end, targets and handlers are numbers of labels.
 */
final class Planner {
    /** A function with more steps than this has its unvisited paths left out; see {@link #prunes}. */
    private static final int PRUNING_SIZE = 400;

    /** A loop of at most this many primitives is laid out twice. */
    private static final int TIGHT_LOOP = 5;

    private static final int MOST_DROPS_WHILE_PRUNING = 10;
    private static final int MOST_DROPS_WHILE_PRUNING_EXPANSIONS = 2;

    /** @param first the plan at which the translation is entered */
    record Layout(List<Plan> plans, int first, int slots) {}

    /** Where an expansion's returns and throws go. */
    private record Continuation(Step call, int next) {}

    /** One function's steps, whose labels are numbered in order. */
    private record Body(Activation activation, @Nullable Continuation continuation, int firstLabel, boolean prunes) {}

    private final Translation translation;
    private final Inliner inliner;
    private final List<Plan> plans = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();
    private int slots;

    private Planner(Translation translation, Inliner inliner) {
        this.translation = translation;
        this.inliner = inliner;
    }

    static Layout lay(Translation translation, boolean expands) {
        Activation root = Activation.root(translation.code());
        Planner planner = new Planner(translation, new Inliner(root, translation.firstStep(), expands));
        planner.layFunction(root, null);
        for (Plan plan : planner.plans) {
            Step step = plan.step();
            step.target = step.isBranch() ? planner.labels.get(step.target) : 0;
            step.handler = step.handler == Step.NONE ? Step.NONE : planner.labels.get(step.handler);
        }
        CodeCollector.noteNewCode(planner.plans.size());
        return new Layout(planner.plans, planner.labels.get(translation.firstStep()), planner.slots);
    }

    private int newLabels(int count) {
        labels.addAll(Collections.nCopies(count, Step.NONE));
        return labels.size() - count;
    }

    private void bind(int label) {
        labels.set(label, plans.size());
    }

    private void layFunction(Activation activation, @Nullable Continuation continuation) {
        Step[] steps = activation.code().steps();
        Body body = new Body(activation, continuation, newLabels(steps.length), prunes(steps, continuation != null));
        slots = Math.max(slots, activation.base() + activation.code().slotCount());
        // The poll at the start of the whole translation serves for its expansions too.
        for (int index = continuation == null ? 0 : 1; index < steps.length; index++) {
            bind(body.firstLabel() + index);
            int head = headOfTightLoop(steps, index);
            if (head == Step.NONE) {
                layStep(body, index, body.firstLabel() + steps[index].target);
            } else {
                laySecondTurn(body, head, index);
            }
        }
    }

    /** The head of the loop that a step ends, if its turns are so short that HotSpot's own poll in each would tell. */
    private static int headOfTightLoop(Step[] steps, int end) {
        int head = steps[end].target;
        if (!steps[end].isBranch() || head > end || steps[end].executions < steps[head].executions / 2 + 1) {
            return Step.NONE;
        }
        int primitives = 0;
        for (int index = head + 1; index < end; index++) {
            Step step = steps[index];
            boolean isSimple = step.kind == Step.Kind.PRIMITIVE ? !step.primitive().has(Primitive.CALLS_LISP) : step.kind != Step.Kind.CALL && step.kind != Step.Kind.POLL;
            primitives += !isSimple ? TIGHT_LOOP + 1 : step.kind == Step.Kind.PRIMITIVE ? 1 : 0;
        }
        return primitives <= TIGHT_LOOP ? head : Step.NONE;
    }

    /** Lays out the step that ends a loop so that it leads to a copy of the loop, which goes back to the first. */
    private void laySecondTurn(Body body, int head, int end) {
        Step[] steps = body.activation().code().steps();
        int copyLabel = newLabels(end - head + 1) - head;
        layStep(body, end, copyLabel + head + 1);
        if (steps[end].fallsThrough()) {
            new Origin(body.activation(), end + 1).layJump(body.firstLabel() + end + 1);
        }
        for (int index = head + 1; index <= end; index++) {
            int target = steps[index].target;
            bind(copyLabel + index);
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
        if (continuation != null && step.kind == Step.Kind.RETURN) {
            new Origin(activation, index).layReturn(step, continuation);
        } else if (body.prunes() && step.executions == 0) {
            plans.add(new Plan(step, Plan.Strategy.EXIT, activation, index, NIL));
        } else if (step.kind == Step.Kind.CALL || step.spreads()) {
            new Origin(activation, index).layCall(step);
        } else {
            plans.add(Plan.of(step, activation, index));
        }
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
            isWorthWhile |= (step.kind == Step.Kind.POLL && step.executions == 0) || step.resultTypes == 1 << Type.FLONUM;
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

    /** Lays out the several steps that stand for one. */
    private final class Origin {
        private final Activation activation;
        private final int index;

        Origin(Activation activation, int index) {
            this.activation = activation;
            this.index = index;
        }

        void layReturn(Step step, Continuation continuation) {
            int result = continuation.call().result;
            add(Step.Kind.MOVE, result, step.source);
            if (!continuation.call().keepsValues
                    && holdsValues(activation.code().steps())) {
                add(Step.Kind.IMMEDIATE, result + 1, 0).word = Word.fixnum(0);
                apply("si:%nth-value", result, 2);
            }
            layJump(continuation.next());
        }

        void layJump(int label) {
            add(Step.Kind.JUMP, 0, 0).target = label;
        }

        void layCall(Step step) {
            int next = newLabels(1);
            for (Callee callee : inliner.callees(activation, index)) {
                int otherwise = newLabels(1);
                Step call = step.spreads() ? laySpreading(step, callee, otherwise) : step;
                if (!step.spreads()) {
                    layTest(call, callee, otherwise);
                }
                layCallee(call, callee, next);
                if (callee.test == Callee.Test.NONE) {
                    bind(next);
                    return;
                }
                bind(otherwise);
            }
            plans.add(Plan.of(step, activation, index));
            bind(next);
        }

        /** Builds a frame above the operands of {@code apply}, if it is like the last one, and returns the call of that. */
        private Step laySpreading(Step apply, Callee callee, int otherwise) {
            Step call = new Step(Step.Kind.CALL);
            call.source = apply.calleeFrame();
            call.count = callee.argumentCount;
            call.result = apply.result;
            call.handler = apply.handler;
            call.keepsValues = apply.keepsValues;
            call.receivers = apply.receivers;
            int slot = call.source + Frames.FUNCTION;
            for (int operand = apply.source; operand < call.source - 1; operand++) {
                add(Step.Kind.MOVE, slot++, operand);
            }
            layTest(call, callee, otherwise);
            add(Step.Kind.MOVE, slot, call.source - 1);
            for (; slot < call.source + Frames.FIRST_ARGUMENT + call.count; slot++) {
                add(Step.Kind.MOVE, slot + 1, slot);
                apply("listp", slot + 1, 1);
                add(Step.Kind.IF_NIL, 0, slot + 1).target = otherwise;
                add(Step.Kind.MOVE, slot + 1, slot);
                apply("cdr", slot + 1, 1);
                apply("car", slot, 1);
            }
            add(Step.Kind.IF_NOT_NIL, 0, slot).target = otherwise;
            return call;
        }

        private void layTest(Step call, Callee callee, int otherwise) {
            int function = call.source + Frames.FUNCTION;
            int free = call.source + Frames.FIRST_ARGUMENT + call.count;
            switch (callee.test) {
                case NONE -> {}
                case SAME -> test("eq", function, callee.key, free, otherwise);
                case CLOSURE -> test("si:%closure-of-p", function, callee.key, free, otherwise);
                case INSTANCE -> {
                    test(
                            "eq",
                            function + 1,
                            Objects.requireNonNull(call.receivers).operation(),
                            free,
                            otherwise);
                    test("si:%instance-with-header-p", function, callee.key, free, otherwise);
                }
            }
        }

        private void test(String predicate, int slot, long word, int free, int otherwise) {
            add(Step.Kind.MOVE, free, slot);
            add(Step.Kind.IMMEDIATE, free + 1, 0).word = word;
            apply(predicate, free, 2);
            add(Step.Kind.IF_NIL, 0, free).target = otherwise;
        }

        private void layCallee(Step call, Callee callee, int next) {
            translation.mention(callee.key);
            translation.mention(callee.function);
            if (callee.watch(translation)) {
                // A copy of the call, so that all that it needs is live if the interpreter must make it.
                plans.add(new Plan(call.shifted(0), Plan.Strategy.CHECK, activation, index, NIL));
            }
            int arguments = call.source + Frames.FIRST_ARGUMENT;
            if (callee.test == Callee.Test.INSTANCE) {
                add(Step.Kind.MOVE, arguments, call.source + Frames.FUNCTION);
            }
            if (callee.expansion != null) {
                arrange(arguments, call.count, callee.code());
                layFunction(callee.expansion, new Continuation(call, next));
                return;
            }
            Plan.Strategy strategy = callee.isCompiled() ? Plan.Strategy.DIRECT_CALL : Plan.Strategy.LEAF;
            plans.add(new Plan(call.shifted(0), strategy, activation, index, callee.quickestFunction()));
            if (callee.test != Callee.Test.NONE) {
                layJump(next);
            }
        }

        /** Turns arguments into a function's parameters, and clears its variables. */
        private void arrange(int arguments, int count, Code code) {
            int spread = code.shape().spreadArguments();
            if (code.shape().rest()) {
                apply("list", arguments + spread, Math.max(0, count - spread));
            }
            for (int i = count; i < spread; i++) {
                add(Step.Kind.IMMEDIATE, arguments + i, 0).word = Values.UNSUPPLIED;
            }
            for (int i = code.parameterCount(); i < code.stackBase() - Frames.FIRST_ARGUMENT; i++) {
                add(Step.Kind.IMMEDIATE, arguments + i, 0).word = NIL;
            }
        }

        private void apply(String primitive, int first, int count) {
            slots = Math.max(slots, first + 1);
            plans.add(Plan.of(Step.applying(Primitive.named(primitive), first, count), activation, index));
        }

        private Step add(Step.Kind kind, int result, int source) {
            Step step = new Step(kind);
            step.result = result;
            step.source = source;
            slots = Math.max(slots, result + 1);
            plans.add(Plan.of(step, activation, index));
            return step;
        }
    }
}
