package lispm.script;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error that Lisp did not handle, or an interrupt. Lisp has run its cleanup forms, and can be used again. */
public final class LispException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String condition;
    private final List<String> backtrace;

    LispException(String message, String condition, List<String> backtrace, @Nullable Exception cause) {
        super(message, cause);
        this.condition = condition;
        this.backtrace = List.copyOf(backtrace);
    }

    /** The name of the condition, such as {@code WRONG-TYPE-ARGUMENT} or {@code CONTROL-C}; empty if it has none. */
    public String condition() {
        return condition;
    }

    /** The innermost calls as Lisp prints them, such as {@code (CAR 5)}, starting with the one that erred. */
    public List<String> backtrace() {
        return backtrace;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The message stays Lisp's own; a stack trace shows both backtraces.
    public String toString() {
        StringBuilder text = new StringBuilder(super.toString());
        backtrace.forEach(call -> text.append("\n\tin ").append(call));
        return text.toString();
    }
}
