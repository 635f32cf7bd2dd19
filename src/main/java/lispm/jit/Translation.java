package lispm.jit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import lispm.machine.Code;
import lispm.machine.Step;
import org.jspecify.annotations.Nullable;

/** JVM code for a function, entered at its start or at the head of one of its loops. */
final class Translation {
    static final int FUNCTION_ENTRY = 0;

    /** A guess that fails this often is not bad luck. */
    private static final int TOLERATED_EXITS = 8;

    private final Unit unit;
    private final int firstStep;
    private MethodHandles.@Nullable Lookup loaded;
    private Code.@Nullable Entry entry;
    private int exits;

    private Translation(Unit unit, int firstStep) {
        this.unit = unit;
        this.firstStep = firstStep;
    }

    /** Null if the function is too large for one JVM method. */
    static @Nullable Translation of(Unit unit, int firstStep) {
        Translation translation = new Translation(unit, firstStep);
        translation.loaded = Classes.translate(translation);
        if (translation.loaded == null) {
            return null;
        }
        translation.entry = Classes.instantiate(translation.loaded);
        return translation;
    }

    Unit unit() {
        return unit;
    }

    Code code() {
        return unit.code();
    }

    int firstStep() {
        return firstStep;
    }

    boolean isLoopEntry() {
        return firstStep != FUNCTION_ENTRY;
    }

    Code.Entry entry() {
        return Objects.requireNonNull(entry);
    }

    MethodHandle method() {
        return Classes.runMethod(Objects.requireNonNull(loaded), code());
    }

    void noteWrongGuess(Step step) {
        if (++exits == TOLERATED_EXITS) {
            step.mispredictions++;
            unit.drop(this);
        }
    }
}
