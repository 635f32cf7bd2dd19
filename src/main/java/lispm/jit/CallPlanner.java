package lispm.jit;

import static lispm.memory.Word.NIL;

import java.util.List;
import java.util.Objects;
import lispm.machine.Code;
import lispm.machine.Frames;
import lispm.machine.Step;
import lispm.machine.Values;

/** Lays out one call: for each expected callee a test and a call or an expansion, and then the way to call any other. */
final class CallPlanner {
    private final Planner planner;
    private final Translation translation;
    private final Series series;
    private final Series.Origin origin;
    private final boolean isLast;

    /** @param isLast see {@link Planner.Continuation} */
    CallPlanner(Planner planner, Translation translation, Series series, Series.Origin origin, boolean isLast) {
        this.isLast = isLast;
        this.planner = planner;
        this.translation = translation;
        this.series = series;
        this.origin = origin;
    }

    /** The step is a call, or {@link Step#spreads}. */
    void lay(Step step, List<Callee> callees) {
        int next = series.newLabels(1);
        for (Callee callee : callees) {
            int otherwise = series.newLabels(1);
            if (step.spreads()) {
                layCallee(laySpreading(step, callee, otherwise), callee, next);
            } else {
                layTest(step, callee, otherwise);
                layCallee(step, callee, next);
            }
            if (callee.test == Callee.Test.NONE) {
                series.bind(next);
                return;
            }
            series.bind(otherwise);
        }
        origin.add(step);
        series.bind(next);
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
        call.mispredictions = apply.mispredictions;
        int slot = call.source + Frames.FUNCTION;
        for (int operand = apply.source; operand < call.source - 1; operand++) {
            origin.add(Step.Kind.MOVE, slot++, operand);
        }
        layTest(call, callee, otherwise);
        origin.add(Step.Kind.MOVE, slot, call.source - 1);
        for (; slot < call.source + Frames.FIRST_ARGUMENT + call.count; slot++) {
            origin.add(Step.Kind.MOVE, slot + 1, slot);
            origin.apply("listp", slot + 1, 1);
            origin.expect(Step.Kind.IF_NIL, slot + 1, otherwise);
            origin.add(Step.Kind.MOVE, slot + 1, slot);
            origin.apply("cdr", slot + 1, 1);
            origin.apply("car", slot, 1);
        }
        origin.expect(Step.Kind.IF_NOT_NIL, slot, otherwise);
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
                test("eq", function + 1, Objects.requireNonNull(call.receivers).operation(), free, otherwise);
                test("si:%instance-with-header-p", function, callee.key, free, otherwise);
            }
        }
    }

    private void test(String predicate, int slot, long word, int free, int otherwise) {
        origin.add(Step.Kind.MOVE, free, slot);
        origin.add(Step.Kind.IMMEDIATE, free + 1, 0).word = word;
        origin.apply(predicate, free, 2);
        origin.expect(Step.Kind.IF_NIL, free, otherwise);
    }

    private void layCallee(Step call, Callee callee, int next) {
        translation.mention(callee.key);
        translation.mention(callee.function);
        if (callee.watch(translation)) {
            // A copy of the call, so that all that it needs is live if the interpreter must make it.
            origin.add(call.shifted(0), Plan.Strategy.CHECK, NIL);
        }
        int arguments = call.source + Frames.FIRST_ARGUMENT;
        if (callee.test == Callee.Test.INSTANCE) {
            origin.add(Step.Kind.MOVE, arguments, call.source + Frames.FUNCTION);
        }
        if (callee.expansion != null) {
            arrange(arguments, call.count, callee.code());
            Planner.Continuation continuation = new Planner.Continuation(call, next, isLast);
            if (callee.baseCases == null) {
                planner.layFunction(callee.expansion, continuation);
                return;
            }
            planner.layBaseCases(callee.expansion, continuation, callee.baseCases.steps());
        }
        origin.add(call.shifted(0), strategyFor(callee), callee.quickestFunction());
        if (callee.test != Callee.Test.NONE) {
            origin.jump(next);
        }
    }

    private Plan.Strategy strategyFor(Callee callee) {
        if (!callee.isCompiled()) {
            return Plan.Strategy.LEAF;
        }
        return isLast && translation.isEntryOf(callee.code()) ? Plan.Strategy.TAIL_CALL : Plan.Strategy.DIRECT_CALL;
    }

    /** Turns arguments into a function's parameters, and clears its variables. */
    private void arrange(int arguments, int count, Code code) {
        int spread = code.shape().spreadArguments();
        if (code.shape().rest()) {
            origin.apply("list", arguments + spread, Math.max(0, count - spread));
        }
        for (int i = count; i < spread; i++) {
            origin.add(Step.Kind.IMMEDIATE, arguments + i, 0).word = Values.UNSUPPLIED;
        }
        for (int i = code.parameterCount(); i < code.stackBase() - Frames.FIRST_ARGUMENT; i++) {
            origin.add(Step.Kind.IMMEDIATE, arguments + i, 0).word = NIL;
        }
    }
}
