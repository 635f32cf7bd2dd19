package lispm.compiler;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.eval.VariableForms;
import lispm.machine.Bindings;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.memory.Heap;

/** Analyzes the forms that bind and set variables. */
final class BindingForms {
    /** Analyzes what some bindings enclose. */
    interface Enclosed {
        Node analyze(Environment environment);
    }

    private static final long LOCF = Symbols.named("locf");
    private static final long VALUE_CELL_LOCATION = Symbols.named("value-cell-location");
    private static final long VARIABLE_LOCATION = Symbols.named("variable-location");

    private BindingForms() {}

    static Node setq(Handle subforms, Environment environment) {
        List<Node> assignments = new ArrayList<>();
        while (subforms.isCons()) {
            Binding variable = environment.lookUp(Symbols.variable(subforms.pop()));
            if (subforms.isNil()) {
                throw Analyzer.malformed("SETQ has no value for ~S", variable.symbol.get());
            }
            variable.assigned = true;
            assignments.add(new Node.Assignment(variable, Analyzer.analyze(subforms.pop(), environment)));
        }
        return assignments.isEmpty() ? Analyzer.constant(NIL) : new Node.Sequence(assignments);
    }

    static Node location(long symbol, Environment environment) {
        Binding variable = environment.lookUp(Check.symbol(symbol));
        if (variable.special) {
            return Analyzer.operation("value-cell-location", new Node.Constant(variable.symbol));
        }
        variable.located = true;
        return new Node.Location(variable);
    }

    static Node let(Handle subforms, boolean inOrder, Environment environment) {
        Body body = Body.of(Lists.cdr(subforms.get()));
        return bind(Analyzer.elements(subforms.car()), inOrder, body, environment, body::analyze);
    }

    /** Binds specifications, each a variable or a list of one and its initial form, under the declarations of a body. */
    static Node bind(List<Handle> written, boolean inOrder, Body body, Environment outer, Enclosed enclosed) {
        List<Handle> specifications = new ArrayList<>(written);
        int together = inOrder ? Math.min(1, written.size()) : postponeLocations(specifications, outer);
        List<Binding> variables = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        for (Handle specification : specifications.subList(0, together)) {
            boolean initialized = specification.isCons();
            variables.add(body.bind(initialized ? specification.car() : specification.get(), outer));
            values.add(Analyzer.analyze(initialized ? Lists.cadr(specification.get()) : NIL, outer));
        }
        Environment inner = outer.withContour().with(variables);
        List<Handle> later = specifications.subList(together, specifications.size());
        outer.compilation().descend(1);
        Node within = later.isEmpty() ? enclosed.analyze(inner) : bind(later, true, body, inner, enclosed);
        outer.compilation().descend(-1);
        return new Node.Let(inner.contour(), variables, values, within);
    }

    /**
     * In the evaluator a locative to a variable works even if it is made just before the variable is bound, and the
     * manual promises the same of compiled code. Moves such bindings to the end, and returns how many others there are.
     */
    private static int postponeLocations(List<Handle> specifications, Environment outer) {
        List<Handle> postponed = new ArrayList<>();
        for (Handle specification : specifications) {
            long located = specification.isCons() ? locatedVariable(Lists.cadr(specification.get())) : NIL;
            if (located != NIL && !outer.isVariable(located) && isBoundBy(specifications, located)) {
                postponed.add(specification);
            }
        }
        specifications.removeAll(postponed);
        specifications.addAll(postponed);
        return specifications.size() - postponed.size();
    }

    /** Nil unless a form plainly takes the location of a variable. */
    private static long locatedVariable(long form) {
        if (Lists.startsWith(form, VALUE_CELL_LOCATION) && Lists.startsWith(Lists.cadr(form), Names.QUOTE)) {
            return Lists.cadr(Lists.cadr(form));
        }
        return Lists.startsWith(form, LOCF) || Lists.startsWith(form, VARIABLE_LOCATION) ? Lists.cadr(form) : NIL;
    }

    private static boolean isBoundBy(List<Handle> specifications, long variable) {
        for (Handle specification : specifications) {
            if (Heap.eq(specification.isCons() ? specification.car() : specification.get(), variable)) {
                return true;
            }
        }
        return false;
    }

    /** A lambda expression with only required parameters, applied to as many arguments. */
    static Node lambdaCombination(long lambda, long arguments, Environment environment) {
        long definition = Functions.lambdaListAndBody(lambda);
        List<Handle> specifications = new ArrayList<>();
        long values = arguments;
        for (long rest = Lists.car(definition); rest != NIL; rest = Lists.cdr(rest), values = Lists.cdr(values)) {
            specifications.add(Handle.of(Lists.of(Lists.car(rest), Lists.car(values))));
        }
        Body body = Body.of(Lists.cdr(definition));
        return bind(specifications, false, body, environment, body::analyze);
    }

    static Node valuesLet(Handle subforms, Environment outer) {
        Body body = Body.of(Lists.cddr(subforms.get()));
        List<Binding> variables = new ArrayList<>();
        for (Handle name : Analyzer.elements(subforms.pop())) {
            variables.add(body.bind(name.get(), outer));
        }
        Node form = Analyzer.analyze(subforms.car(), outer);
        Environment inner = outer.withContour().with(variables);
        return new Node.ValuesLet(inner.contour(), variables, form, body.analyze(inner));
    }

    static Node localDeclare(Handle subforms, Environment environment) {
        long mark = Bindings.mark();
        LocalFunctionForms.declare(subforms.pop());
        Node body = Analyzer.sequence(subforms.get(), environment);
        Bindings.unbindTo(mark);
        return body;
    }

    static Node compilerLet(Handle subforms, Environment environment) {
        long mark = Bindings.mark();
        VariableForms.bindTogether(subforms.pop());
        Node body = Analyzer.sequence(subforms.get(), environment);
        Bindings.unbindTo(mark);
        return body;
    }
}
