package lispm.compiler;

import static lispm.memory.Word.NIL;

import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.eval.BasicForms;
import lispm.eval.Evaluator;
import lispm.eval.LocalFunctions;
import lispm.eval.VariableForms;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Macros;
import lispm.machine.Nesting;
import lispm.machine.Safepoints;
import lispm.machine.Scope;
import lispm.machine.Values;

/** The compiler: {@link Analyzer} expands macros and resolves names, then {@link Generator} writes macrocode. */
public final class Compiler {
    public static final Variable LOCAL_DECLARATIONS = BasicForms.LOCAL_DECLARATIONS;
    public static final Variable ALL_SPECIAL = Variable.special("all-special-switch", NIL);

    public static final long TOP_LEVEL_FORM = Symbols.named("si:top-level-form");

    private static final long LOCAL_DECLARE = Symbols.named("local-declare");
    private static final long COMPILER_LET = Symbols.named("compiler-let");
    private static final long MACROLET = Symbols.named("macrolet");
    private static final long EVAL_WHEN = Symbols.named("eval-when");

    private Compiler() {}

    /** Returns the FEF for a lambda expression. */
    public static long compile(long lambda, long name) {
        try (Scope _ = Scope.open()) {
            Node.Lambda analyzed = LambdaAnalyzer.analyze(lambda, name, null);
            analyzed.procedure().compilation.reportVariables();
            return Generator.generate(analyzed);
        }
    }

    /** Analyzes a lambda expression, for the names of those of its variables that are special or can change. */
    public static long unstableVariables(long lambda, long name) {
        try (Scope _ = Scope.open()) {
            Compilation compilation = LambdaAnalyzer.analyze(lambda, name, null).procedure().compilation;
            compilation.reportVariables();
            return compilation.unstableVariables();
        }
    }

    /** An alist of the functions that some local declarations define. */
    public static long declaredDefinitions(long declarations) {
        return LocalFunctionForms.declaredIn(declarations).build();
    }

    /**
     * Compiles a top-level form and runs it, and returns the outcome. The forms of a progn are top-level too, so that
     * each is compiled knowing what the earlier ones defined.
     */
    public static long run(long topLevelForm) {
        try (Scope scope = Scope.open()) {
            Handle form = scope.hold(topLevelForm);
            Nesting.enter();
            Safepoints.check();
            while (form.isCons() && Functions.isMacro(LocalFunctions.definitionOf(form.car()))) {
                Safepoints.check();
                form.set(Macros.expandWith(LocalFunctions.definitionOf(form.car()), form.get()));
            }
            if (!form.isCons() || form.car() == Names.QUOTE) {
                return Evaluator.eval(form.get());
            }
            if (form.car() == Names.DECLARE) {
                return obey(form);
            }
            long mark = Bindings.mark();
            if (form.car() == LOCAL_DECLARE) {
                form.pop();
                LocalFunctionForms.declare(form.car());
            } else if (form.car() == COMPILER_LET) {
                form.pop();
                VariableForms.bindTogether(form.car());
            } else if (form.car() == MACROLET) {
                form.pop();
                LocalFunctions.bindMacros(form.car());
            } else if (form.car() == EVAL_WHEN) {
                form.pop();
                if (form.car() == NIL) {
                    return NIL;
                }
            } else if (form.car() != Names.PROGN) {
                return Calls.outcome(compile(Lists.of(Names.LAMBDA, NIL, form.get()), TOP_LEVEL_FORM));
            }
            long outcome = NIL;
            for (form.pop(); form.isCons() && outcome != Values.THROW; ) {
                outcome = run(form.pop());
            }
            return Bindings.leave(mark, outcome);
        } finally {
            Nesting.leave();
        }
    }

    /** The compiler evaluates the parts of a top-level declare. Those of other dialects, having no definition, are skipped. */
    private static long obey(Handle declaration) {
        for (declaration.pop(); declaration.isCons(); declaration.pop()) {
            if (Lists.isCons(declaration.car())
                    && !Symbols.isSymbol(Calls.definitionOf(Lists.car(declaration.car())))) {
                Evaluator.value(declaration.car());
            }
        }
        return Names.DECLARE;
    }
}
