package lispm.jit;

import java.util.BitSet;
import lispm.machine.Code;
import lispm.machine.Frames;
import lispm.machine.Step;

/**
 * The paths by which a function returns with no call and no loop. Most calls of a recursive function take one, and they
 * are short enough to expand where the whole function is not. Until such a path is sure to return it only looks at
 * things, so any other path can make the call after all.
 *
 * @param steps those on the paths
 * @param share the fraction of the function's calls that have taken them
 */
record BaseCases(BitSet steps, double share) {
    /** Steps are numbered in order and branches back are loops, so each pass needs one turn. */
    static BaseCases of(Code code) {
        Step[] steps = code.steps();
        BitSet sureToReturn = new BitSet();
        BitSet mayReturn = new BitSet();
        for (int index = steps.length - 1; index > Translation.FUNCTION_ENTRY; index--) {
            Step step = steps[index];
            boolean onward = step.fallsThrough();
            boolean isSure = isPlain(step)
                    && (!onward || sureToReturn.get(index + 1))
                    && (!step.isBranch() || sureToReturn.get(step.target));
            boolean leadsOn = (onward && mayReturn.get(index + 1)) || (step.isBranch() && mayReturn.get(step.target));
            sureToReturn.set(index, isSure);
            mayReturn.set(index, step.executions > 0 && (isSure || (leadsOn && isRepeatable(step, code))));
        }
        mayReturn.or(sureToReturn);
        return follow(steps, mayReturn, sureToReturn);
    }

    /** Shares out the calls among the allowed steps, as the branches have. */
    private static BaseCases follow(Step[] steps, BitSet allowed, BitSet sureToReturn) {
        BitSet reached = new BitSet();
        double[] shares = new double[steps.length + 1];
        double returning = 0;
        reached.set(Translation.FUNCTION_ENTRY + 1);
        shares[Translation.FUNCTION_ENTRY + 1] = 1;
        for (int index = reached.nextSetBit(0); index >= 0; index = reached.nextSetBit(index + 1)) {
            Step step = steps[index];
            if (!allowed.get(index)) {
                continue;
            }
            if (sureToReturn.get(index)) {
                returning += shares[index];
                shares[index] = 0;
            }
            double onward = 1 - step.shareTaken();
            if (step.fallsThrough()) {
                reached.set(index + 1);
                shares[index + 1] += shares[index] * onward;
            }
            if (step.isBranch()) {
                reached.set(step.target);
                shares[step.target] += shares[index] * (1 - onward);
            }
        }
        reached.and(allowed);
        return new BaseCases(reached, returning);
    }

    private static boolean isPlain(Step step) {
        return step.handler == Step.NONE
                && switch (step.kind) {
                    case CALL, POLL, PREEMPTION -> false;
                    case PRIMITIVE -> step.primitive().isLeaf();
                    default -> true;
                };
    }

    /** The parameters must stay as they are, since they are the arguments of the call. */
    private static boolean isRepeatable(Step step, Code code) {
        return isPlain(step)
                && (step.isBranch() || step.result >= Frames.FIRST_ARGUMENT + code.parameterCount())
                && (step.kind != Step.Kind.PRIMITIVE || Effects.isRepeatable(step.primitive()));
    }
}
