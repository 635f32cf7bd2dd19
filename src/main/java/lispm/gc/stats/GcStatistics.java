package lispm.gc.stats;

import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lispm.memory.Area;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** What a run has cost so far. Time alternates between the program's account and the collector's. */
public final class GcStatistics {
    /** If this system property is true, time is the processor time of the Lisp thread, which other work disturbs less. */
    public static final String CPU_TIME = "lispm.cpuTime";

    private final boolean countsCpuTime = Boolean.getBoolean(CPU_TIME);
    private final Supplier<List<NamedSpace>> spaces;
    private final long[] counts = new long[Counter.values().length];
    private @Nullable History history;
    private @Nullable PagingHistory paging;

    private long startNanos;
    private long pauses;

    private long collectorNanos;
    private long longestPauseNanos;

    public GcStatistics(Supplier<List<NamedSpace>> spaces) {
        this.spaces = spaces;
    }

    public void start(boolean keepsHistory) {
        history = keepsHistory ? new History(spaces) : null;
        startNanos = clock();
    }

    public void include(PagingHistory history) {
        paging = history;
    }

    @Nullable
    PagingHistory paging() {
        return paging;
    }

    public long get(Counter counter) {
        return counts[counter.ordinal()];
    }

    public void set(Counter counter, long count) {
        counts[counter.ordinal()] = count;
    }

    public synchronized void add(Counter counter, long amount) {
        set(counter, get(counter) + amount);
    }

    /** For a counter that keeps a maximum. */
    public void raise(Counter counter, long count) {
        set(counter, Math.max(get(counter), count));
    }

    public long collections() {
        return get(Counter.COLLECTIONS);
    }

    /** Including one that is in progress. */
    public long pauses() {
        return pauses;
    }

    public long wordsCopied() {
        return get(Counter.WORDS_COPIED);
    }

    public long wordsAllocated() {
        long bytes = 0;
        for (Mutator mutator : Mutators.ALL) {
            bytes += mutator.takenBytes();
        }
        return bytes / Word.BYTES;
    }

    /** The words of all objects, including garbage that has not been collected. */
    public long wordsInHeap() {
        long words = 0;
        for (Area area : Area.all()) {
            words += area.usedWords();
        }
        return words;
    }

    /** Every count, under its name in the statistics. */
    public Map<String, Long> counts() {
        Map<String, Long> all = new LinkedHashMap<>();
        all.put("words_allocated", wordsAllocated());
        all.put("words_in_heap", wordsInHeap());
        for (Counter counter : Counter.values()) {
            all.put(counter.key(), get(counter));
        }
        long finished = 0;
        for (Mutator mutator : Mutators.ALL) {
            finished += mutator.activity().allocationsFinished();
        }
        all.put("allocations_finished", finished);
        if (paging != null) {
            all.putAll(paging.counts());
        }
        return all;
    }

    /** Counts a collection that was done in one piece. */
    public void noteCollection(long copiedWords) {
        add(Counter.COLLECTIONS, 1);
        noteCopying(copiedWords);
    }

    public void noteCopying(long words) {
        add(Counter.WORDS_COPIED, words);
        raise(Counter.MOST_WORDS_MOVED, words);
    }

    public void noteRegion(Region region) {
        if (history != null) {
            history.survival().noteRegion(region);
        }
    }

    /** Returns the time, for {@link #resumeMutator}. */
    public synchronized long pauseMutator() {
        if (history != null) {
            history.beforePause(elapsedNanos());
        }
        pauses++;
        return elapsedNanos();
    }

    public synchronized void resumeMutator(long startNanos) {
        long pause = account(startNanos);
        if (history != null) {
            history.afterPause(startNanos, pause, collections());
        }
    }

    /** Counts the time since one thread was held up, away from any safepoint, as a pause too. */
    public synchronized void noteDelay(long startNanos) {
        long pause = account(startNanos);
        if (history != null) {
            history.notePause(startNanos, pause);
        }
    }

    private long account(long startNanos) {
        long pause = elapsedNanos() - startNanos;
        collectorNanos += pause;
        longestPauseNanos = Math.max(longestPauseNanos, pause);
        return pause;
    }

    public long elapsedNanos() {
        return clock() - startNanos;
    }

    private long clock() {
        return countsCpuTime ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() : System.nanoTime();
    }

    long collectorNanos() {
        return collectorNanos;
    }

    long longestPauseNanos() {
        return longestPauseNanos;
    }

    @Nullable
    History history() {
        return history;
    }
}
