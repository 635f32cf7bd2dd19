package lispm.compiler;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.PropertyLists;
import lispm.data.Symbols;
import lispm.eval.Evaluator;
import lispm.eval.LocalFunctions;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Macros;
import lispm.machine.Primitive;
import lispm.machine.Safepoints;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Turns forms into {@link Node}s. Analyzing anything may run a macro, so a word must be in a handle to be used
 * afterwards. The handles last until the compilation ends.
 */
final class Analyzer {
    /** The property that lists a function's source-to-source optimizers. */
    static final long OPTIMIZERS = Symbols.named("compiler:optimizers");

    private static final long SUBST_OPTIMIZER = Symbols.named("si:subst-optimize");

    private static final int LONGEST_FORM = 100_000;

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
            if (elements.size() == LONGEST_FORM) {
                throw malformed("A form is circular, or has more than ~D subforms", Word.fixnum(LONGEST_FORM));
            }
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
            environment.compilation().descend(1);
            Node node = combination(Handle.of(form), environment);
            environment.compilation().descend(-1);
            return node;
        }
        if (Symbols.isSymbol(form)) {
            return Symbols.isConstant(form) ? constant(form) : new Node.Reference(environment.lookUp(form));
        }
        // The evaluator signals the error, if the form is ever reached.
        return Evaluator.isSelfEvaluating(form) ? constant(form) : operation("eval", constant(form));
    }

    private static Node combination(Handle form, Environment environment) {
        Safepoints.check();
        environment.compilation().check(form, environment.procedure());
        boolean isGlobal = LocalFunctions.find(form.car()) == NIL;
        StandInCompiler standIn = environment.compilation().standIn;
        if (standIn != null && !standIn.admits(form.car())) {
            return operation("eval", new Node.Constant(form));
        }
        if (standIn == null && isGlobal && optimize(form)) {
            return analyze(form.get(), environment);
        }
        if (Macros.isLambdaMacroCall(form.car())) {
            long function = Macros.expandLambdaMacros(form.car());
            return analyze(Lists.cons(function, Lists.cdr(form.get())), environment);
        }
        long definition = LocalFunctions.definitionOf(form.car());
        if (Functions.isMacro(definition)) {
            return analyze(Macros.expandWith(definition, form.get()), environment);
        }
        boolean isOpen = Functions.isLambda(form.car()) || (!isGlobal && Lists.startsWith(definition, Names.SUBST));
        if (isOpen && LambdaAnalyzer.isLet(definition, Lists.cdr(form.get()))) {
            return BindingForms.lambdaCombination(definition, Lists.cdr(form.get()), environment);
        }
        if (Word.is(definition, Type.PRIMITIVE)) {
            Primitive primitive = Primitive.of(definition);
            return primitive.has(Primitive.SPECIAL_FORM)
                    ? SpecialForms.analyze(primitive, Handle.of(Lists.cdr(form.get())), environment)
                    : OpenCoder.call(primitive, form, environment);
        }
        return CallForms.call(form, definition, environment);
    }

    /** Replaces a form by what the first optimizer that changes it returns. */
    private static boolean optimize(Handle form) {
        if (!Symbols.isSymbol(form.car())) {
            return false;
        }
        List<Handle> optimizers = elements(PropertyLists.get(form.car(), OPTIMIZERS));
        long definition = Symbols.peekFunction(form.car());
        if (Lists.startsWith(definition, Names.SUBST) || Lists.startsWith(definition, Names.NAMED_SUBST)) {
            optimizers.add(Handle.of(SUBST_OPTIMIZER));
        }
        for (Handle optimizer : optimizers) {
            long result = Macros.rewrite(optimizer.get(), form.get());
            if (!Heap.eq(result, form.get())) {
                form.set(result);
                return true;
            }
        }
        return false;
    }

    static LispError malformed(String control, long... parameters) {
        return LispError.named("INVALID-FORM", LispError.Recovery.NONE, control, parameters);
    }
}
