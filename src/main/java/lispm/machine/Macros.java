package lispm.machine;

import lispm.data.Lists;
import lispm.data.PropertyLists;
import lispm.data.Symbols;
import lispm.memory.Word;

/** Macro expansion, for the evaluator and the compiler alike. A macro is a cons of {@code macro} and an expander. */
public final class Macros {
    /** The property that holds the expander of a lambda macro. */
    private static final long LAMBDA_MACRO = Symbols.named("si:lambda-macro-expander");

    private Macros() {}

    public static boolean isLambdaMacroCall(long function) {
        return Lists.isCons(function)
                && Symbols.isSymbol(Lists.car(function))
                && PropertyLists.get(Lists.car(function), LAMBDA_MACRO) != Word.NIL;
    }

    /** The function that a list headed by a lambda macro stands for; any other object stands for itself. Calls Lisp. */
    public static long expandLambdaMacros(long original) {
        long function = original;
        while (isLambdaMacroCall(function)) {
            function = Calls.call(PropertyLists.get(Lists.car(function), LAMBDA_MACRO), function);
        }
        return function;
    }

    /** Calls Lisp. */
    public static long expandWith(long macro, long form) {
        return Calls.call(Lists.cdr(macro), form);
    }
}
