package lispm.gc.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What a run with a budget of memory adds to the statistics: the pager's counts, and their course. */
public final class PagingHistory {
    /** The sizes at one moment, and the pages read from disk until then. */
    public record Sample(long nanos, long heapBytes, long budgetBytes, long residentBytes, long faults) {}

    private static final int MOST_SAMPLES = 1000;

    private final Supplier<Map<String, Long>> counts;
    private final List<Sample> samples = new ArrayList<>();
    private long intervalNanos;

    public PagingHistory(Supplier<Map<String, Long>> counts) {
        this.counts = counts;
    }

    Map<String, Long> counts() {
        return counts.get();
    }

    List<Sample> samples() {
        return samples;
    }

    /** The newest sample is always kept. Earlier ones grow sparser as the run goes on. */
    public void add(Sample sample) {
        append(sample);
        if (samples.size() > MOST_SAMPLES) {
            intervalNanos = 2 * sample.nanos() / MOST_SAMPLES;
            List<Sample> all = List.copyOf(samples);
            samples.clear();
            all.forEach(this::append);
        }
    }

    private void append(Sample sample) {
        int count = samples.size();
        if (count >= 2 && samples.getLast().nanos() - samples.get(count - 2).nanos() < intervalNanos) {
            samples.removeLast();
        }
        samples.add(sample);
    }
}
