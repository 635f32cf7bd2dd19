package lispm.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One program under one collector in one heap, as the report holds it.
 *
 * @param failure why there are no measurements, or else null
 * @param output the start of what it printed
 */
record Run(
        String configuration,
        long heapBytes,
        @Nullable String failure,
        String output,
        @Nullable Measurements measurements) {
    /** Times are in milliseconds, and leave out the start of the process. */
    record Measurements(
            @Nullable String barrier,
            double totalMs,
            double gcMs,
            double mutatorMs,
            long collections,
            long wordsAllocated,
            long wordsCopied,
            PauseSummary pauses,
            List<Statistics.Survival> survival,
            List<Statistics.Picture> heap,
            List<Statistics.Paging> paging) {
        private static final int MOST_PICTURES = 500;

        static Measurements of(Statistics run) {
            double total = run.gcMs() + run.mutatorMs();
            Pauses pauses = new Pauses(run.pauses(), total);
            PauseSummary summary = new PauseSummary(
                    pauses.count(),
                    pauses.atPercentile(50),
                    pauses.atPercentile(99),
                    pauses.atPercentile(100),
                    pauses.distribution(),
                    pauses.utilisation());
            return new Measurements(
                    run.barrier(),
                    total,
                    run.gcMs(),
                    run.mutatorMs(),
                    run.collections(),
                    run.wordsAllocated(),
                    run.wordsCopied(),
                    summary,
                    run.survival(),
                    thinned(run.heap()),
                    Objects.requireNonNullElse(run.paging(), List.of()));
        }

        /** Between the first and the last, pictures come in pairs, from before and after a pause. */
        private static List<Statistics.Picture> thinned(List<Statistics.Picture> pictures) {
            int stride = Math.ceilDiv(pictures.size(), MOST_PICTURES);
            List<Statistics.Picture> kept = new ArrayList<>();
            for (int i = 0; i < pictures.size(); i++) {
                if ((i + 1) / 2 % stride == 0 || i == pictures.size() - 1) {
                    kept.add(pictures.get(i));
                }
            }
            return kept;
        }
    }

    /** How long the pauses were, and how closely they came. */
    record PauseSummary(
            int count,
            double medianMs,
            double p99Ms,
            double maxMs,
            List<Pauses.Percentile> distribution,
            List<Pauses.Utilisation> utilisation) {}

    /** For choosing among repetitions. A failure comes last. */
    double totalMs() {
        return measurements == null ? Double.POSITIVE_INFINITY : measurements.totalMs();
    }
}
