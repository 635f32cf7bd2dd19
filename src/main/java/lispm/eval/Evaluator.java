package lispm.eval;

import static lispm.memory.Word.NIL;

import lispm.data.Arithmetic;
import lispm.data.Cells;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Errors;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Macros;
import lispm.machine.Nesting;
import lispm.machine.Primitive;
import lispm.machine.Processor;
import lispm.machine.Safepoints;
import lispm.machine.Scope;
import lispm.machine.StandIns;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.Dialect;

/**
 * Evaluates list structure, with every variable special. Forms in statement position pass a throw back as an outcome,
 * so that {@code go} and {@code return} cost no Java exception.
 */
public final class Evaluator {
    public static final Variable HOOK = StandIns.EVAL_HOOK;

    private static final long MACLISP_FUNCTION = Symbols.named("si:maclisp-function");

    private Evaluator() {}

    /** Makes interpreted functions callable. */
    public static void install() {
        Calls.define(Type.LIST, new Lambdas());
    }

    /** The first value of a form. */
    public static long value(long form) {
        return Values.value(eval(form));
    }

    /** The outcome of a form. */
    public static long eval(long form) {
        long hook = HOOK.get();
        if (hook != NIL) {
            long mark = Bindings.mark();
            Bindings.bind(HOOK, NIL);
            return Bindings.leave(mark, Calls.outcome(hook, form));
        }
        return evalWithoutHook(form);
    }

    public static long evalWithoutHook(long form) {
        if (Lists.isCons(form)) {
            return evalCombination(form);
        }
        if (Symbols.isSymbol(form)) {
            long value = Cells.peek(Symbols.valueCell(form));
            return value != Word.UNBOUND ? value : Errors.signal(Symbols.unboundVariable(form), NIL);
        }
        if (isSelfEvaluating(form)) {
            return form;
        }
        return Errors.signal(
                LispError.named("INVALID-FORM", LispError.Recovery.USE_VALUE, "~S is not a valid form", form), NIL);
    }

    public static boolean isSelfEvaluating(long atom) {
        return Arithmetic.isNumber(atom) || Strings.isString(atom);
    }

    /** Evaluates the forms that a handle holds, using it up, and returns the outcome of the last. */
    public static long body(Handle forms) {
        long outcome = NIL;
        while (forms.isCons() && outcome != Values.THROW) {
            outcome = eval(forms.pop());
        }
        return outcome;
    }

    private static long evalCombination(long combination) {
        try (Scope scope = Scope.open()) {
            Handle form = scope.hold(combination);
            Nesting.enter();
            Safepoints.check();
            long function = LocalFunctions.definitionOf(LocalFunctions.enclose(form.car()));
            if (Functions.isMacro(function)) {
                return eval(Macros.expandWith(function, form.get()));
            }
            boolean isUndefined = Symbols.isSymbol(function) && Symbols.peekFunction(function) == Word.UNBOUND;
            if ((isUndefined || (Lists.isCons(function) && !Functions.isLambda(function)))
                    && Dialect.current() == Dialect.MACLISP) {
                Handle head = scope.hold(function);
                long found = Calls.call(MACLISP_FUNCTION, function);
                if (found != NIL) {
                    return eval(Lists.cons(found, Lists.cdr(form.get())));
                }
                function = head.get();
            }
            if (isUndefined) {
                function = Values.checked(Errors.signal(Symbols.undefinedFunction(function), NIL));
            }
            form.pop();
            if (Word.is(function, Type.PRIMITIVE) && Primitive.of(function).has(Primitive.SPECIAL_FORM)) {
                return Primitive.of(function).invoke(form.slot(), 1);
            }
            Handle quoting = scope.hold(Functions.quotingLambdaList(function));
            long frame = Calls.open(function);
            for (int position = 0; form.isCons(); position++) {
                long argument = !quoting.isNil() && Functions.isQuoted(quoting.get(), position)
                        ? form.pop()
                        : Values.first(eval(form.pop()));
                if (argument == Values.THROW) {
                    return argument;
                }
                Processor.current().push(argument);
            }
            return Calls.activate(frame);
        } finally {
            Nesting.leave();
        }
    }
}
