package lispm.compiler;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.PropertyLists;
import lispm.data.Symbols;
import lispm.eval.Evaluator;
import lispm.machine.Calls;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Macros;
import lispm.machine.Primitive;
import lispm.machine.Safepoints;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Turns forms into {@link Node}s. Analyzing anything may run a macro, so a word must be in a handle to be used
 * afterwards. The handles last until the compilation ends.
 */
final class Analyzer {
    /** The property that lists a function's source-to-source optimizers. */
    private static final long OPTIMIZERS = Symbols.named("compiler:optimizers");

    private Analyzer() {}

    static Node constant(long value) {
        return new Node.Constant(Handle.of(value));
    }

    static Node operation(String primitive, Node... arguments) {
        return new Node.Operation(Primitive.named(primitive), List.of(arguments));
    }

    static List<Handle> elements(long list) {
        List<Handle> elements = new ArrayList<>();
        long rest = list;
        for (; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            elements.add(Handle.of(Lists.car(rest)));
        }
        Check.that(rest == NIL, list, "a proper list");
        return elements;
    }

    static List<Node> each(long forms, Environment environment) {
        List<Node> nodes = new ArrayList<>();
        for (Handle form : elements(forms)) {
            nodes.add(analyze(form.get(), environment));
        }
        return nodes;
    }

    static Node sequence(long forms, Environment environment) {
        List<Node> nodes = each(forms, environment);
        return nodes.isEmpty() ? constant(NIL) : nodes.size() == 1 ? nodes.getFirst() : new Node.Sequence(nodes);
    }

    static Node analyze(long form, Environment environment) {
        if (Lists.isCons(form)) {
            return combination(Handle.of(form), environment);
        }
        if (Symbols.isSymbol(form)) {
            return Symbols.isConstant(form) ? constant(form) : new Node.Reference(environment.lookUp(form));
        }
        // The evaluator signals the error, if the form is ever reached.
        return Evaluator.isSelfEvaluating(form) ? constant(form) : operation("eval", constant(form));
    }

    private static Node combination(Handle form, Environment environment) {
        Safepoints.check();
        if (optimize(form)) {
            return analyze(form.get(), environment);
        }
        long head = form.car();
        long definition = Calls.definitionOf(head);
        if (Functions.isMacro(definition)) {
            return analyze(Macros.expandWith(definition, form.get()), environment);
        }
        if (Functions.isLambda(head) && LambdaAnalyzer.isLet(head, Lists.cdr(form.get()))) {
            return BindingForms.lambdaCombination(head, Lists.cdr(form.get()), environment);
        }
        if (Word.is(definition, Type.PRIMITIVE)) {
            Primitive primitive = Primitive.of(definition);
            return primitive.has(Primitive.SPECIAL_FORM)
                    ? SpecialForms.analyze(primitive, Handle.of(Lists.cdr(form.get())), environment)
                    : OpenCoder.call(primitive, form, environment);
        }
        Handle quoting = Handle.of(Functions.quotingLambdaList(definition));
        List<Node> arguments = new ArrayList<>();
        for (Handle argument : elements(Lists.cdr(form.get()))) {
            boolean quoted = !quoting.isNil() && Functions.isQuoted(quoting.get(), arguments.size());
            arguments.add(quoted ? new Node.Constant(argument) : analyze(argument.get(), environment));
        }
        return new Node.Call(function(form.car(), environment), arguments);
    }

    /** Replaces a form by what the first optimizer that changes it returns. */
    private static boolean optimize(Handle form) {
        if (!Symbols.isSymbol(form.car())) {
            return false;
        }
        for (Handle optimizer : elements(PropertyLists.get(form.car(), OPTIMIZERS))) {
            long result = Calls.call(optimizer.get(), form.get());
            if (result != form.get()) {
                form.set(result);
                return true;
            }
        }
        return false;
    }

    /** What the car of a form calls. */
    static Node function(long head, Environment environment) {
        if (Symbols.isSymbol(head)) {
            return new Node.Definition(Handle.of(head));
        }
        return Functions.isLambda(head) ? LambdaAnalyzer.analyze(head, environment) : constant(head);
    }

    static LispError malformed(String control, long... parameters) {
        return LispError.named("INVALID-FORM", LispError.Recovery.NONE, control, parameters);
    }
}
