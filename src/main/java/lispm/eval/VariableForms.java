package lispm.eval;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Bindings;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.machine.Parallel;
import lispm.machine.Scope;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.memory.Word;

/** The evaluator's special forms that set and bind variables, and receive multiple values. */
@Parallel
public final class VariableForms {
    private VariableForms() {}

    @Defun(
            value = "setq &rest variables-and-values",
            doc = "Sets each variable to the value after it, in order.",
            specialForm = true)
    public static long setq(Handle forms) {
        long value = NIL;
        while (forms.isCons()) {
            if (Lists.cdr(forms.get()) == NIL) {
                throw LispError.of("SETQ has no value for ~S", forms.car());
            }
            value = Evaluator.value(Lists.cadr(forms.get()));
            Symbols.setValue(Symbols.variable(forms.pop()), value);
            forms.pop();
        }
        return value;
    }

    @Defun(
            value = "variable-location variable",
            doc = "A locative to the cell that holds a variable's value.",
            specialForm = true)
    public static long variableLocation(Handle forms) {
        return Word.locative(Symbols.valueCell(Check.symbol(forms.car())));
    }

    @Defun(value = "let bindings &rest body", doc = "Binds variables, all at once, around a body.", specialForm = true)
    public static long let(Handle forms) {
        long mark = Bindings.mark();
        bindTogether(forms.pop());
        return Bindings.leave(mark, Evaluator.body(forms));
    }

    @Defun(
            value = "let* bindings &rest body",
            doc = "Binds variables, one after another, around a body.",
            specialForm = true)
    public static long letStar(Handle forms) {
        long mark = Bindings.mark();
        bindInOrder(forms.pop());
        return Bindings.leave(mark, Evaluator.body(forms));
    }

    @Defun(
            value = "compiler-let bindings &rest body",
            doc = "Like LET, but compiled code has the bindings only while its macros expand.",
            specialForm = true)
    public static long compilerLet(Handle forms) {
        return let(forms);
    }

    public static void bindTogether(long specifications) {
        try (Scope scope = Scope.open()) {
            Handle all = scope.hold(Check.list(specifications));
            Handle rest = scope.hold(specifications);
            while (rest.isCons()) {
                scope.hold(initialValue(rest.pop()));
            }
            Arguments values = scope.held().skip(2);
            for (int i = 0; i < values.size(); i++) {
                Lambdas.bind(variableOf(all.pop()), values.get(i));
            }
        }
    }

    @Defun(
            value = "si:%bind-evaluated bindings",
            doc = "Like BIND, for each in turn of a list of variables with forms to evaluate.",
            callsLisp = true,
            instruction = true)
    public static void bindInOrder(long specifications) {
        for (Handle rest = Handle.of(Check.list(specifications)); rest.isCons(); ) {
            long value = initialValue(rest.car());
            Lambdas.bind(variableOf(rest.pop()), value);
        }
    }

    private static long variableOf(long specification) {
        return Lists.isCons(specification) ? Lists.car(specification) : specification;
    }

    private static long initialValue(long specification) {
        return Lists.isCons(specification) ? Evaluator.value(Lists.cadr(specification)) : NIL;
    }

    @Defun(
            value = "multiple-value-bind variables form &rest body",
            doc = "Binds variables to the values of a form.",
            specialForm = true)
    public static long multipleValueBind(Handle forms) {
        long outcome = Values.checked(Evaluator.eval(Lists.cadr(forms.get())));
        long mark = Bindings.mark();
        int index = 0;
        for (long rest = forms.pop(); rest != NIL; rest = Lists.cdr(rest)) {
            Lambdas.bind(Lists.car(rest), Values.nth(outcome, index++));
        }
        forms.pop();
        return Bindings.leave(mark, Evaluator.body(forms));
    }

    @Defun(value = "multiple-value-list form", doc = "A list of the values of a form.", specialForm = true)
    public static long multipleValueList(Handle forms) {
        BasicForms.checkLength(forms.get(), 1, 1, "multiple-value-list");
        return Values.toList(Values.checked(Evaluator.eval(forms.car())));
    }
}
