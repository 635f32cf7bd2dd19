package lispm.jit;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import lispm.machine.Code;
import lispm.machine.Step;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the calls that a translation expands in line. Every expansion saves about the same, so the best are those
 * that run most often for their size.
 *
 * <p>HotSpot could inline calls itself, but it would keep every spill, and would run out of budget before it reached the
 * small methods that primitives are made of. So {@code jvm.options} forbids it.
 */
final class Inliner {
    // Sizes count primitives, since moves cost nothing. They decide how long HotSpot takes: measure after a change.
    private static final int CALL_SIZE = 3;
    private static final int BUDGET = 50;
    private static final int BUDGET_FOR_BASE_CASES = 40;
    private static final int LARGEST_CALLEE = 50;

    /** Beside a loop that runs more primitives than this a call costs little, and gives the loop all the registers. */
    private static final int MOST_WORK = 30;

    /** Runs of a call for each run of the translation, over the callee's size. */
    private static final double LEAST_MERIT = 0.002;
    /** The other calls run the tests twice. */
    private static final double LEAST_SHARE_OF_BASE_CASES = 0.2;

    /** @param part null for the whole of the callee */
    private record Candidate(
            Activation caller,
            int step,
            Callee callee,
            @Nullable BaseCases part,
            double frequency,
            int size) implements Comparable<Candidate> {
        double merit() {
            return frequency / size;
        }

        @Override
        public int compareTo(Candidate other) {
            return Double.compare(other.merit(), merit());
        }
    }

    private final IdentityHashMap<Activation, Map<Integer, List<Callee>>> callees = new IdentityHashMap<>();
    private final PriorityQueue<Candidate> wholes = new PriorityQueue<>();
    private final PriorityQueue<Candidate> parts = new PriorityQueue<>();

    /** @param expands false to find the callees but expand none */
    Inliner(Activation root, int firstStep, boolean expands) {
        survey(root, firstStep, 1);
        if (expands) {
            choose(wholes, BUDGET - size(root.code(), null) / 2);
            choose(parts, BUDGET_FOR_BASE_CASES);
        }
    }

    private void choose(PriorityQueue<Candidate> candidates, int budget) {
        int room = budget;
        while (!candidates.isEmpty()) {
            Candidate best = candidates.remove();
            if (best.size() <= room && best.merit() >= LEAST_MERIT && best.callee().expansion == null) {
                room -= best.size();
                Activation expansion = best.caller().calling(best.callee().code(), best.step(), best.part() != null);
                best.callee().expansion = expansion;
                best.callee().baseCases = best.part();
                if (best.part() == null) {
                    survey(expansion, Translation.FUNCTION_ENTRY, best.frequency());
                }
            }
        }
    }

    List<Callee> callees(Activation activation, int step) {
        return Objects.requireNonNull(
                Objects.requireNonNull(callees.get(activation)).get(step));
    }

    private void survey(Activation activation, int firstStep, double frequency) {
        Step[] steps = activation.code().steps();
        Map<Integer, List<Callee>> byStep = new HashMap<>();
        callees.put(activation, byStep);
        for (int index = 0; index < steps.length; index++) {
            if (steps[index].kind == Step.Kind.CALL || steps[index].spreads()) {
                List<Callee> found = Callee.of(steps[index], activation);
                byStep.put(index, found);
                double runs = frequency * steps[index].executions / Math.max(1, steps[firstStep].executions);
                for (Callee callee : found) {
                    if (callee.isCompiled() && callee.code().steps()[Translation.FUNCTION_ENTRY].executions > 0) {
                        consider(activation, index, callee, runs * callee.share);
                    }
                }
            }
        }
    }

    /** Making a rest list can fail, and only a named call can be begun again once its arguments are arranged. */
    private void consider(Activation caller, int step, Callee callee, double frequency) {
        Code code = callee.code();
        int size = size(code, null);
        boolean isNamed = callee.test == Callee.Test.NONE;
        boolean passesFunction = isNamed && caller.code().steps()[step].functionalArgument != Step.NONE;
        if (size <= LARGEST_CALLEE
                && (passesFunction || workPerCall(code) <= MOST_WORK)
                && (isNamed || !code.shape().rest())) {
            wholes.add(new Candidate(caller, step, callee, null, frequency, size));
        }
        BaseCases part = code.shape().rest() ? null : BaseCases.of(code);
        if (part != null && part.share() >= LEAST_SHARE_OF_BASE_CASES) {
            parts.add(new Candidate(caller, step, callee, part, frequency * part.share(), size(code, part)));
        }
    }

    /** The mean number of primitives that a call has run. */
    private static double workPerCall(Code code) {
        double runs = 0;
        for (Step step : code.steps()) {
            runs += step.kind == Step.Kind.PRIMITIVE ? step.executions : 0;
        }
        return runs / code.steps()[Translation.FUNCTION_ENTRY].executions;
    }

    /** Only what has run counts, since the rest will be left out. */
    private static int size(Code code, @Nullable BaseCases part) {
        Step[] steps = code.steps();
        int size = 1;
        for (int index = 0; index < steps.length; index++) {
            Step step = steps[index];
            if (step.executions > 0 && (part == null || part.steps().get(index))) {
                size += step.kind == Step.Kind.CALL ? CALL_SIZE : step.kind == Step.Kind.PRIMITIVE ? 1 : 0;
            }
        }
        return size;
    }
}
