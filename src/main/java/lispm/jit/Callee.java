package lispm.jit;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lispm.data.Symbols;
import lispm.machine.Assumptions;
import lispm.machine.Code;
import lispm.machine.Fef;
import lispm.machine.FixedCases;
import lispm.machine.Instances;
import lispm.machine.Primitive;
import lispm.machine.Receivers;
import lispm.machine.StandIns;
import lispm.machine.Step;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** A function that a call step is expected to run, and how the translation will know. */
final class Callee {
    /** A computed call's test costs time whether or not it succeeds, so it needs at least this share of the calls. */
    private static final double LEAST_SHARE = 0.02;

    /** How to recognize the function that a call computes. */
    enum Test {
        /** The step names a symbol, so nothing is computed. */
        NONE,
        /** The function is the key. */
        SAME,
        /** The function is a closure of the key. */
        CLOSURE,
        /** The function is an instance whose header is the key. Its handler takes it in place of the operation. */
        INSTANCE
    }

    final Test test;
    final long key;
    /** A FEF or a primitive. */
    final long function;
    /** The fraction of the step's calls that come here. */
    final double share;

    final int argumentCount;

    /** Set if the call is to be expanded in line. */
    @Nullable
    Activation expansion;

    /** Set too if only these are to be. */
    @Nullable
    BaseCases baseCases;

    private Callee(Test test, long key, long function, double share, int argumentCount) {
        this.test = test;
        this.key = key;
        this.function = function;
        this.share = share;
        this.argumentCount = argumentCount;
    }

    /** The callees that are worth a path of their own, commonest first. */
    static List<Callee> of(Step call, Activation caller) {
        List<Callee> callees = new ArrayList<>();
        if (call.offset != Step.NONE) {
            long symbol = Fef.constant(caller.code().fef(), call.offset);
            callees.add(new Callee(Test.NONE, symbol, definitionOf(symbol), 1, call.count));
        } else {
            addComputed(callees, call, witnessOf(call, caller));
        }
        callees.removeIf(callee -> callee.share < LEAST_SHARE || !callee.isCallable());
        return callees;
    }

    /**
     * The step that knows best what a computed call will run. A function such as {@code mapcar} has run what all its callers
     * gave it, so where it is expanded, the call that passes the function knows better.
     */
    private static Step witnessOf(Step call, Activation caller) {
        Step expanded = caller.origin();
        boolean isPassed = expanded != null
                && expanded.offset != Step.NONE
                && call.functionalArgument != Step.NONE
                && call.functionalArgument == expanded.functionalArgument;
        return isPassed ? Objects.requireNonNull(expanded) : call;
    }

    private static void addComputed(List<Callee> callees, Step call, Step witness) {
        Receivers seen = witness.receivers;
        for (int i = 0; seen != null && i < seen.size(); i++) {
            double share = (double) seen.count(i) / witness.executions;
            int argumentCount = witness == call ? seen.argumentCount(i) : call.count;
            insert(callees, computed(seen.key(i), seen.operation(), share, argumentCount));
        }
    }

    private static void insert(List<Callee> callees, Callee callee) {
        int place = 0;
        while (place < callees.size() && callees.get(place).share >= callee.share) {
            place++;
        }
        callees.add(place, callee);
    }

    private static Callee computed(long key, long operation, double share, int argumentCount) {
        Test test = switch (Word.type(key)) {
            case Type.INSTANCE_HEADER -> Test.INSTANCE;
            case Type.FEF -> Code.of(key).isClosure() ? Test.CLOSURE : Test.SAME;
            default -> Test.SAME;
        };
        long function = switch (Word.type(key)) {
            case Type.INSTANCE_HEADER ->
                Assumptions.isSteady(Assumptions.HANDLERS) ? Instances.handler(key, operation) : NIL;
            case Type.SYMBOL -> definitionOf(key);
            default -> key;
        };
        return new Callee(test, key, function, share, argumentCount);
    }

    private static long definitionOf(long symbol) {
        return Assumptions.hasSteadyDefinition(symbol) ? StandIns.preferred(Symbols.peekFunction(symbol)) : NIL;
    }

    private boolean isCallable() {
        if (Word.is(function, Type.PRIMITIVE)) {
            return Primitive.of(function).accepts(argumentCount)
                    && Primitive.of(function).isLeaf();
        }
        return isCompiled() && code().accepts(argumentCount) && code().parameterCount() <= Jit.MOST_PARAMETERS;
    }

    /** The function, or a primitive that does the same for just this many arguments. */
    long quickestFunction() {
        Primitive fixed = isCompiled() ? null : FixedCases.of(Primitive.of(function), argumentCount);
        return fixed != null && fixed.isLeaf() ? fixed.word() : function;
    }

    boolean isCompiled() {
        return Word.is(function, Type.FEF);
    }

    Code code() {
        return Code.of(function);
    }

    /** Has a translation dropped if the key comes to stand for another function. Says whether that can happen. */
    boolean watch(Translation translation) {
        if (test == Test.INSTANCE) {
            Assumptions.assume(Assumptions.HANDLERS, translation);
        } else if (Symbols.isSymbol(key)) {
            Assumptions.assumeDefinition(key, translation);
            if (function != Symbols.peekFunction(key)) {
                Assumptions.assume(function, translation);
            }
        }
        return key != function;
    }
}
