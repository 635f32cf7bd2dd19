package lispm.compiler;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.PropertyLists;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.eval.LocalFunctions;
import lispm.machine.Fef;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Macros;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;

/** Analyzes ordinary calls, and what their cars and the subforms of {@code function} stand for. */
final class CallForms {
    private static final Variable VARIABLES_AS_FUNCTIONS =
            Variable.special("allow-variables-in-function-position-switch", NIL);
    private static final long DECLARED_FUNCTION = Symbols.named("compiler:declared-function");
    private static final long FEXPR = Symbols.named("*fexpr");
    private static final long SPEC_DEFINITION = Symbols.named("si:spec-definition");

    private CallForms() {}

    /** The definition is what the form's car has at present. */
    static Node call(Handle form, long presentDefinition, Environment environment) {
        Handle definition = Handle.of(presentDefinition);
        Handle quoting = Handle.of(quotingLambdaList(presentDefinition));
        List<Node> arguments = new ArrayList<>();
        for (Handle argument : Analyzer.elements(Lists.cdr(form.get()))) {
            if (!quoting.isNil() && Functions.isQuoted(quoting.get(), arguments.size())) {
                arguments.add(new Node.Constant(argument));
            } else if (isQuotedLambda(argument.get()) && isFunctional(definition.get(), arguments.size())) {
                arguments.add(function(Lists.cadr(argument.get()), environment));
            } else {
                arguments.add(Analyzer.analyze(argument.get(), environment));
            }
        }
        boolean isVariable = VARIABLES_AS_FUNCTIONS.isTrue()
                && Symbols.isSymbol(form.car())
                && Heap.eq(definition.get(), form.car())
                && environment.isVariable(form.car());
        return new Node.Call(
                isVariable ? Analyzer.analyze(form.car(), environment) : function(form.car(), environment), arguments);
    }

    private static long quotingLambdaList(long definition) {
        return Symbols.isSymbol(definition) && PropertyLists.get(definition, DECLARED_FUNCTION) == FEXPR
                ? Lists.of(Names.QUOTED, Names.REST, Names.IGNORE)
                : Functions.quotingLambdaList(definition);
    }

    private static boolean isQuotedLambda(long form) {
        return Lists.startsWith(form, Names.QUOTE) && Lists.startsWith(Lists.cadr(form), Names.LAMBDA);
    }

    /** Whether {@code &functional} stands before the parameter at a position. */
    private static boolean isFunctional(long definition, int position) {
        long rest = Word.is(definition, Type.FEF)
                ? Fef.lambdaList(definition)
                : Functions.isLambda(definition) ? Lists.car(Functions.lambdaListAndBody(definition)) : NIL;
        boolean functional = false;
        for (int index = 0; Lists.isCons(rest) && Lists.car(rest) != Names.AUX; rest = Lists.cdr(rest)) {
            if (Names.isLambdaListKeyword(Lists.car(rest))) {
                functional |= Lists.car(rest) == Names.FUNCTIONAL;
            } else if (index++ == position) {
                return functional;
            } else {
                functional = false;
            }
        }
        return false;
    }

    /** The subform of {@code function}. */
    static Node designated(long designator, Environment environment) {
        if (Lists.isCons(designator) && !Functions.isLambda(designator) && !Macros.isLambdaMacroCall(designator)) {
            return new Node.Call(function(SPEC_DEFINITION, environment), List.of(Analyzer.constant(designator)));
        }
        long function = Macros.expandLambdaMacros(designator);
        return Lists.isCons(function) && environment.mimicsEvaluator()
                ? Analyzer.constant(function)
                : function(function, environment);
    }

    /** What the car of a form calls. */
    static Node function(long head, Environment environment) {
        if (!Symbols.isSymbol(head)) {
            return Functions.isLambda(head) ? LambdaAnalyzer.analyze(head, environment) : Analyzer.constant(head);
        }
        long local = LocalFunctions.find(head);
        return local != NIL && Symbols.isSymbol(local)
                ? new Node.Reference(environment.lookUp(local))
                : new Node.Definition(Handle.of(head));
    }
}
