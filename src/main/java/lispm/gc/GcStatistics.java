package lispm.gc;

import java.util.Locale;
import lispm.memory.Cursor;
import lispm.memory.Mutator;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/** What a run has cost so far. Time and words alternate between the program's account and the collector's. */
public final class GcStatistics {
    private static final double NANOS_PER_MILLI = 1e6;

    private long collections;
    private long wordsAllocated;
    private long wordsCopied;
    private long mutatorNanos;
    private long collectorNanos;
    private long longestPauseNanos;

    private long phaseStart = System.nanoTime();
    private long wordsAtResume;

    public long collections() {
        return collections;
    }

    /** Up to this moment. */
    public long wordsAllocated() {
        for (Cursor cursor : Mutator.current().cursors()) {
            cursor.publish();
        }
        return wordsAllocated + wordsInHeap() - wordsAtResume;
    }

    public long wordsCopied() {
        return wordsCopied;
    }

    void noteCollection(long copied) {
        collections++;
        wordsCopied += copied;
    }

    void pauseMutator() {
        Mutator.current().retire();
        long words = wordsInHeap();
        wordsAllocated += words - wordsAtResume;
        wordsAtResume = words;
        mutatorNanos += endPhase();
    }

    void resumeMutator() {
        wordsAtResume = wordsInHeap();
        long pause = endPhase();
        if (collections > 0) {
            collectorNanos += pause;
            longestPauseNanos = Math.max(longestPauseNanos, pause);
        }
    }

    private long endPhase() {
        long start = phaseStart;
        phaseStart = System.nanoTime();
        return phaseStart - start;
    }

    private static long wordsInHeap() {
        long bytes = 0;
        for (Zone zone : Zone.ALL) {
            for (Region region : zone.regions()) {
                bytes += region.top() - region.start();
            }
        }
        return bytes / Word.BYTES;
    }

    /** The report of {@code --gc-stats}. */
    public String toJson(String collector) {
        pauseMutator();
        return String.format(
                Locale.ROOT,
                """
                {
                  "collector": "%s",
                  "collections": %d,
                  "words_allocated": %d,
                  "words_copied": %d,
                  "words_in_heap": %d,
                  "gc_ms": %.3f,
                  "mutator_ms": %.3f,
                  "max_pause_ms": %.3f
                }
                """,
                collector,
                collections,
                wordsAllocated,
                wordsCopied,
                wordsAtResume,
                collectorNanos / NANOS_PER_MILLI,
                mutatorNanos / NANOS_PER_MILLI,
                longestPauseNanos / NANOS_PER_MILLI);
    }
}
