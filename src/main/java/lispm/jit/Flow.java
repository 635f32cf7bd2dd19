package lispm.jit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import lispm.data.Flonums;
import lispm.machine.Fef;
import lispm.machine.Step;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * The analysis of one translation: the state of the slots on reaching each step.
 *
 * <p>Where paths meet, a slot stays unboxed only if it is on all of them. But a variable that a loop always leaves
 * unboxed is unboxed on the way in, behind a guard, so that the loop does not allocate.
 */
final class Flow {
    final Liveness liveness;

    final Series.Layout layout;
    private final SpillForecast forecast;
    private final @Nullable SlotState[] states;
    private final @Nullable SlotState[] statesAfter;
    private final Map<Integer, BitSet> unboxedOnEntry = new HashMap<>();
    private final Map<Integer, BitSet> unboxedOnRepeat = new HashMap<>();
    private final BitSet pending = new BitSet();
    private final SlotState initial = SlotState.clean();
    private boolean usesFlonums;
    private boolean pollsOnEntry;
    private boolean hasTailCalls;

    Flow(Translation translation, Series.Layout layout) {
        this.layout = layout;
        liveness = new Liveness(layout.plans());
        forecast = new SpillForecast(layout.plans(), liveness);
        states = new SlotState[layout.plans().size()];
        statesAfter = new SlotState[states.length];
        for (Plan plan : layout.plans()) {
            usesFlonums |= plan.strategy() == Plan.Strategy.FLONUM;
            hasTailCalls |= plan.strategy() == Plan.Strategy.TAIL_CALL;
            pollsOnEntry |= plan.spills() || !plan.isQuiet();
        }
        if (!translation.isLoopEntry()) {
            initial.held().or(liveness.before(0));
            initial.dirty().or(liveness.before(0));
        }
        solve(layout.first());
        if (usesFlonums) {
            unboxedOnEntry.putAll(unboxedOnRepeat);
            Arrays.fill(states, null);
            solve(layout.first());
        }
    }

    Plan plan(int index) {
        return layout.plans().get(index);
    }

    Step step(int index) {
        return plan(index).step();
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

    /** A function that neither calls nor allocates cannot run for long outside a loop, nor use up anything. */
    boolean pollsOnEntry() {
        return pollsOnEntry;
    }

    /** Whether a simple step only sets a slot that nothing will read. */
    boolean isNeedless(int index) {
        return plan(index).hasResult() && !liveness.before(index + 1).get(step(index).result);
    }

    boolean hasTailCalls() {
        return hasTailCalls;
    }

    /** The state when a step is done but its result has not been stored, which is how its handler finds things. */
    SlotState during(int index) {
        return plan(index).spills() ? SlotState.clean() : before(index);
    }

    SlotState after(int index) {
        return Objects.requireNonNull(statesAfter[index]);
    }

    private SlotState apply(int index) {
        Step step = step(index);
        if (!plan(index).hasResult()) {
            return during(index);
        }
        SlotState next = during(index).after(step.result, yieldsDouble(index), yieldsFixnum(index));
        if (step.kind == Step.Kind.MOVE && !isNeedless(index)) {
            next.held().set(step.source);
        }
        return next;
    }

    private boolean yieldsFixnum(int index) {
        Step step = step(index);
        return switch (step.kind) {
            case MOVE -> before(index).fixnums().get(step.source);
            case IMMEDIATE -> Word.isFixnum(step.word);
            default -> plan(index).strategy() == Plan.Strategy.FIXNUM && step.resultTypes == 1 << Type.FIXNUM;
        };
    }

    /** Whether a loop leaves all allocating to functions that poll, as far as has been seen. Only an interrupt need stop it. */
    boolean isQuietLoop(int head) {
        int end = states.length - 1;
        while (end > head && !(step(end).isBranch() && step(end).target == head)) {
            end--;
        }
        return layout.plans().subList(head, end).stream().allMatch(Plan::isQuiet);
    }

    boolean yieldsDouble(int index) {
        Step step = step(index);
        return switch (step.kind) {
            case MOVE -> before(index).unboxed().get(step.source);
            case CONSTANT ->
                usesFlonums && Flonums.isFlonum(Fef.constant(plan(index).fef(), step.offset));
            default -> plan(index).strategy() == Plan.Strategy.FLONUM && step.resultTypes == 1 << Type.FLONUM;
        };
    }

    private void solve(int firstStep) {
        merge(initial, firstStep, false);
        for (int index = pending.nextSetBit(0); index >= 0; index = pending.nextSetBit(0)) {
            pending.clear(index);
            Step step = step(index);
            if (plan(index).isFinal()) {
                continue;
            }
            statesAfter[index] = apply(index);
            if (step.fallsThrough()) {
                merge(after(index), index + 1, false);
            }
            if (step.isBranch()) {
                merge(after(index), step.target, step.target <= index);
            }
            if (step.handler != Step.NONE && (plan(index).mayReturnMarker() || step.kind == Step.Kind.POLL)) {
                SlotState thrown = during(index).copy();
                thrown.fixnums().clear();
                merge(thrown, step.handler, false);
            }
        }
    }

    private void merge(SlotState arriving, int target, boolean repeats) {
        SlotState merged = arriving.copy();
        if (repeats && step(target).mispredictions == 0) {
            unboxedOnRepeat.putIfAbsent(target, (BitSet) arriving.unboxed().clone());
            Objects.requireNonNull(unboxedOnRepeat.get(target)).and(arriving.unboxed());
        } else if (!repeats) {
            merged.unboxed().or(unboxedOnEntry.getOrDefault(target, merged.unboxed()));
        }
        SlotState known = states[target];
        if (known != null) {
            merged.held().and(known.held());
            merged.dirty().or(known.dirty());
            merged.unboxed().and(known.unboxed());
            merged.fixnums().and(known.fixnums());
        }
        BitSet live = liveness.before(target);
        merged.unboxed().and(live);
        merged.dirty().andNot(forecast.before(target));
        merged.dirty().or(merged.unboxed());
        merged.dirty().and(live);
        merged.held().or(merged.dirty());
        merged.held().and(live);
        merged.fixnums().and(live);
        merged.fixnums().andNot(merged.unboxed());
        if (known == null || !merged.isSameAs(known)) {
            states[target] = merged;
            pending.set(target);
        }
    }
}
