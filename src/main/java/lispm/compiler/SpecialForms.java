package lispm.compiler;

import static lispm.compiler.Analyzer.constant;
import static lispm.memory.Word.NIL;

import java.util.List;
import lispm.data.Names;
import lispm.eval.BasicForms;
import lispm.machine.Handle;
import lispm.machine.Primitive;
import lispm.memory.Word;

/** Analyzes the special forms. One that is not listed is called at run time, on its unevaluated subforms. */
final class SpecialForms {
    private SpecialForms() {}

    static Node analyze(Primitive form, Handle subforms, Environment environment) {
        return switch (form.name()) {
            case "quote" -> constant(only(subforms, "quote"));
            case "function" -> CallForms.designated(only(subforms, "function"), environment);
            case "declare" -> constant(Names.DECLARE);
            case "progn" -> Analyzer.sequence(subforms.get(), environment);
            case "prog1" ->
                new Node.Prog1(
                        Analyzer.analyze(subforms.pop(), environment), Analyzer.sequence(subforms.get(), environment));
            case "if" -> conditional(subforms, environment);
            case "cond" -> cond(subforms, environment);
            case "and" ->
                subforms.isNil()
                        ? constant(Word.T)
                        : new Node.Connective(true, Analyzer.each(subforms.get(), environment));
            case "or" ->
                subforms.isNil()
                        ? constant(NIL)
                        : new Node.Connective(false, Analyzer.each(subforms.get(), environment));
            case "setq" -> BindingForms.setq(subforms, environment);
            case "variable-location" -> BindingForms.location(only(subforms, "variable-location"), environment);
            case "let" -> BindingForms.let(subforms, false, environment);
            case "let*" -> BindingForms.let(subforms, true, environment);
            case "compiler-let" -> BindingForms.compilerLet(subforms, environment);
            case "local-declare" -> BindingForms.localDeclare(subforms, environment);
            case "eval-when" ->
                Analyzer.sequence(BasicForms.includesTime(subforms.pop(), "EVAL") ? subforms.get() : NIL, environment);
            case "multiple-value-bind" -> BindingForms.valuesLet(subforms, environment);
            case "multiple-value-list" ->
                new Node.ValueList(Analyzer.analyze(only(subforms, "multiple-value-list"), environment));
            case "prog" -> ProgForms.prog(subforms, false, environment);
            case "prog*" -> ProgForms.prog(subforms, true, environment);
            case "block" -> ProgForms.block(subforms, environment);
            case "flet" -> LocalFunctionForms.functions(subforms, false, environment);
            case "labels" -> LocalFunctionForms.functions(subforms, true, environment);
            case "macrolet" -> LocalFunctionForms.macros(subforms, environment);
            case "go" -> ProgForms.go(only(subforms, "go"), environment);
            case "return" -> ProgForms.leave(NIL, subforms.get(), environment);
            case "return-from" -> ProgForms.leave(subforms.pop(), subforms.get(), environment);
            case "*catch" ->
                new Node.Catch(
                        Analyzer.analyze(subforms.pop(), environment),
                        Analyzer.sequence(subforms.get(), environment.withContour()));
            case "unwind-protect" ->
                new Node.UnwindProtect(
                        Analyzer.analyze(subforms.pop(), environment.withBarrier()),
                        Analyzer.sequence(subforms.get(), environment));
            default ->
                new Node.Call(
                        constant(form.word()),
                        Analyzer.elements(subforms.get()).stream()
                                .<Node>map(Node.Constant::new)
                                .toList());
        };
    }

    private static long only(Handle subforms, String name) {
        BasicForms.checkLength(subforms.get(), 1, 1, name);
        return subforms.car();
    }

    private static Node conditional(Handle subforms, Environment environment) {
        BasicForms.checkLength(subforms.get(), 2, Integer.MAX_VALUE, "if");
        Node test = Analyzer.analyze(subforms.pop(), environment);
        Node then = Analyzer.analyze(subforms.pop(), environment);
        return new Node.If(test, then, Analyzer.sequence(subforms.get(), environment));
    }

    private static Node cond(Handle clauses, Environment environment) {
        if (!clauses.isCons()) {
            return constant(NIL);
        }
        Handle clause = Handle.of(clauses.pop());
        Node test = Analyzer.analyze(clause.pop(), environment);
        Node then = Analyzer.sequence(clause.get(), environment);
        environment.compilation().descend(1);
        Node rest = cond(clauses, environment);
        environment.compilation().descend(-1);
        return clause.isNil() ? new Node.Connective(false, List.of(test, rest)) : new Node.If(test, then, rest);
    }
}
