package lispm.lab;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** One axis of a chart. It runs from its first tick to its last. */
record Axis(String title, boolean isLogarithmic, List<Double> ticks, DoubleFunction<String> labels) {
    private static final int MOST_TICKS = 6;

    /** From zero to a round number that no value exceeds. */
    static Axis linear(String title, DoubleStream values) {
        double most = values.filter(value -> value > 0).max().orElse(1);
        double power = Math.pow(10, Math.floor(Math.log10(most / MOST_TICKS)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * power)
                .filter(size -> most / size <= MOST_TICKS)
                .findFirst()
                .orElse(most);
        List<Double> ticks = new ArrayList<>();
        for (int i = 0; ticks.isEmpty() || ticks.getLast() < most; i++) {
            ticks.add(i * step);
        }
        return new Axis(title, false, ticks, Chart::number);
    }

    /** Between the powers of a base that enclose the values. */
    static Axis logarithmic(String title, double base, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(value -> value > 0)
                .map(value -> Math.log(value) / Math.log(base))
                .summaryStatistics();
        int low = range.getCount() == 0 ? 0 : (int) Math.floor(range.getMin() + 1e-9);
        int high = Math.max(low + 1, range.getCount() == 0 ? 0 : (int) Math.ceil(range.getMax() - 1e-9));
        int step = Math.ceilDiv(high - low, MOST_TICKS);
        List<Double> ticks = new ArrayList<>();
        for (int power = low; power < high + step; power += step) {
            ticks.add(Math.pow(base, power));
        }
        return new Axis(title, true, ticks, Chart::number);
    }

    Axis labelledBy(DoubleFunction<String> names) {
        return new Axis(title, isLogarithmic, ticks, names);
    }

    /** How far along the axis a value lies, from zero to one. */
    double fraction(double value) {
        double low = scaled(ticks.getFirst());
        return (scaled(Math.clamp(value, ticks.getFirst(), ticks.getLast())) - low) / (scaled(ticks.getLast()) - low);
    }

    private double scaled(double value) {
        return isLogarithmic ? Math.log(value) : value;
    }
}
