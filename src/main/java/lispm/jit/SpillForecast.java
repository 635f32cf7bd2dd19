package lispm.jit;

import java.util.BitSet;
import java.util.List;
import lispm.machine.Step;

/**
 * The slots whose present contents a call will probably need on the PDL. They are stored at once. Left in variables, they
 * would crowd the registers until the call, and HotSpot would move them there by way of its own stack.
 */
final class SpillForecast {
    /** A way out of a branch is ignored if it has been taken less often than this. */
    private static final double LEAST_SHARE = 0.25;

    private final List<Plan> plans;
    private final Liveness liveness;
    private final BitSet[] before;

    SpillForecast(List<Plan> plans, Liveness liveness) {
        this.plans = plans;
        this.liveness = liveness;
        before = BackwardFlow.emptySets(plans.size());
        BackwardFlow.solve(plans, before, this::forecast);
    }

    /** The caller must not change the set. */
    BitSet before(int index) {
        return before[index];
    }

    private BitSet forecast(int index) {
        Plan plan = plans.get(index);
        Step step = plan.step();
        if (plan.spills()) {
            return liveness.across(index);
        }
        if (plan.isFinal() || step.kind == Step.Kind.RETURN) {
            return new BitSet();
        }
        double taken = step.shareTaken();
        BitSet slots = (BitSet) before[taken > 1 - LEAST_SHARE ? step.target : index + 1].clone();
        if (taken >= LEAST_SHARE) {
            slots.and(before[step.target]);
        }
        if (plan.hasResult()) {
            slots.clear(step.result);
        }
        return slots;
    }
}
