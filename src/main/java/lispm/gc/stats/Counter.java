package lispm.gc.stats;

import java.util.Locale;

/** What collectors count. One that does not apply stays at zero. */
public enum Counter {
    /** For an incremental collector, complete cycles. */
    COLLECTIONS,
    FULL_COLLECTIONS,
    WORDS_COPIED,
    /** Words that entered the oldest space other than in a full collection. */
    WORDS_PROMOTED,
    /** The most that one pause or one read has copied. */
    MOST_WORDS_MOVED,
    /** Old words that were read to find the roots of the young. */
    OLD_WORDS_SCANNED,
    /** Old words, or cards, that were known to point to younger objects at the last collection. */
    REMEMBERED,
    /** Objects that the last collection left where they were, for the sake of ambiguous roots. */
    PINNED_OBJECTS,
    /** Regions that the last collection promoted where they were, for the same reason. */
    PINNED_REGIONS,
    /** Pages that the program had to scan before it could use them. */
    PAGES_BLACKENED_BY_BARRIER,
    /** Pages that a background thread scanned. */
    PAGES_BLACKENED_IN_BACKGROUND,
    /** Flips of one processor's own region. */
    FLIPS,
    /** Rounds of handshakes after which nothing could be freed. */
    DIRTY_ROUNDS,
    /** Words in the fromspaces that the lock-free collector has freed. */
    WORDS_FREED,
    /** The most by which an ephemeral level has been overfilled. */
    MOST_OVERFLOW_WORDS,
    /** The most by which that has gone past the overflow pools. */
    MOST_WORDS_PAST_POOLS;

    /** Its name in the statistics. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
