package lispm.eval;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Parallel;
import lispm.memory.Area;

/**
 * The definitions of {@code flet}, {@code labels} and {@code macrolet}, which hide global ones. They are kept in an alist
 * that the evaluator, the compiler and {@code macroexpand} all consult.
 *
 * <p>Their scope is lexical even in the evaluator. A lambda expression that is evaluated where there are some is given
 * the alist in its debugging info, and applying any interpreted function binds the alist to what it has there.
 */
@Parallel
public final class LocalFunctions {
    /** An alist from names to definitions, innermost first. */
    public static final Variable DEFINITIONS = Variable.special("si:*local-functions*", NIL);

    private static final long SCOPE = Symbols.named("si:local-functions");
    private static final long MACRO_EXPANDER = Symbols.named("si:local-macro-expander");
    private static final long WITH_BLOCK = Symbols.named("si:body-with-block");

    private LocalFunctions() {}

    /** Nil if a name has no local definition here. */
    public static long find(long name) {
        long definitions = DEFINITIONS.get();
        return definitions == NIL ? NIL : Lists.cdr(Lists.assq(name, definitions));
    }

    /** As {@link Calls#definitionOf}, for the car of a form or the subform of {@code function}. */
    public static long definitionOf(long head) {
        long local = find(head);
        return local != NIL ? local : Calls.definitionOf(head);
    }

    /** A lambda expression that will see the local definitions that are in force now. */
    static long enclose(long function) {
        if (!DEFINITIONS.isTrue() || !Functions.isLambda(function)) {
            return function;
        }
        long name = Functions.isNamedLambda(function) ? Functions.name(function) : Names.LAMBDA;
        return enclosed(name, Functions.recordedDebuggingInfo(function), function, holder(DEFINITIONS.get()));
    }

    /** The alist is the value of a symbol, so that a function of {@code labels} does not print as a circular list. */
    private static long holder(long definitions) {
        long holder = Symbols.make(Symbols.printName(SCOPE), Area.WORKING_STORAGE);
        Symbols.setValue(holder, definitions);
        return holder;
    }

    private static long enclosed(long name, long info, long lambda, long holder) {
        long heading = Lists.cons(name, Lists.cons(Lists.cons(SCOPE, holder), info));
        return Lists.cons(Names.NAMED_LAMBDA, Lists.cons(heading, Functions.lambdaListAndBody(lambda)));
    }

    static boolean isEnclosed(long lambda) {
        return holderOf(lambda) != NIL;
    }

    private static long holderOf(long lambda) {
        return Lists.cdr(Lists.assq(SCOPE, Functions.recordedDebuggingInfo(lambda)));
    }

    /** Binds the alist for the body of an interpreted function. */
    static void enter(long lambda) {
        long holder = holderOf(lambda);
        if (holder != NIL || DEFINITIONS.isTrue()) {
            Bindings.bind(DEFINITIONS, Symbols.value(holder));
        }
    }

    /** The named-lambda for one clause of {@code flet} or {@code labels}. Calls Lisp. */
    public static long functionOf(Handle clause) {
        long body = Calls.call(WITH_BLOCK, nameOf(clause.get()), Lists.cddr(clause.get()));
        return Lists.cons(Names.NAMED_LAMBDA, Lists.cons(clause.car(), Lists.cons(Lists.cadr(clause.get()), body)));
    }

    public static long nameOf(long clause) {
        Check.that(
                Lists.isCons(clause) && Symbols.isSymbol(Lists.car(clause)) && Lists.isCons(Lists.cdr(clause)),
                clause,
                "a name, a lambda list and a body");
        return Lists.car(clause);
    }

    @Defun(
            value = "flet definitions &rest body",
            doc = "Defines functions for a body alone. They do not see each other.",
            specialForm = true)
    public static long flet(Handle forms) {
        return withFunctions(forms, false);
    }

    @Defun(
            value = "labels definitions &rest body",
            doc = "Like FLET, but the functions can call themselves and each other.",
            specialForm = true)
    public static long labels(Handle forms) {
        return withFunctions(forms, true);
    }

    private static long withFunctions(Handle forms, boolean recursive) {
        Handle definitions = Handle.of(DEFINITIONS.get());
        Handle holder = Handle.of(holder(definitions.get()));
        for (Handle clauses = Handle.of(Check.list(forms.pop())); clauses.isCons(); clauses.pop()) {
            long lambda = functionOf(Handle.of(clauses.car()));
            long name = Lists.car(clauses.car());
            definitions.set(Lists.cons(Lists.cons(name, enclosed(name, NIL, lambda, holder.get())), definitions.get()));
        }
        if (recursive) {
            Symbols.setValue(holder.get(), definitions.get());
        }
        long mark = Bindings.mark();
        Bindings.bind(DEFINITIONS, definitions.get());
        return Bindings.leave(mark, Evaluator.body(forms));
    }

    @Defun(
            value = "macrolet definitions &rest body",
            doc = "Defines macros, in the manner of DEFMACRO, for a body alone.",
            specialForm = true)
    public static long macrolet(Handle forms) {
        long mark = Bindings.mark();
        bindMacros(forms.pop());
        return Bindings.leave(mark, Evaluator.body(forms));
    }

    /** Binds the alist, with the clauses of a {@code macrolet} in front. Calls Lisp. */
    @Defun(
            value = "si:%bind-local-macros clauses",
            doc = "Like BIND, for the definitions of a MACROLET; for programs that walk code.",
            callsLisp = true,
            instruction = true)
    public static void bindMacros(long list) {
        Handle clauses = Handle.of(Check.list(list));
        Handle definitions = Handle.of(DEFINITIONS.get());
        for (; clauses.isCons(); clauses.pop()) {
            nameOf(clauses.car());
            long macro = Lists.cons(Names.MACRO, enclose(Calls.call(MACRO_EXPANDER, clauses.car())));
            definitions.set(Lists.cons(Lists.cons(Lists.car(clauses.car()), macro), definitions.get()));
        }
        Bindings.bind(DEFINITIONS, definitions.get());
    }
}
