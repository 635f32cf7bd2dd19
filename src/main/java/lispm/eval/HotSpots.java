package lispm.eval;

import static lispm.memory.Word.NIL;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.machine.Primitive;
import lispm.machine.StandIns;
import lispm.memory.Word;

/**
 * Finds the interpreted functions and loops that are worth compiling, and has that done (see {@link StandIns}). Work is
 * counted in calls and {@code go}s, and a function or {@code prog} is charged with all that is done while it runs.
 */
public final class HotSpots {
    /** Takes a lambda expression and whether to record the result, and returns a FEF or nil. It signals nothing. */
    private static final long MAKE_STAND_IN = Symbols.named("si:make-stand-in");

    /** A compilation costs far more than the work that earns it, so a program that keeps making code must earn more. */
    private static final int COMPILATIONS_PER_STEP = 64;

    /** A program can tell that its macros are no longer expanded at every call, so a few calls are never enough. */
    private static final int LEAST_THRESHOLD = 20;

    private static final int MOST_CANDIDATES = 10_000;

    /** By address. One that a collection makes stale only delays or hastens a compilation. */
    private static final Map<Long, Long> CHARGES = new ConcurrentHashMap<>();

    private static long threshold = Long.MAX_VALUE;
    private static long compilations;
    private static long work;

    private HotSpots() {}

    public static void compileAfter(int leastWork) {
        threshold = Math.max(leastWork, LEAST_THRESHOLD);
    }

    /** Counts one piece of work, and returns the total. */
    static long tick() {
        return ++work;
    }

    private static boolean isHot(long charge) {
        return charge / (1 + compilations / COMPILATIONS_PER_STEP) >= threshold;
    }

    private static boolean isPlainEvaluation() {
        return !Evaluator.HOOK.isTrue() && !LocalFunctions.DEFINITIONS.isTrue();
    }

    /** The FEF to run for a lambda expression, or something else if there is none. Calls Lisp. */
    static long standIn(long lambda) {
        if (!isPlainEvaluation()) {
            return NIL;
        }
        long known = StandIns.find(lambda);
        // A call is charged something on the way in, or a deep recursion would be interpreted all the way down.
        if (known != NIL || !isHot(charge(lambda, 1)) || LocalFunctions.isEnclosed(lambda)) {
            return known;
        }
        CHARGES.remove(lambda);
        return compile(lambda, Word.T);
    }

    /** Adds to the work that a function has done, and returns the sum. */
    static long charge(long lambda, long amount) {
        if (CHARGES.size() >= MOST_CANDIDATES) {
            CHARGES.clear();
        }
        return CHARGES.merge(lambda, amount, Long::sum);
    }

    static boolean isHotSince(long start) {
        return isHot(tick() - start) && isPlainEvaluation();
    }

    /** A FEF that goes on from a tag of a running prog, whose variables are bound already; or nil. Calls Lisp. */
    static long continuation(long subforms, long tag) {
        long statements =
                Lists.cons(Lists.of(Primitive.named("go").word(), tag), Lists.cdr(ControlForms.afterName(subforms)));
        long unnamed = Lists.cons(NIL, statements);
        long name = ControlForms.nameOf(subforms);
        long prog = Lists.cons(Primitive.named("prog").word(), name == NIL ? unnamed : Lists.cons(name, unnamed));
        return compile(Lists.of(Names.NAMED_LAMBDA, Symbols.named("si:rest-of-prog"), NIL, prog), NIL);
    }

    private static long compile(long lambda, long recorded) {
        compilations++;
        return Calls.call(MAKE_STAND_IN, lambda, recorded);
    }
}
