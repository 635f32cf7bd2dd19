package lispm.script;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Java code that Lisp can call. It runs on the Lisp thread, and may use {@link Lisp} in its turn. */
@FunctionalInterface
public interface JavaFunction {
    /** Returns anything that {@link Lisp} takes as an argument. An exception becomes the Lisp error {@code :java-error}. */
    @Nullable
    Object call(List<LispValue> arguments) throws Exception;
}
