package lispm.compiler;

import static lispm.memory.Word.NIL;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.machine.Assumptions;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Fef;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Primitive;
import lispm.machine.StandIns;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Compiles an interpreted function so that it behaves as the evaluator would have it (see {@link StandIns}). Variables
 * are special, optimizers are not run, and a lambda expression that is passed on stays a list.
 */
public final class StandInCompiler {
    /** The evaluator keeps these forms' definitions in a special variable, where compiled code would not. */
    private static final Set<String> REFUSED = Set.of("flet", "labels", "macrolet", "compiler-let", "local-declare");

    private static final Set<String> TARGETS = Set.of("prog", "prog*", "block");
    private static final Set<String> EXITS = Set.of("GO", "RETURN", "RETURN-FROM");

    private static final int MOST_CONSES_SEARCHED = 100_000;

    private final Handle source;
    private final boolean hidesVariables;
    private final Set<Long> operators = new HashSet<>();
    private boolean hasTargets;

    private StandInCompiler(Handle source, boolean hidesVariables) {
        this.source = source;
        this.hidesVariables = hidesVariables;
    }

    @Defun(
            value = "si:%compile-stand-in lambda record-p",
            doc = "A FEF that does just what an interpreted function does, or an error.",
            callsLisp = true)
    public static long compile(Handle lambda, Handle record) {
        require(StandIns.canWatch(lambda.get()));
        StandInCompiler compiler = new StandInCompiler(lambda, true);
        long fef = compiler.generate();
        // A constant may be code for the evaluator, which could neither see a local variable nor leave a compiled prog.
        if (anyConstant(fef, compiler::hides)) {
            compiler = new StandInCompiler(lambda, false);
            fef = compiler.generate();
        }
        require(!compiler.hasTargets
                || !anyConstant(fef, atom -> Symbols.isSymbol(atom) && EXITS.contains(Symbols.name(atom))));
        if (!record.isNil()) {
            Assumptions.Dependent standIn = StandIns.add(lambda.get(), fef);
            for (long operator : compiler.operators) {
                Assumptions.assumeDefinition(operator, standIn);
            }
        }
        return fef;
    }

    @Defun(value = "si:%refuse-stand-in lambda", doc = "Keeps a function interpreted until it is changed.")
    public static void refuse(long lambda) {
        StandIns.add(lambda, Word.T);
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw LispError.of("Compiled code could not do just what the evaluator does here");
        }
    }

    private long generate() {
        Procedure nowhere = new Procedure(null, new Compilation(this), Handle.of(NIL), Handle.of(NIL));
        return Generator.generate(
                LambdaAnalyzer.analyze(source.get(), Functions.name(source.get()), Environment.of(null, nowhere)));
    }

    /**
     * Notes the car of a form, with any symbols that its definition leads through. If it is undefined, the form must be left
     * to the evaluator, which has other places to look.
     */
    boolean admits(long head) {
        long definition = Calls.definitionOf(head);
        boolean isPlainCall = !Functions.isMacro(definition) && !Word.is(definition, Type.PRIMITIVE);
        for (long link = head; Symbols.isSymbol(link); link = Symbols.peekFunction(link)) {
            boolean steady = Assumptions.hasSteadyDefinition(link);
            require(steady || isPlainCall);
            if (!steady || !operators.add(link)) {
                break;
            }
        }
        if (Word.is(definition, Type.PRIMITIVE)) {
            require(!REFUSED.contains(Primitive.of(definition).name()));
            hasTargets |= TARGETS.contains(Primitive.of(definition).name());
        }
        return !Symbols.isSymbol(definition);
    }

    /** Whether a variable can be local: one that a macro has just made up, so that no other code can name it. */
    boolean hides(long variable) {
        return hidesVariables
                && Symbols.isSymbol(variable)
                && !Zone.isFixed(variable)
                && !anyAtom(source.get(), atom -> Heap.eq(atom, variable));
    }

    private static boolean anyConstant(long fef, LongPredicate test) {
        for (int offset = Fef.FIRST_CONSTANT_OFFSET; offset < Fef.words(fef); offset++) {
            if (anyAtom(Fef.constant(fef, offset), test)) {
                return true;
            }
        }
        return false;
    }

    /** A tree that is too large to search is taken to have one. */
    private static boolean anyAtom(long tree, LongPredicate test) {
        ArrayDeque<Long> pending = new ArrayDeque<>(List.of(tree));
        for (int conses = 0; !pending.isEmpty(); ) {
            long next = pending.pop();
            if (Lists.isCons(next) ? ++conses > MOST_CONSES_SEARCHED : test.test(next)) {
                return true;
            }
            if (Lists.isCons(next)) {
                pending.push(Lists.cdr(next));
                pending.push(Lists.car(next));
            }
        }
        return false;
    }
}
