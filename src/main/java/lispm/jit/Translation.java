package lispm.jit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongPredicate;
import lispm.gc.space.LongList;
import lispm.machine.Assumptions;
import lispm.machine.Code;
import lispm.machine.Frames;
import lispm.machine.Step;
import lispm.memory.Mutator;
import lispm.memory.Switch;
import lispm.memory.Tracer;
import org.jspecify.annotations.Nullable;

/** JVM code for a function, entered at its start or at the head of one of its loops. */
final class Translation implements Assumptions.Dependent {
    static final int FUNCTION_ENTRY = 0;

    /** A guess that fails this often is not bad luck. */
    private static final int TOLERATED_EXITS = 8;

    /** Every one that has sites, which a dropped one keeps until it is known to be on no stack. */
    private static final List<Translation> ALL = new ArrayList<>();

    private static long count;

    final Exits exits = new Exits(this);

    private final Unit unit;
    private final int firstStep;
    /** The functions and symbols that the code runs, calls or tests for by their addresses. */
    private final LongList mentioned = new LongList();

    private final LongList frameWords = new LongList();
    private MethodHandles.@Nullable Lookup loaded;
    private Code.@Nullable Entry entry;
    private @Nullable MethodHandle method;
    private int wrongGuesses;

    /** Tells the code, even while it runs, that an assumption has failed. */
    private final Switch invalidity = new Switch();

    private Translation(Unit unit, int firstStep) {
        this.unit = unit;
        this.firstStep = firstStep;
        mention(unit.code().fef());
    }

    /** Null if the function is too large for one JVM method. */
    static @Nullable Translation of(Unit unit, int firstStep) {
        Translation translation = new Translation(unit, firstStep);
        ALL.add(translation);
        Mutator.current().poll().planRehearsals();
        translation.loaded = new TranslationClass(translation).load(Planner.lay(translation, true));
        if (translation.loaded == null) {
            translation.loaded = new TranslationClass(translation).load(Planner.lay(translation, false));
        }
        if (translation.loaded == null) {
            Assumptions.forget(translation);
            return null;
        }
        count++;
        return translation;
    }

    static long count() {
        return count;
    }

    static void traceRunning(Set<Frames.Site> active, Tracer tracer) {
        for (Translation translation : ALL) {
            if (translation.isRunning(active)) {
                translation.mentioned.stream().forEach(tracer::trace);
            }
        }
    }

    /** Drops those that mention a dead function, and lets go of the dropped ones that have finished. */
    static void sweep(LongPredicate isDead, Set<Frames.Site> active) {
        ALL.removeIf(translation -> {
            boolean isUsable = translation.unit.offers(translation)
                    && translation.mentioned.stream().noneMatch(isDead);
            if (isUsable || translation.isRunning(active)) {
                return false;
            }
            translation.invalidate();
            translation.frameWords.stream().forEach(Frames::release);
            return true;
        });
    }

    private boolean isRunning(Set<Frames.Site> active) {
        return frameWords.stream().anyMatch(word -> active.contains(Frames.siteOf(word)));
    }

    void mention(long word) {
        mentioned.add(word);
    }

    /** Returns the frame word that names a new site. */
    long register(Frames.Site site) {
        long word = Frames.register(site);
        frameWords.add(word);
        return word;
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

    boolean isEntryOf(Code function) {
        return function == code() && !isLoopEntry();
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

    Switch invalidity() {
        return invalidity;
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
        if (!invalidity.isOn()) {
            invalidity.set(true);
            Assumptions.forget(this);
            if (wrongGuesses < TOLERATED_EXITS) {
                wrongGuesses = TOLERATED_EXITS;
                unit.drop(this);
            }
        }
    }
}
