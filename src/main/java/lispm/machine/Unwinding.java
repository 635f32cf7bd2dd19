package lispm.machine;

/** Carries a throw across Java frames. The machine turns it back into {@link Values#THROW} when it reaches Lisp. */
public final class Unwinding extends RuntimeException {
    @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace or other state.
    public static final Unwinding INSTANCE = new Unwinding();

    private static final long serialVersionUID = 1;

    private Unwinding() {
        super(null, null, false, false);
    }
}
