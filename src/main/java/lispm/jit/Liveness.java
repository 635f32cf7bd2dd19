package lispm.jit;

import java.util.BitSet;
import java.util.List;
import lispm.machine.Frames;
import lispm.machine.Step;

/** Which slots hold something that will be needed. */
final class Liveness {
    private final List<Plan> plans;
    private final BitSet[] parameters;
    private final BitSet[] before;

    Liveness(List<Plan> plans) {
        this.plans = plans;
        parameters = new BitSet[plans.size()];
        for (int index = 0; index < parameters.length; index++) {
            Activation activation = plans.get(index).activation();
            boolean isSame = index > 0 && plans.get(index - 1).activation() == activation;
            parameters[index] = isSame ? parameters[index - 1] : activation.parameters();
        }
        before = BackwardFlow.emptySets(plans.size());
        BackwardFlow.solve(plans, before, this::needs);
    }

    private BitSet needs(int index) {
        BitSet live = across(index);
        addUses(plans.get(index).step(), live);
        plans.get(index).addNeedsOfOrigin(live);
        return live;
    }

    /** The caller must not change the set. */
    BitSet before(int index) {
        return before[index];
    }

    /** The slots whose present contents are needed after a step, whichever way it ends, even in the interpreter. */
    BitSet across(int index) {
        Step step = plans.get(index).step();
        BitSet live = new BitSet();
        if (step.fallsThrough()) {
            live.or(before[index + 1]);
        }
        if (plans.get(index).hasResult()) {
            live.clear(step.result);
        }
        if (step.isBranch()) {
            live.or(before[step.target]);
        }
        if (step.handler != Step.NONE) {
            live.or(before[step.handler]);
        }
        live.or(parameters[index]);
        return live;
    }

    private static void addUses(Step step, BitSet live) {
        switch (step.kind) {
            case MOVE, IF_NIL, IF_NOT_NIL, RETURN -> live.set(step.source);
            case PRIMITIVE -> live.set(step.source, step.source + step.count);
            case CALL ->
                live.set(
                        step.source + (step.offset == Step.NONE ? Frames.FUNCTION : Frames.FIRST_ARGUMENT),
                        step.source + Frames.FIRST_ARGUMENT + step.count);
            default -> {}
        }
    }
}
