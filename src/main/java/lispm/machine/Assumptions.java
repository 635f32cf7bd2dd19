package lispm.machine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lispm.data.Cells;
import lispm.data.FlaggedCells;
import lispm.data.Symbols;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * What faster code takes for granted, and whom to tell when that changes. A subject is {@link #HANDLERS}, a FEF that
 * stands in for an interpreted function, or the address of a function cell that never moves.
 */
public final class Assumptions {
    /** Which function handles each message to each flavor. */
    public static final long HANDLERS = 0;

    /** A function may well be redefined now and then; more often, and its cell is being used as a variable. */
    private static final int TOLERATED_CHANGES = 8;

    /** Changes this far apart are a person's, and are not added up. */
    private static final long FORGIVING_NANOS = 5_000_000_000L;

    private record Changes(int count, long latest) {}

    /** Something that must be dropped when its assumption fails. That may happen more than once. */
    public interface Dependent {
        void invalidate();
    }

    private static final Map<Long, Set<Dependent>> DEPENDENTS = new HashMap<>();
    private static final Map<Dependent, Set<Long>> SUBJECTS = new HashMap<>();
    private static final Map<Long, Changes> CHANGES = new HashMap<>();

    static {
        FlaggedCells.addWatcher((slot, _) -> changed(slot));
    }

    private Assumptions() {}

    public static boolean isSteady(long subject) {
        return recentChanges(subject) < TOLERATED_CHANGES;
    }

    private static int recentChanges(long subject) {
        Changes changes = CHANGES.get(subject);
        return changes == null || System.nanoTime() - changes.latest() > FORGIVING_NANOS ? 0 : changes.count();
    }

    /** Whether a symbol's definition can be assumed, and is worth assuming. */
    public static boolean hasSteadyDefinition(long symbol) {
        return Zone.isFixed(symbol)
                && Word.type(Heap.load(Cells.followForBinding(Symbols.functionCell(symbol)))) != Type.PER_PROCESSOR
                && isSteady(definitionCell(symbol));
    }

    public static void assume(long subject, Dependent dependent) {
        DEPENDENTS.computeIfAbsent(subject, _ -> new HashSet<>()).add(dependent);
        SUBJECTS.computeIfAbsent(dependent, _ -> new HashSet<>()).add(subject);
    }

    public static void assumeDefinition(long symbol, Dependent dependent) {
        for (long cell : new long[] {Symbols.functionCell(symbol), definitionCell(symbol)}) {
            Heap.setFlag(cell, true);
            assume(cell, dependent);
        }
    }

    private static long definitionCell(long symbol) {
        return Cells.follow(Symbols.functionCell(symbol));
    }

    /** Lets go of a dependent that has been dropped for some other reason. */
    public static void forget(Dependent dependent) {
        for (long subject : Objects.requireNonNullElse(SUBJECTS.remove(dependent), Set.<Long>of())) {
            DEPENDENTS.computeIfPresent(subject, (_, all) -> all.remove(dependent) && all.isEmpty() ? null : all);
        }
    }

    /** Subjects can die, so their counts must not be kept for ever. */
    static void forgetOldChanges() {
        CHANGES.keySet().removeIf(subject -> recentChanges(subject) == 0);
    }

    public static void changed(long subject) {
        Set<Dependent> dependents = DEPENDENTS.remove(subject);
        if (dependents != null) {
            CHANGES.put(subject, new Changes(recentChanges(subject) + 1, System.nanoTime()));
            dependents.forEach(Dependent::invalidate);
        }
    }
}
