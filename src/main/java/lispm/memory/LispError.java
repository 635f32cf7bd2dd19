package lispm.memory;

/**
 * A Lisp error on its way from the Java code that found it to the instruction that ran that code. There the arguments
 * are safe on the stack, so the machine signals the error on top of the erring frame and, if a handler proceeds, runs
 * the operation again. Nothing is unbound and no Lisp runs on the way, so the words in here stay good.
 *
 * <p>The message is a {@code format} control string. Pass users' text as a parameter, never inside it.
 */
public final class LispError extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What proceeding from the error means. */
    public enum Recovery {
        NONE,
        /** The handler's value replaces the first parameter among the arguments, and the operation is tried again. */
        REPLACE_ARGUMENT,
        /** The handler's value is the result of the operation. */
        USE_VALUE,
        /** The operation is tried once more after a full collection, before anything is signalled. */
        COLLECT,
        /** No error: the first parameter, an argument, is sent the second, and the string that it answers takes its place for another try. */
        ASK_FOR_TEXT
    }

    private final String condition;
    private final String text;
    private final Recovery recovery;
    private final long[] parameters;

    private LispError(String condition, Recovery recovery, String text, long... parameters) {
        super(text, null, false, false);
        this.condition = condition;
        this.text = text;
        this.recovery = recovery;
        this.parameters = parameters;
    }

    /** An error with no condition name, which cannot be proceeded. */
    public static LispError of(String control, long... parameters) {
        return new LispError("", Recovery.NONE, control, parameters);
    }

    /** An error whose condition is the keyword of the given name. */
    public static LispError named(String condition, Recovery recovery, String control, long... parameters) {
        return new LispError(condition, recovery, control, parameters);
    }

    /** The description completes "is not", as in "a list". */
    public static LispError wrongType(long value, String description) {
        return new LispError("WRONG-TYPE-ARGUMENT", Recovery.REPLACE_ARGUMENT, description, value);
    }

    /** Spares a primitive from calling Lisp for the sake of a rare argument, which would slow every call of it. */
    public static LispError needsTextOf(long argument, long operation) {
        return new LispError("", Recovery.ASK_FOR_TEXT, "~S is not a string", argument, operation);
    }

    public static LispError heapFull() {
        return new LispError("HEAP-FULL", Recovery.COLLECT, "The heap is full; --heap sets its size");
    }

    /** The name of a keyword, or empty. */
    public String condition() {
        return condition;
    }

    /** The control string, or the description if the recovery is to replace an argument. */
    public String text() {
        return text;
    }

    public Recovery recovery() {
        return recovery;
    }

    public long[] parameters() {
        return parameters.clone();
    }
}
