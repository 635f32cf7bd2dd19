package lispm.machine;

import lispm.data.Lists;
import lispm.data.Names;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** What can be learned about a function object without calling it. */
public final class Functions {
    private Functions() {}

    /** Whether an object is a list headed by one of the four words that make an interpreted function. */
    public static boolean isLambda(long object) {
        return Lists.startsWith(object, Names.LAMBDA) || Lists.startsWith(object, Names.SUBST) || isNamedLambda(object);
    }

    public static boolean isNamedLambda(long object) {
        return Lists.startsWith(object, Names.NAMED_LAMBDA) || Lists.startsWith(object, Names.NAMED_SUBST);
    }

    public static boolean isMacro(long definition) {
        return Lists.startsWith(definition, Names.MACRO);
    }

    /** The lambda list of an interpreted function, consed onto its body. */
    public static long lambdaListAndBody(long lambda) {
        return isNamedLambda(lambda) ? Lists.cddr(lambda) : Lists.cdr(lambda);
    }

    /** The function spec that a function was defined under, or else the function itself. */
    public static long name(long function) {
        return switch (Word.type(function)) {
            case Type.FEF -> Fef.name(function);
            case Type.LEXICAL_CLOSURE -> Fef.name(LexicalClosures.fef(function));
            case Type.PRIMITIVE -> Primitive.of(function).symbol();
            case Type.LIST ->
                isNamedLambda(function) && Lists.isCons(Lists.cdr(function)) ? nameIn(Lists.cadr(function)) : function;
            default -> function;
        };
    }

    /** The name slot of a named-lambda is a symbol, or a list of the name and debugging information. */
    private static long nameIn(long slot) {
        return Lists.isCons(slot) ? Lists.car(slot) : slot;
    }

    /** The FEF of a lexical closure, the expander of a macro, and otherwise the object itself. */
    public static long code(long function) {
        long inner = isMacro(function) ? Lists.cdr(function) : function;
        return Word.is(inner, Type.LEXICAL_CLOSURE) ? LexicalClosures.fef(inner) : inner;
    }

    /** The alist in the name slot of a named-lambda, or in a FEF. A macro has that of its expander. */
    public static long recordedDebuggingInfo(long function) {
        long code = code(function);
        if (Word.is(code, Type.FEF)) {
            return Fef.debuggingInfo(code);
        }
        return isNamedLambda(code) && Lists.isCons(Lists.cadr(code)) ? Lists.cdr(Lists.cadr(code)) : Word.NIL;
    }

    /** The lambda list of a function that takes some of its arguments unevaluated, and nil for any other. */
    public static long quotingLambdaList(long function) {
        if (Word.is(function, Type.FEF)) {
            return Fef.shape(function).quotes() ? Fef.lambdaList(function) : Word.NIL;
        }
        if (isLambda(function)) {
            long lambdaList = Lists.car(lambdaListAndBody(function));
            return Lists.isCons(lambdaList) && Lists.memq(Names.QUOTED, lambdaList) != Word.NIL ? lambdaList : Word.NIL;
        }
        return Word.NIL;
    }

    /** Whether the argument at a position is unevaluated under a lambda list. */
    public static boolean isQuoted(long lambdaList, int position) {
        boolean quoted = false;
        boolean rest = false;
        int index = 0;
        for (long tail = lambdaList; Lists.isCons(tail); tail = Lists.cdr(tail)) {
            long item = Lists.car(tail);
            if (item == Names.QUOTED || item == Names.EVALUATED) {
                quoted = item == Names.QUOTED;
            } else if (item == Names.REST || item == Names.KEY) {
                rest = true;
            } else if (!Names.isLambdaListKeyword(item) && (rest || index++ == position)) {
                break;
            }
        }
        return quoted;
    }

    public static LispError invalid(long object) {
        return LispError.named("INVALID-FUNCTION", LispError.Recovery.USE_VALUE, "~S is not a function", object);
    }
}
