package lispm.eval;

import static lispm.memory.Word.NIL;

import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Arguments;
import lispm.machine.BindingEntries;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Frames;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.MachineInstructions;
import lispm.machine.Macros;
import lispm.machine.Parameters;
import lispm.machine.Parameters.Mode;
import lispm.machine.Safepoints;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** Applies interpreted functions. The lambda list is read afresh at each call, so editing a definition takes effect. */
public final class Lambdas implements Calls.Applier {
    /** The arguments of the innermost lexpr, a function with a symbol for its lambda list. */
    public static final Variable LEXPR_ARGUMENTS = Variable.special("si:*lexpr-arguments*", NIL);

    Lambdas() {}

    @Override
    public long apply(long frame, int count) {
        long applied = Frames.get(frame, Frames.FUNCTION);
        long standIn = Functions.isLambda(applied) ? HotSpots.standIn(applied) : NIL;
        if (Word.is(standIn, Type.FEF)) {
            Frames.set(frame, Frames.FUNCTION, standIn);
            return Calls.dispatchOrLeap(frame, count);
        }
        long mark = BindingEntries.anchor();
        long start = HotSpots.tick();
        Handle function = Handle.of(Frames.get(frame, Frames.FUNCTION));
        long outcome = interpret(frame, count, mark);
        HotSpots.charge(function.get(), HotSpots.tick() - start);
        return outcome;
    }

    private static long interpret(long frame, int count, long mark) {
        Safepoints.check();
        long function = Frames.get(frame, Frames.FUNCTION);
        if (!Functions.isLambda(function)) {
            if (Macros.isLambdaMacroCall(function)) {
                return Calls.redirect(Macros.expandLambdaMacros(function), frame, count);
            }
            throw Functions.isMacro(function)
                    ? LispError.named(
                            "INVALID-FUNCTION",
                            LispError.Recovery.USE_VALUE,
                            "The macro ~S cannot be applied",
                            Functions.name(Lists.cdr(function)))
                    : Functions.invalid(function);
        }
        Arguments arguments = new Arguments(frame + Frames.ARGUMENTS_OFFSET, count);
        Handle body = Handle.of(Functions.lambdaListAndBody(function));
        long lambdaList = body.pop();
        LocalFunctions.enter(function);
        if (lambdaList != NIL && Symbols.isSymbol(lambdaList)) {
            Bindings.bind(LEXPR_ARGUMENTS, arguments.toList());
            bind(lambdaList, Word.fixnum(count));
        } else {
            int excess = Parameters.excessArguments(lambdaList, count);
            if (excess != 0) {
                return Bindings.leave(mark, Calls.wrongArgumentCount(frame, count, excess < 0));
            }
            bindParameters(Handle.of(lambdaList), arguments);
        }
        return Bindings.leave(mark, Evaluator.body(body));
    }

    /** Binds a variable, unless it is nil, which stands for a value that is not wanted. */
    static void bind(long variable, long value) {
        if (variable != NIL) {
            Bindings.bindSymbol(Symbols.variable(variable), value);
        }
    }

    private static void bindParameters(Handle lambdaList, Arguments arguments) {
        Mode mode = Mode.REQUIRED;
        int used = 0;
        for (; lambdaList.isCons(); lambdaList.pop()) {
            long item = lambdaList.car();
            if (Names.isLambdaListKeyword(item)) {
                mode = mode.after(item);
                if (item == Names.KEY) {
                    MachineInstructions.checkKeywords(
                            arguments.skip(used).toList(), Parameters.keywords(lambdaList.get()));
                }
                continue;
            }
            switch (mode) {
                case REQUIRED -> bind(item, arguments.get(used++));
                case OPTIONAL -> bindWithDefault(lambdaList, used < arguments.size(), arguments.get(used++));
                case REST -> bind(item, arguments.skip(used).toList());
                case KEY -> {
                    long tail = MachineInstructions.keywordTail(
                            Parameters.keyword(item), arguments.skip(used).toList());
                    bindWithDefault(lambdaList, tail != NIL, Lists.car(tail));
                }
                case AUX -> bindWithDefault(lambdaList, false, NIL);
            }
        }
    }

    /** Binds the first parameter of a list, and its supplied-p variable if it has one. */
    private static void bindWithDefault(Handle parameters, boolean supplied, long argument) {
        long value =
                supplied || !Lists.isCons(parameters.car()) ? argument : Evaluator.value(Lists.cadr(parameters.car()));
        long item = parameters.car();
        bind(Parameters.variable(item), value);
        bind(Parameters.suppliedVariable(item), Word.bool(supplied));
    }
}
