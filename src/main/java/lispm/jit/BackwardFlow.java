package lispm.jit;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import lispm.machine.Step;

/** Finds, for each plan, the least set of slots that follows from the sets of the plans after it. */
final class BackwardFlow {
    private BackwardFlow() {}

    static BitSet[] emptySets(int count) {
        BitSet[] sets = new BitSet[count];
        for (int index = 0; index < count; index++) {
            sets[index] = new BitSet();
        }
        return sets;
    }

    /** Replaces each set by what a rule gives for its index. One pass does it, unless a loop's head has changed. */
    static void solve(List<Plan> plans, BitSet[] sets, IntFunction<BitSet> rule) {
        BitSet readEarly = new BitSet();
        boolean isSettled = false;
        while (!isSettled) {
            isSettled = true;
            for (int index = sets.length - 1; index >= 0; index--) {
                Step step = plans.get(index).step();
                if (step.isBranch() && step.target <= index) {
                    readEarly.set(step.target);
                }
                if (step.handler != Step.NONE && step.handler <= index) {
                    readEarly.set(step.handler);
                }
                BitSet next = rule.apply(index);
                isSettled &= !readEarly.get(index) || next.equals(sets[index]);
                sets[index] = next;
            }
        }
    }
}
