package lispm.compiler;

import static lispm.compiler.Analyzer.constant;
import static lispm.compiler.Analyzer.operation;
import static lispm.memory.Word.NIL;

import java.util.List;
import java.util.Objects;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.eval.BasicForms;
import lispm.eval.Lambdas;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Fef;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Parameters;
import lispm.machine.Parameters.Mode;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Analyzes a lambda expression. Each parameter becomes a node that encloses the later ones and the body. */
final class LambdaAnalyzer {
    private static final long INTERNAL = Symbols.named(":internal");
    private static final long UNROLLED_LISTS = Symbols.named("unrolled-lists");
    private static final long UNROLL = Symbols.named("compiler:unroll-lambda");

    private final Procedure procedure;
    private final Handle lambdaList;
    private final Body body;
    private Mode mode = Mode.REQUIRED;
    private boolean allSpecial;
    private @Nullable Binding restVariable;

    /** The unnamed variable that holds the rest list, once keywords need it. */
    private @Nullable Binding keywordArguments;

    private LambdaAnalyzer(Procedure procedure, Handle lambdaList, Body body) {
        this.procedure = procedure;
        this.lambdaList = lambdaList;
        this.body = body;
    }

    /** Whether applying a lambda expression to some argument forms is just a {@code let}. */
    static boolean isLet(long lambda, long arguments) {
        long rest = Lists.car(Functions.lambdaListAndBody(lambda));
        long count = 0;
        for (; Lists.isCons(rest) && !Names.isLambdaListKeyword(Lists.car(rest)); rest = Lists.cdr(rest)) {
            count++;
        }
        return rest == NIL && count == Lists.length(arguments);
    }

    static Node.Lambda analyze(long lambda, Environment outer) {
        return Functions.isNamedLambda(lambda)
                ? analyze(lambda, Functions.name(lambda), outer)
                : analyze(lambda, internalName(outer.procedure(), NIL), outer);
    }

    /** The function of a clause of {@code flet} or {@code labels}, whose name is no function spec by itself. */
    static Node.Lambda analyzeLocal(long lambda, Environment outer) {
        return analyze(lambda, internalName(outer.procedure(), Lists.of(Functions.name(lambda))), outer);
    }

    private static long internalName(Procedure enclosing, long tail) {
        return new ListBuilder()
                .add(INTERNAL)
                .add(enclosing.name.get())
                .add(Word.fixnum(enclosing.innerCount++))
                .build(tail);
    }

    static Node.Lambda analyze(long lambda, long name, @Nullable Environment outer) {
        long mark = Bindings.mark();
        LocalFunctionForms.describeOwnName(name, lambda);
        long definition = Functions.lambdaListAndBody(lambda);
        Body body = Body.of(Lists.cdr(definition));
        if (Lists.assq(UNROLLED_LISTS, body.notes().get()) != NIL && (outer == null || !outer.mimicsEvaluator())) {
            Handle heldName = Handle.of(name);
            long unrolled = Calls.call(UNROLL, lambda, name, Word.bool(outer != null && !outer.isEmpty()));
            Bindings.unbindTo(mark);
            return analyze(unrolled, heldName.get(), outer);
        }
        if (Functions.isNamedLambda(lambda) && !body.specials().isNil()) {
            // In a definition, the declaration also covers the bindings within.
            BasicForms.declareLocally(
                    Lists.of(Lists.cons(Names.SPECIAL, body.specials().get())));
        }
        ListBuilder info = new ListBuilder().add(Lists.of(Fef.LAMBDA_LIST, Lists.car(definition)));
        if (Functions.isNamedLambda(lambda) && Lists.isCons(Lists.cadr(lambda))) {
            info.addAll(Lists.cdr(Lists.cadr(lambda)));
        }
        Procedure procedure = new Procedure(
                outer == null ? null : outer.procedure(),
                Handle.of(name),
                Handle.of(info.build(body.notes().get())));
        Environment environment = Environment.of(outer, procedure);
        LambdaAnalyzer analyzer = new LambdaAnalyzer(procedure, Handle.of(Lists.car(definition)), body);
        boolean isLexpr = !analyzer.lambdaList.isNil() && !analyzer.lambdaList.isCons();
        int levels = isLexpr ? 0 : (int) Lists.length(analyzer.lambdaList.get());
        procedure.compilation.descend(levels);
        Node code = isLexpr ? analyzer.lexpr(environment) : analyzer.parameters(environment);
        procedure.compilation.descend(-levels);
        Bindings.unbindTo(mark);
        return new Node.Lambda(procedure, new Node.Let(environment.contour(), List.of(), List.of(), code));
    }

    private Node lexpr(Environment outer) {
        procedure.rest = true;
        Binding arguments = outer.bind(Lambdas.LEXPR_ARGUMENTS.symbol(), true);
        Binding count = body.bind(lambdaList.get(), outer);
        count.used = true;
        Node length = operation("length", new Node.Reference(arguments));
        return new Node.Parameter(arguments, 0, let(count, length, outer.with(count), body::analyze));
    }

    private static Node let(Binding variable, Node value, Environment environment, BindingForms.Enclosed enclosed) {
        Environment inner = environment.withContour();
        return new Node.Let(inner.contour(), List.of(variable), List.of(value), enclosed.analyze(inner));
    }

    /** The rest of the lambda list, and the body. */
    private Node parameters(Environment environment) {
        if (!lambdaList.isCons()) {
            Environment inner = environment.withContour();
            return new Node.Let(inner.contour(), List.of(), List.of(), body.analyze(inner));
        }
        if (Names.isLambdaListKeyword(lambdaList.car())) {
            return keyword(environment);
        }
        Handle item = Handle.of(lambdaList.pop());
        long name = mode == Mode.REQUIRED || mode == Mode.REST ? item.get() : Parameters.variable(item.get());
        Binding variable = allSpecial ? environment.bind(name, true) : body.bind(name, environment);
        return switch (mode) {
            case REQUIRED -> new Node.Parameter(variable, procedure.required++, parameters(environment.with(variable)));
            case OPTIONAL -> optional(item, variable, environment);
            case REST -> rest(variable, environment);
            case KEY -> key(item, variable, environment);
            case AUX -> let(variable, defaultValue(item, environment), environment.with(variable), this::parameters);
        };
    }

    private Node keyword(Environment environment) {
        long tail = lambdaList.get();
        long keyword = lambdaList.pop();
        mode = mode.after(keyword);
        procedure.quotes |= keyword == Names.QUOTED;
        allSpecial = keyword == Names.SPECIAL_VARIABLES || (allSpecial && keyword != Names.LOCAL_VARIABLES);
        if (keyword != Names.KEY) {
            return parameters(environment);
        }
        Node allowed = constant(Parameters.keywords(tail));
        Binding arguments = environment.bind(NIL, false);
        keywordArguments = arguments;
        Node check = operation("si:%check-keywords", new Node.Reference(arguments), allowed);
        if (restVariable == null) {
            procedure.rest = true;
            return new Node.Parameter(
                    arguments, spreadCount(), new Node.Sequence(List.of(check, parameters(environment))));
        }
        return let(
                arguments,
                new Node.Reference(restVariable),
                environment,
                inner -> new Node.Sequence(List.of(check, parameters(inner))));
    }

    private int spreadCount() {
        return procedure.required + procedure.optional;
    }

    private static Node defaultValue(Handle item, Environment environment) {
        return Analyzer.analyze(item.isCons() ? Lists.cadr(item.get()) : NIL, environment);
    }

    private Node optional(Handle item, Binding variable, Environment environment) {
        int position = spreadCount();
        procedure.optional++;
        Node defaulting = new Node.Default(position, defaultValue(item, environment));
        if (Parameters.suppliedVariable(item.get()) == NIL) {
            return new Node.Sequence(List.of(
                    defaulting, new Node.Parameter(variable, position, parameters(environment.with(variable)))));
        }
        Binding supplied = environment.bind(NIL, false);
        return let(
                supplied,
                new Node.Supplied(position),
                environment,
                inner -> new Node.Sequence(List.of(
                        defaulting,
                        new Node.Parameter(
                                variable,
                                position,
                                withSuppliedVariable(item, new Node.Reference(supplied), inner.with(variable))))));
    }

    private Node withSuppliedVariable(Handle item, Node supplied, Environment environment) {
        Binding flag = body.bind(Parameters.suppliedVariable(item.get()), environment);
        return let(flag, supplied, environment.with(flag), this::parameters);
    }

    private Node rest(Binding variable, Environment environment) {
        if (procedure.rest) {
            throw Analyzer.malformed("A lambda list has a second &REST variable, ~S", variable.symbol.get());
        }
        procedure.rest = true;
        restVariable = variable;
        return new Node.Parameter(variable, spreadCount(), parameters(environment.with(variable)));
    }

    private Node key(Handle item, Binding variable, Environment environment) {
        Binding tail = environment.bind(NIL, false);
        Node found = new Node.Reference(tail);
        Node search = operation(
                "si:%keyword-tail",
                constant(Parameters.keyword(item.get())), new Node.Reference(Objects.requireNonNull(keywordArguments)));
        Node value = new Node.If(found, operation("car", found), defaultValue(item, environment));
        Node supplied = operation("not", operation("not", found));
        return let(
                tail,
                search,
                environment,
                outer -> let(
                        variable, value, outer.with(variable), inner -> withSuppliedVariable(item, supplied, inner)));
    }
}
