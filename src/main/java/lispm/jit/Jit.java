package lispm.jit;

import java.util.Set;
import java.util.function.LongPredicate;
import lispm.machine.Code;
import lispm.machine.Frames;
import lispm.machine.MacrocodeInterpreter;
import lispm.memory.KernelLock;
import lispm.memory.Tracer;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to translate, and keeps each function's translations. A translation whose guesses keep failing is
 * dropped; the interpreter then sees what changed, and a later one is made from that. All of this is done under
 * the kernel lock.
 */
public final class Jit implements Code.Accelerator {
    public static final int DEFAULT_THRESHOLD = 2000;

    /** A JVM method takes at most 255 words of parameters. */
    static final int MOST_PARAMETERS = 100;

    /** How much to cool what cannot be translated. */
    private static final int FOR_GOOD = Integer.MAX_VALUE;

    private final int threshold;
    private final Probation probation;

    private Jit(int threshold) {
        this.threshold = threshold;
        probation = new Probation(threshold);
    }

    public static void install(int threshold) {
        MacrocodeInterpreter.accelerateWith(new Jit(threshold));
    }

    /** How many translations this run has made. */
    public static long translationCount() {
        return Translation.count();
    }

    @Override
    public int threshold() {
        return threshold;
    }

    @Override
    public void accelerate(Code code) {
        try (KernelLock _ = KernelLock.held()) {
            Unit unit = Unit.of(code);
            if (!postpones(unit, Translation.FUNCTION_ENTRY)
                    && (code.parameterCount() > MOST_PARAMETERS || !unit.translate())) {
                code.cool(Translation.FUNCTION_ENTRY, FOR_GOOD);
            }
        }
    }

    @Override
    public Code.@Nullable Entry loopEntry(Code code, int step) {
        try (KernelLock _ = KernelLock.held()) {
            Unit unit = Unit.of(code);
            if (!unit.hasLoop(step) && postpones(unit, step)) {
                return null;
            }
            Code.Entry entry = unit.loopEntry(step);
            if (entry == null) {
                code.cool(step, FOR_GOOD);
            }
            return entry;
        }
    }

    private boolean postpones(Unit unit, int step) {
        if (unit.endWait(step)) {
            probation.noteWaitOutlasted();
            return false;
        }
        int wait = unit.code().isOld() && unit.dropped() == 0 ? 0 : probation.demand();
        if (wait > 0) {
            unit.beginWait(step, wait);
        }
        return wait > 0;
    }

    @Override
    public void traceRunning(Set<Frames.Site> active, Tracer tracer) {
        Translation.traceRunning(active, tracer);
    }

    @Override
    public void forget(LongPredicate isDead, Set<Frames.Site> active) {
        Translation.sweep(isDead, active);
        probation.addDoubt(Unit.forget(isDead));
    }
}
