package lispm.jit;

import java.util.BitSet;
import lispm.machine.Code;
import lispm.machine.Frames;
import lispm.machine.Step;

/** Which slots hold something that will be needed. The parameters always do, because a debugger may ask for them. */
final class Liveness {
    private final Step[] steps;
    private final BitSet parameters = new BitSet();
    private final BitSet[] before;

    Liveness(Code code) {
        steps = code.steps();
        parameters.set(Classes.firstPassed(code), Classes.endOfPassed(code));
        before = new BitSet[steps.length];
        for (int index = 0; index < steps.length; index++) {
            before[index] = new BitSet();
        }
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int index = steps.length - 1; index >= 0; index--) {
                BitSet live = across(index);
                addUses(steps[index], live);
                changed |= !live.equals(before[index]);
                before[index] = live;
            }
        }
    }

    /** The caller must not change the set. */
    BitSet before(int index) {
        return before[index];
    }

    /** The slots whose present contents are needed after a step, whichever way it ends. */
    BitSet across(int index) {
        Step step = steps[index];
        BitSet live = new BitSet();
        if (fallsThrough(step)) {
            live.or(before[index + 1]);
        }
        if (hasResult(step)) {
            live.clear(step.result);
        }
        if (step.isBranch()) {
            live.or(before[step.target]);
        }
        if (step.handler != Step.NONE) {
            live.or(before[step.handler]);
        }
        live.or(parameters);
        return live;
    }

    static boolean fallsThrough(Step step) {
        return step.kind != Step.Kind.JUMP && step.kind != Step.Kind.RETURN;
    }

    static boolean hasResult(Step step) {
        return !step.isBranch() && step.kind != Step.Kind.POLL && step.kind != Step.Kind.RETURN;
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
