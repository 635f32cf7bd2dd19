package lispm.compiler;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.PropertyLists;
import lispm.data.Symbols;
import lispm.eval.BasicForms;
import lispm.eval.LocalFunctions;
import lispm.machine.Bindings;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.memory.Area;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Analyzes {@code flet}, {@code labels} and {@code macrolet}. A local function is the value of a hidden variable, and
 * that variable's name is its definition in {@link LocalFunctions}. Any other local definition but a macro or subst only
 * describes the global function that will have that name.
 */
final class LocalFunctionForms {
    private static final long DEF = Symbols.named("def");

    private LocalFunctionForms() {}

    static Node functions(Handle subforms, boolean recursive, Environment outer) {
        List<Handle> clauses = Analyzer.elements(subforms.pop());
        List<Binding> variables = new ArrayList<>();
        Handle definitions = Handle.of(LocalFunctions.DEFINITIONS.get());
        for (Handle clause : clauses) {
            long name = LocalFunctions.nameOf(clause.get());
            long variable = Symbols.make(Symbols.printName(name), Area.WORKING_STORAGE);
            variables.add(new Binding(Handle.of(variable), false, outer.procedure()));
            definitions.set(Lists.cons(Lists.cons(name, variable), definitions.get()));
        }
        Environment inner = outer.withContour().with(variables);
        long mark = Bindings.mark();
        Bindings.bind(LocalFunctions.DEFINITIONS, recursive ? definitions.get() : LocalFunctions.DEFINITIONS.get());
        List<Node> values = new ArrayList<>();
        List<Node> body = new ArrayList<>();
        for (int i = 0; i < clauses.size(); i++) {
            long lambda = LocalFunctions.functionOf(clauses.get(i));
            Node function = LambdaAnalyzer.analyzeLocal(lambda, recursive ? inner : outer);
            values.add(recursive ? Analyzer.constant(NIL) : function);
            if (recursive) {
                variables.get(i).assigned = true;
                body.add(new Node.Assignment(variables.get(i), function));
            }
        }
        LocalFunctions.DEFINITIONS.set(definitions.get());
        body.add(Body.of(subforms.get()).analyze(inner));
        Bindings.unbindTo(mark);
        return new Node.Let(inner.contour(), variables, values, new Node.Sequence(body));
    }

    static Node macros(Handle subforms, Environment environment) {
        long mark = Bindings.mark();
        LocalFunctions.bindMacros(subforms.pop());
        Node body = Body.of(subforms.get()).analyze(environment);
        Bindings.unbindTo(mark);
        return body;
    }

    /** Binds {@code local-declarations} and the local definitions, as {@code local-declare} does for the compiler. */
    static void declare(long declarations) {
        BasicForms.declareLocally(declarations);
        Bindings.bind(LocalFunctions.DEFINITIONS, declaredIn(declarations).build(LocalFunctions.DEFINITIONS.get()));
    }

    /** The names and definitions of the {@code def} declarations in a list. */
    static ListBuilder declaredIn(long declarations) {
        ListBuilder definitions = new ListBuilder();
        for (long rest = declarations; rest != NIL; rest = Lists.cdr(rest)) {
            if (Lists.startsWith(Lists.car(rest), DEF) && Lists.isCons(Lists.cddr(Lists.car(rest)))) {
                definitions.add(Lists.cdr(Lists.car(rest)));
            }
        }
        return definitions;
    }

    /** Makes a function's calls of itself follow its new definition, where the old one would be compiled otherwise. */
    static void describeOwnName(long name, long lambda) {
        if (!Symbols.isSymbol(name)) {
            return;
        }
        long old = Symbols.peekFunction(name);
        if (Functions.isMacro(old)
                || Word.is(old, Type.PRIMITIVE)
                || Functions.quotingLambdaList(old) != NIL
                || Functions.quotingLambdaList(lambda) != NIL
                || (old != Word.UNBOUND && PropertyLists.get(name, Analyzer.OPTIMIZERS) != NIL)) {
            long definition = Lists.cons(Names.LAMBDA, Functions.lambdaListAndBody(lambda));
            Bindings.bind(
                    LocalFunctions.DEFINITIONS,
                    Lists.cons(Lists.cons(name, definition), LocalFunctions.DEFINITIONS.get()));
        }
    }
}
