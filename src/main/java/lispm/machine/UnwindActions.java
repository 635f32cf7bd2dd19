package lispm.machine;

import lispm.memory.Word;

/**
 * The actions of {@code *unwind-stack}, which run where its throw ends. No other throw carries four values: the value,
 * the tag, the frame count and the action.
 */
@Parallel
public final class UnwindActions {
    private static final int ACTION = 3;

    private UnwindActions() {}

    /** Like {@link Throws#land}, but a throw with an action yields the action's value. May call Lisp. */
    public static long land(long mark) {
        long outcome = Throws.land(mark);
        return outcome != Values.THROW && hasAction() ? perform() : outcome;
    }

    @Defun(value = "si:%unwind-action-p", doc = "Whether the throw that has just been caught has an action.")
    public static boolean hasAction() {
        return Values.nth(Values.MULTIPLE, ACTION) != Word.NIL;
    }

    @Defun(
            value = "si:%perform-unwind-action",
            doc = "Calls the action of the throw that has just been caught.",
            callsLisp = true)
    public static long perform() {
        return Values.first(Calls.outcome(Values.nth(Values.MULTIPLE, ACTION), Values.first(Values.MULTIPLE)));
    }
}
