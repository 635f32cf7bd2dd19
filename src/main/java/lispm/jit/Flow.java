package lispm.jit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import lispm.data.Flonums;
import lispm.machine.Code;
import lispm.machine.Fef;
import lispm.machine.Step;
import lispm.memory.Type;
import org.jspecify.annotations.Nullable;

/**
 * The analysis of one translation: a plan for each step, and the state of the slots on reaching it.
 *
 * <p>Where paths meet, a slot stays unboxed only if it is on all of them. But a variable that a loop always leaves
 * unboxed is unboxed on the way in, behind a guard, so that the loop does not allocate.
 */
final class Flow {
    final Liveness liveness;

    private final Code code;
    private final Step[] steps;
    private final Plan[] plans;
    private final @Nullable SlotState[] states;
    private final Map<Integer, BitSet> unboxedOnEntry = new HashMap<>();
    private final Map<Integer, BitSet> unboxedOnRepeat = new HashMap<>();
    private final BitSet pending = new BitSet();
    private final SlotState initial = SlotState.clean();
    private boolean usesFlonums;
    private boolean callsOut;

    Flow(Translation translation) {
        code = translation.code();
        steps = code.steps();
        liveness = new Liveness(code);
        plans = new Plan[steps.length];
        states = new SlotState[steps.length];
        for (int index = 0; index < steps.length; index++) {
            plans[index] = Plan.of(steps[index], translation.unit());
            usesFlonums |= plans[index].strategy() == Plan.Strategy.FLONUM;
            callsOut |= plans[index].spills() || plans[index].strategy() == Plan.Strategy.EXIT;
        }
        if (!translation.isLoopEntry()) {
            initial.dirty().or(liveness.before(0));
        }
        solve(translation.firstStep());
        if (usesFlonums) {
            unboxedOnEntry.putAll(unboxedOnRepeat);
            Arrays.fill(states, null);
            solve(translation.firstStep());
        }
    }

    Plan plan(int index) {
        return plans[index];
    }

    SlotState initial() {
        return initial;
    }

    boolean isReached(int index) {
        return states[index] != null;
    }

    SlotState before(int index) {
        return Objects.requireNonNull(states[index]);
    }

    /** A function that calls nothing cannot recurse or run for long outside a loop, so it need not poll on entry. */
    boolean callsOut() {
        return callsOut;
    }

    /** The state when a step is done but its result has not been stored, which is how its handler finds things. */
    SlotState during(int index) {
        return plans[index].spills() ? SlotState.clean() : before(index);
    }

    SlotState after(int index) {
        Step step = steps[index];
        return Liveness.hasResult(step) ? during(index).after(step.result, yieldsDouble(index)) : during(index);
    }

    boolean yieldsDouble(int index) {
        Step step = steps[index];
        return switch (step.kind) {
            case MOVE -> before(index).unboxed().get(step.source);
            case CONSTANT -> usesFlonums && Flonums.isFlonum(Fef.constant(code.fef(), step.offset));
            default -> plans[index].strategy() == Plan.Strategy.FLONUM && step.resultTypes == 1 << Type.FLONUM;
        };
    }

    private void solve(int firstStep) {
        merge(initial, firstStep, false);
        for (int index = pending.nextSetBit(0); index >= 0; index = pending.nextSetBit(0)) {
            pending.clear(index);
            Step step = steps[index];
            if (plans[index].strategy() == Plan.Strategy.EXIT) {
                continue;
            }
            if (Liveness.fallsThrough(step)) {
                merge(after(index), index + 1, false);
            }
            if (step.isBranch()) {
                merge(after(index), step.target, step.target <= index);
            }
            if (step.handler != Step.NONE && (plans[index].mayReturnMarker() || step.kind == Step.Kind.POLL)) {
                merge(during(index), step.handler, false);
            }
        }
    }

    private void merge(SlotState arriving, int target, boolean repeats) {
        SlotState merged = arriving.copy();
        if (repeats && steps[target].mispredictions == 0) {
            unboxedOnRepeat.putIfAbsent(target, (BitSet) arriving.unboxed().clone());
            Objects.requireNonNull(unboxedOnRepeat.get(target)).and(arriving.unboxed());
        } else if (!repeats) {
            merged.unboxed().or(unboxedOnEntry.getOrDefault(target, merged.unboxed()));
        }
        SlotState known = states[target];
        if (known != null) {
            merged.unboxed().and(known.unboxed());
            merged.dirty().or(known.dirty());
        }
        merged.dirty().or(merged.unboxed());
        merged.unboxed().and(liveness.before(target));
        merged.dirty().and(liveness.before(target));
        if (known == null
                || !merged.unboxed().equals(known.unboxed())
                || !merged.dirty().equals(known.dirty())) {
            states[target] = merged;
            pending.set(target);
        }
    }
}
