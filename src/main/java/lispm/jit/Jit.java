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

    private final int threshold;

    private Jit(int threshold) {
        this.threshold = threshold;
    }

    public static void install(int threshold) {
        MacrocodeInterpreter.accelerateWith(new Jit(threshold));
    }

    @Override
    public int threshold() {
        return threshold;
    }

    @Override
    public void accelerate(Code code) {
        try (KernelLock _ = KernelLock.held()) {
            if (code.parameterCount() <= MOST_PARAMETERS) {
                Unit.of(code).translate();
            }
        }
    }

    @Override
    public Code.@Nullable Entry loopEntry(Code code, int step) {
        try (KernelLock _ = KernelLock.held()) {
            return Unit.of(code).loopEntry(step);
        }
    }

    @Override
    public void traceRunning(Set<Frames.Site> active, Tracer tracer) {
        Translation.traceRunning(active, tracer);
    }

    @Override
    public void forget(LongPredicate isDead, Set<Frames.Site> active) {
        Translation.sweep(isDead, active);
        Unit.forget(isDead);
    }
}
