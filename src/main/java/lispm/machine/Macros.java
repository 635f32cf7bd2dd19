package lispm.machine;

import lispm.data.Lists;

/** Macro expansion, for the evaluator and the compiler alike. A macro is a cons of {@code macro} and an expander. */
public final class Macros {
    private Macros() {}

    /** Calls Lisp. */
    public static long expandWith(long macro, long form) {
        return Calls.call(Lists.cdr(macro), form);
    }
}
