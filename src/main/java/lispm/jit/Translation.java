package lispm.jit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.Objects;
import lispm.machine.Assumptions;
import lispm.machine.Code;
import lispm.machine.Step;
import org.jspecify.annotations.Nullable;

/** JVM code for a function, entered at its start or at the head of one of its loops. */
final class Translation implements Assumptions.Dependent {
    static final int FUNCTION_ENTRY = 0;

    /** The target of {@link #validity} while every assumption holds. */
    static final MethodHandle VALID = MethodHandles.identity(Object.class);

    /** A guess that fails this often is not bad luck. */
    private static final int TOLERATED_EXITS = 8;

    final Exits exits = new Exits(this);

    private final Unit unit;
    private final int firstStep;
    private MethodHandles.@Nullable Lookup loaded;
    private Code.@Nullable Entry entry;
    private @Nullable MethodHandle method;
    private int wrongGuesses;

    /** HotSpot takes its target for a constant, so a running translation learns at no cost that it has been dropped. */
    private final MutableCallSite validity = new MutableCallSite(VALID);

    private Translation(Unit unit, int firstStep) {
        this.unit = unit;
        this.firstStep = firstStep;
    }

    /** Null if the function is too large for one JVM method. */
    static @Nullable Translation of(Unit unit, int firstStep) {
        Translation translation = new Translation(unit, firstStep);
        translation.loaded = new TranslationClass(translation).load(Planner.lay(translation, true));
        if (translation.loaded == null) {
            translation.loaded = new TranslationClass(translation).load(Planner.lay(translation, false));
        }
        if (translation.loaded == null) {
            Assumptions.forget(translation);
            return null;
        }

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

    void setEntry(Code.Entry made) {
        entry = made;
    }

    Code.Entry entry() {
        return Objects.requireNonNull(entry);
    }

    MethodHandle method() {
        if (method == null) {
            method = Classes.runMethod(Objects.requireNonNull(loaded), code());
        }
        return method;
    }

    MutableCallSite validity() {
        return validity;
    }

    void noteWrongGuess(Step step) {
        if (++wrongGuesses == TOLERATED_EXITS) {
            step.mispredictions++;
            unit.drop(this);
        }
    }

    /** A dropped translation may still be running, so it goes on depending until it is invalid. */
    @Override
    public void invalidate() {
        if (validity.getTarget() == VALID) {
            validity.setTarget(MethodHandles.empty(VALID.type()));
            Assumptions.forget(this);
            if (wrongGuesses < TOLERATED_EXITS) {
                wrongGuesses = TOLERATED_EXITS;
                unit.drop(this);
            }
        }
    }
}
