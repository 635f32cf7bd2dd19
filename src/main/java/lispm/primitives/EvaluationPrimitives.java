package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.eval.Evaluator;
import lispm.eval.Lambdas;
import lispm.eval.LocalFunctions;
import lispm.machine.Arguments;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Macros;
import lispm.machine.Parallel;
import lispm.machine.Throws;
import lispm.machine.Values;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** Evaluating, applying, multiple values and throws (chapters 3 and 4). */
@Parallel
public final class EvaluationPrimitives {
    private static final long SUBST_EXPAND = Symbols.named("si:subst-expand");

    private EvaluationPrimitives() {}

    @Defun(value = "eval form", doc = "Evaluates a form.", callsLisp = true)
    public static long eval(long form) {
        return Evaluator.eval(form);
    }

    @Defun(
            value = "evalhook form hook",
            doc = "Evaluates a form with a function called in place of EVAL on each subform.",
            callsLisp = true)
    public static long evalhook(long form, long hook) {
        long mark = Bindings.mark();
        Bindings.bind(Evaluator.HOOK, hook);
        return Bindings.leave(mark, Evaluator.evalWithoutHook(form));
    }

    @Defun(
            value = "apply function arguments",
            doc = "Calls a function on the elements of a list.",
            callsLisp = true,
            instruction = true)
    public static long apply(long function, long arguments) {
        long frame = Calls.open(function);
        Calls.spread(arguments);
        return Calls.activate(frame);
    }

    @Defun(value = "funcall function &rest arguments", doc = "Calls a function.", callsLisp = true)
    public static long funcall(long function, Arguments arguments) {
        long frame = Calls.open(function);
        Calls.pushAll(arguments);
        return Calls.activate(frame);
    }

    @Defun(
            value = "lexpr-funcall function &rest arguments",
            doc = "Calls a function; the last argument is a list of further ones.",
            callsLisp = true,
            instruction = true)
    public static long lexprFuncall(long function, Arguments arguments) {
        long frame = Calls.open(function);
        if (arguments.size() > 0) {
            Calls.pushAll(arguments.first(arguments.size() - 1));
            Calls.spread(arguments.get(arguments.size() - 1));
        }
        return Calls.activate(frame);
    }

    @Defun(
            value = "values &rest values",
            doc = "Returns its arguments as multiple values.",
            values = true,
            instruction = true)
    public static long values(Arguments values) {
        return values.size() == 2 ? Values.of(values.get(0), values.get(1)) : Values.of(values.toArray());
    }

    @Defun(
            value = "values-list list",
            doc = "Returns the elements of a list as multiple values.",
            values = true,
            instruction = true)
    public static long valuesList(long list) {
        return Values.ofList(list);
    }

    @Defun(
            value = "*throw tag value",
            doc = "Makes the newest *CATCH of a tag return a value.",
            values = true,
            instruction = true)
    public static long throwTo(long tag, long value) {
        return Throws.throwTo(Throws.findCatch(tag), Values.of(value, tag));
    }

    @Defun(
            value = "*unwind-stack tag value active-frame-count action",
            doc = "Like *THROW, but may stop after so many frames, each *CATCH being one, and then call an action.",
            values = true)
    public static long unwindStack(long tag, long value, long frameCount, long action) {
        if (frameCount == NIL && action == NIL && tag != Word.T) {
            return throwTo(tag, value);
        }
        long target =
                frameCount == NIL ? Throws.NO_ENTRY : catchWithin(Check.range(frameCount, 1, Integer.MAX_VALUE), tag);
        if (target == Throws.NO_ENTRY) {
            target = tag == Word.T ? Throws.findExit(Throws.TOP_LEVEL) : Throws.findCatch(tag);
        }
        return Throws.throwTo(target, Values.of(value, tag, frameCount, action));
    }

    /** The newest catch that takes a tag or is the last of so many, if there is one. */
    private static long catchWithin(int count, long tag) {
        long entry = Throws.catchBelow(Bindings.mark());
        for (int left = count; entry != Throws.NO_ENTRY && left > 1; left--) {
            if (tag != Word.T && (Heap.eq(Throws.tagOf(entry), tag) || Throws.tagOf(entry) == NIL)) {
                break;
            }
            entry = Throws.catchBelow(entry);
        }
        return entry;
    }

    @Defun(
            value = "bind locative value",
            doc = "Binds a cell until the innermost binding form is left.",
            instruction = true)
    public static long bind(long locative, long value) {
        Bindings.bind(Word.address(Check.type(locative, Type.LOCATIVE, "a locative")), value);
        return value;
    }

    @Defun(
            value = "si:%bind-variables variables values",
            doc = "Like BIND, for a list of variables; missing values are nil.",
            instruction = true)
    public static void bindVariables(long variables, long values) {
        long mark = Bindings.mark();
        try {
            for (long rest = variables, more = values; rest != NIL; rest = Lists.cdr(rest), more = Lists.cdr(more)) {
                Bindings.bindSymbol(Symbols.variable(Lists.car(rest)), Lists.car(more));
            }
        } catch (LispError error) {
            // If the PDL is full, the handler needs the room.
            Bindings.unbindTo(mark);
            throw error;
        }
    }

    @Defun(
            value = "macroexpand-1 form",
            doc = "Expands a call of a macro or subst once. The second value says whether it was one.",
            callsLisp = true)
    public static long macroexpandOnce(long form) {
        long definition = Lists.isCons(form) ? LocalFunctions.definitionOf(Lists.car(form)) : NIL;
        if (Functions.isMacro(definition)) {
            return Values.of(Macros.expandWith(definition, form), Word.T);
        }
        boolean mayBeSubst = (Functions.isLambda(definition) || Word.is(definition, Type.FEF))
                && LocalFunctions.find(Lists.car(form)) == NIL;
        return mayBeSubst ? Calls.outcome(SUBST_EXPAND, form) : Values.of(form, NIL);
    }

    @Defun(
            value = "macroexpand form",
            doc = "Expands a form until it is not a call of a macro or subst.",
            callsLisp = true)
    public static long macroexpand(long form) {
        long outcome = Values.checked(macroexpandOnce(form));
        while (Values.nth(outcome, 1) != NIL) {
            outcome = Values.checked(macroexpandOnce(Values.first(outcome)));
        }
        return Values.first(outcome);
    }

    @Defun(
            value = "si:public &rest names",
            doc = "Heads a file of the library, and lists the names that it exports.",
            specialForm = true)
    public static void declarePublic(Handle names) {
        // The build has already read this form in GLOBAL, which interned the names there.
    }

    @Defun(
            value = "arg index",
            doc = "An argument of the running lexpr, counting from one; or for nil, how many it has.")
    public static long lexprArgument(long index) {
        return index == NIL ? Word.fixnum(lexprCount()) : Lists.car(lexprCell(index));
    }

    @Defun(value = "setarg index value", doc = "Changes an argument of the running lexpr.")
    public static long setLexprArgument(long index, long value) {
        Lists.setCar(lexprCell(index), value);
        return value;
    }

    @Defun(value = "listify n", doc = "A list of the running lexpr's first N arguments, or its last if N is negative.")
    public static long listify(long count) {
        int wanted = Check.range(count, -lexprCount(), lexprCount());
        long first = Lists.nthcdr(wanted < 0 ? lexprCount() + wanted : 0, Lambdas.LEXPR_ARGUMENTS.get());
        return ListPrimitives.firstN(Word.fixnum(Math.abs(wanted)), first);
    }

    private static int lexprCount() {
        return (int) Lists.length(Lambdas.LEXPR_ARGUMENTS.get());
    }

    private static long lexprCell(long index) {
        return Lists.nthcdr(Check.range(index, 1, lexprCount()) - 1, Lambdas.LEXPR_ARGUMENTS.get());
    }
}
