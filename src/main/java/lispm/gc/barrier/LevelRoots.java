package lispm.gc.barrier;

import java.util.List;
import lispm.gc.space.Span;
import lispm.memory.Tracer;

/**
 * Knows which words point into each of several ephemeral levels, from older ones. Levels are emptied youngest first,
 * so pointers the other way need no record.
 */
public interface LevelRoots {
    /** The collector's view of its levels, of which zero is the youngest. */
    interface Levels {
        int count();

        /** The level of an address; {@link #count} if it is in none. */
        int levelOf(long address);

        /** The level into which a word points; {@link #count} if it is no pointer or points into none. */
        int levelOfTarget(long word);

        List<Span> olderThan(int level);
    }

    /** Word marking with room for so many back pointers, or card marking. */
    static LevelRoots of(BarrierChoice choice, Levels levels, long mostEntries) {
        return choice.kind() == BarrierChoice.Kind.CARD
                ? new SecondaryCardMarks(new CardMarks(choice.cardBytes()), levels)
                : new BackPointerLists(levels, mostEntries);
    }

    Barrier barrier();

    /** Traces the older words that point into a level, and notes where they point then. Returns how many it read. */
    long trace(int level, Tracer tracer);

    /** The entries that are held for all levels: words, or cards. */
    long entries();

    /** Forgets everything, before the oldest objects move. */
    void clear();

    /** Finds everything afresh, after that. */
    void rebuild();
}
