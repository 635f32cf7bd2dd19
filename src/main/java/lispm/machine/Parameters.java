package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Packages;
import lispm.data.Symbols;
import lispm.memory.Word;

/**
 * The syntax of lambda lists, for the evaluator and the compiler alike. A parameter is a variable, or a list of the
 * variable, a default form and a supplied-p variable. After {@code &key} the variable may be a list of a keyword and one.
 */
public final class Parameters {
    /** The parts of a lambda list. */
    public enum Mode {
        REQUIRED,
        OPTIONAL,
        REST,
        KEY,
        AUX;

        /** The part that follows a lambda-list keyword. */
        public Mode after(long keyword) {
            if (keyword == Names.OPTIONAL && this == REQUIRED) {
                return OPTIONAL;
            }
            return keyword == Names.REST ? REST : keyword == Names.KEY ? KEY : keyword == Names.AUX ? AUX : this;
        }
    }

    private Parameters() {}

    /** Negative if there are too few arguments for a lambda list, positive if too many, and otherwise zero. */
    public static int excessArguments(long lambdaList, int count) {
        Mode mode = Mode.REQUIRED;
        int left = count;
        for (long rest = Check.list(lambdaList); Lists.isCons(rest) && mode != Mode.AUX; rest = Lists.cdr(rest)) {
            long item = Lists.car(rest);
            if (Names.isLambdaListKeyword(item)) {
                mode = mode.after(item);
                left = mode == Mode.REST || mode == Mode.KEY ? Math.min(left, 0) : left;
            } else if (mode == Mode.REQUIRED || left > 0) {
                left--;
            }
        }
        return left;
    }

    public static long variable(long parameter) {
        long name = Lists.isCons(parameter) ? Lists.car(parameter) : parameter;
        return Lists.isCons(name) ? Lists.cadr(name) : name;
    }

    /** Nil if there is none. */
    public static long suppliedVariable(long parameter) {
        return Lists.isCons(parameter) ? Lists.nth(2, parameter) : NIL;
    }

    public static long keyword(long parameter) {
        if (Lists.isCons(parameter) && Lists.isCons(Lists.car(parameter))) {
            return Lists.car(Lists.car(parameter));
        }
        return Packages.intern(Symbols.name(Check.symbol(variable(parameter))), Packages.keyword());
    }

    /** The keywords accepted by the tail of a lambda list that starts with {@code &key}, or t if all are. */
    public static long keywords(long tail) {
        if (Lists.memq(Names.ALLOW_OTHER_KEYS, tail) != NIL) {
            return Word.T;
        }
        ListBuilder keywords = new ListBuilder();
        for (long rest = tail; rest != NIL && Lists.car(rest) != Names.AUX; rest = Lists.cdr(rest)) {
            if (!Names.isLambdaListKeyword(Lists.car(rest))) {
                keywords.add(keyword(Lists.car(rest)));
            }
        }
        return keywords.build();
    }
}
