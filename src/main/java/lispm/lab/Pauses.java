package lispm.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;

/** The pauses of one run: how long they were, and how closely they came. Times are in milliseconds. */
final class Pauses {
    /** The length that some percent of the pauses do not exceed. */
    record Percentile(double percent, double ms) {}

    /** The least share that the program had of any window of some length. */
    record Utilisation(double windowMs, double share) {}

    private static final double MICROS_PER_MILLI = 1000;
    private static final int SIGNIFICANT_DIGITS = 3;
    private static final int STEPS_PER_HALVING = 2;
    private static final double SHORTEST_WINDOW = 0.1;
    private static final double WINDOWS_PER_DECADE = 8;

    private final Histogram lengths = new Histogram(SIGNIFICANT_DIGITS);
    private final double totalMs;
    private final double[] starts;

    /** The sum of the pauses before each, and then of all. */
    private final double[] sums;

    Pauses(List<List<Double>> pauses, double totalMs) {
        this.totalMs = totalMs;
        starts = new double[pauses.size()];
        sums = new double[pauses.size() + 1];
        for (int i = 0; i < starts.length; i++) {
            starts[i] = pauses.get(i).get(0);
            sums[i + 1] = sums[i] + pauses.get(i).get(1);
            lengths.recordValue(Math.round(pauses.get(i).get(1) * MICROS_PER_MILLI));
        }
    }

    int count() {
        return starts.length;
    }

    double atPercentile(double percent) {
        return (double) lengths.getValueAtPercentile(percent) / MICROS_PER_MILLI;
    }

    List<Percentile> distribution() {
        List<Percentile> points = new ArrayList<>();
        for (HistogramIterationValue step : lengths.percentiles(STEPS_PER_HALVING)) {
            points.add(new Percentile(
                    step.getPercentileLevelIteratedTo(), (double) step.getValueIteratedTo() / MICROS_PER_MILLI));
        }
        return points;
    }

    List<Utilisation> utilisation() {
        List<Utilisation> curve = new ArrayList<>();
        for (int i = 0; curve.isEmpty() || curve.getLast().windowMs() < totalMs; i++) {
            double window = Math.min(totalMs, SHORTEST_WINDOW * Math.pow(10, i / WINDOWS_PER_DECADE));
            curve.add(new Utilisation(window, leastShare(window)));
        }
        return curve;
    }

    /** The worst window can be slid until it begins with a pause or meets the end of the run. */
    double leastShare(double window) {
        double worst = 0;
        for (double start : starts) {
            double from = Math.min(start, totalMs - window);
            worst = Math.max(worst, pausedBy(from + window) - pausedBy(from));
        }
        return worst == 0 ? 1 : Math.max(0, 1 - worst / window);
    }

    private double pausedBy(double time) {
        int found = Arrays.binarySearch(starts, time);
        int last = found >= 0 ? found : -found - 2;
        return last < 0 ? 0 : Math.min(sums[last + 1], sums[last] + time - starts[last]);
    }
}
