package lispm.jit;

import java.util.BitSet;
import lispm.machine.Code;
import lispm.machine.Step;
import org.jspecify.annotations.Nullable;

/**
 * One function's part in a translation: the function being translated, or a call that has been expanded in line. An
 * expanded call's slots lie just where its frame would, so it becomes a real frame by writing one word.
 *
 * @param base the translation's slot at which the frame begins
 * @param callStep the number, in the caller's function, of the step that makes the call
 * @param isPartial only the function's {@link BaseCases} are laid out
 */
record Activation(Code code, int base, @Nullable Activation caller, int callStep, boolean isPartial) {
    static Activation root(Code code) {
        return new Activation(code, 0, null, Step.NONE, false);
    }

    Activation calling(Code callee, int step, boolean partly) {
        return new Activation(callee, base + code.steps()[step].calleeFrame(), this, step, partly);
    }

    /** The call that this is an expansion of. */
    @Nullable
    Step origin() {
        return caller == null ? null : caller.code().steps()[callStep];
    }

    /** The slots that this call and those around it were passed. A debugger may ask for them, so they stay live. */
    BitSet parameters() {
        BitSet slots = caller == null ? new BitSet() : caller.parameters();
        slots.set(base + Classes.firstPassed(code), base + Classes.endOfPassed(code));
        return slots;
    }
}
