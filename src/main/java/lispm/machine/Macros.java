package lispm.machine;

import lispm.data.Lists;
import lispm.data.PropertyLists;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.memory.Word;

/** Macro expansion, for the evaluator and the compiler alike. A macro is a cons of {@code macro} and an expander. */
public final class Macros {
    /** The property that holds the expander of a lambda macro. */
    private static final long LAMBDA_MACRO = Symbols.named("si:lambda-macro-expander");

    private static final Variable TWINS = Variable.special("si:*twins*", Word.NIL);
    private static final long EXPAND_WITH_TWINS = Symbols.named("si:expand-with-twins");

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
        return rewrite(Lists.cdr(macro), form);
    }

    /** Calls an expander or an optimizer. Once a program has redefined a system name, redefinition.lisp looks on. */
    public static long rewrite(long function, long form) {
        return TWINS.isTrue() ? Calls.call(EXPAND_WITH_TWINS, function, form) : Calls.call(function, form);
    }
}
