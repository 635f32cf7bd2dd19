package lispm.lab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import lispm.lab.Chart.Pen;
import lispm.lab.Chart.Point;
import lispm.lab.Run.Measurements;

/** The charts of one program. Each configuration has the same pen in all of them. */
record Figures(Markup out, Report.Program program) {
    private static final double PERCENT = 100;

    /** A kind of region, and how dark it is drawn. */
    private record Band(String name, double opacity, ToLongFunction<Statistics.Space> bytes) {}

    private static final List<Band> BANDS = List.of(
            new Band("lists", 0.9, Statistics.Space::lists),
            new Band("structures", 0.6, Statistics.Space::boxed),
            new Band("raw data", 0.3, Statistics.Space::raw));

    Pen penOf(String configuration) {
        return Pen.numbered(program.configurations().indexOf(configuration));
    }

    private static double megabytes(long bytes) {
        return (double) bytes / HeapSize.MEGABYTE;
    }

    void timeAgainstHeap(String title, ToDoubleFunction<Measurements> time) {
        Map<String, List<Point>> series = new LinkedHashMap<>();
        for (Run run : program.runs()) {
            if (run.measurements() != null) {
                series.computeIfAbsent(run.configuration(), _ -> new ArrayList<>())
                        .add(new Point(megabytes(run.heapBytes()), time.applyAsDouble(run.measurements())));
            }
        }
        Axis heaps = Axis.linear("heap (MB)", program.heapSizes().stream().mapToDouble(Figures::megabytes));
        try (Chart chart = new Chart(out, title, heaps, Axis.linear("ms", values(series, Point::y)))) {
            draw(chart, series);
            series.forEach((name, points) -> points.forEach(
                    point -> chart.dot(name + ": " + Math.round(point.y()) + " ms", penOf(name), point)));
            for (long heap : program.heapSizes()) {
                List<Run> failed = runsIn(heap).stream()
                        .filter(run -> run.failure() != null)
                        .toList();
                for (int i = 0; i < failed.size(); i++) {
                    String name = failed.get(i).configuration();
                    chart.cross(name + " failed", penOf(name), megabytes(heap), i - failed.size() / 2);
                }
            }
        }
    }

    /** The usual plot of latencies, which gives each further nine in a percentile the same width. */
    void pauseDistribution(long heap) {
        Map<String, List<Point>> series = series(
                heap,
                run -> run.pauses().distribution().stream()
                        .map(step -> new Point(
                                Math.min(run.pauses().count(), PERCENT / (PERCENT - step.percent())), step.ms()))
                        .toList());
        Axis percentiles = Axis.logarithmic("percentile", 10, values(series, Point::x))
                .labelledBy(x -> Chart.number(PERCENT - PERCENT / x) + "%");
        plot("Pause distribution", percentiles, Axis.logarithmic("pause (ms)", 10, values(series, Point::y)), series);
    }

    void utilisation(long heap) {
        Map<String, List<Point>> series = series(
                heap,
                run -> run.pauses().utilisation().stream()
                        .map(point -> new Point(point.windowMs(), PERCENT * point.share()))
                        .toList());
        plot(
                "Minimum mutator utilisation",
                Axis.logarithmic("window (ms)", 10, values(series, Point::x)),
                Axis.linear("%", DoubleStream.of(PERCENT)),
                series);
    }

    void survival(long heap) {
        Map<String, List<Point>> series = series(
                heap,
                run -> run.survival().stream()
                        .map(point -> new Point(megabytes(point.ageBytes()), PERCENT * point.share()))
                        .toList());
        plot(
                "Survival by age",
                Axis.logarithmic("age (MB allocated since)", 2, values(series, Point::x)),
                Axis.linear("% still held", values(series, Point::y)),
                series);
    }

    /** Stacks the spaces, oldest at the bottom, each in three shades. */
    void regions(String configuration, Measurements run) {
        List<Statistics.Picture> pictures = run.heap();
        List<String> names = pictures.getFirst().spaces().stream()
                .map(Statistics.Space::name)
                .toList();
        DoubleStream totals = pictures.stream()
                .mapToDouble(picture -> megabytes(picture.spaces().stream()
                        .mapToLong(space -> space.lists() + space.boxed() + space.raw())
                        .sum()));
        try (Chart chart = new Chart(
                out,
                "Regions over time: " + configuration,
                Axis.linear("ms", DoubleStream.of(run.totalMs())),
                Axis.linear("MB", totals))) {
            chart.key(names);
            List<Point> floor =
                    pictures.stream().map(picture -> new Point(picture.ms(), 0)).toList();
            for (int space = 0; space < names.size(); space++) {
                for (Band band : BANDS) {
                    List<Point> ceiling = new ArrayList<>();
                    for (int i = 0; i < pictures.size(); i++) {
                        double size = megabytes(band.bytes()
                                .applyAsLong(pictures.get(i).spaces().get(space)));
                        ceiling.add(new Point(floor.get(i).x(), floor.get(i).y() + size));
                    }
                    if (!ceiling.equals(floor)) {
                        List<Point> outline = new ArrayList<>(ceiling);
                        outline.addAll(floor.reversed());
                        chart.area(
                                names.get(space) + ": " + band.name(),
                                Pen.numbered(space).colour(),
                                band.opacity(),
                                outline);
                    }
                    floor = ceiling;
                }
            }
        }
    }

    /** Draws nothing for a run that had no budget of memory. */
    void memory(String configuration, Measurements run) {
        if (run.paging().isEmpty()) {
            return;
        }
        Map<String, List<Point>> series = new LinkedHashMap<>();
        series.put("heap size", course(run, sample -> megabytes(sample.heapBytes())));
        series.put("budget", course(run, sample -> megabytes(sample.budgetBytes())));
        series.put("resident", course(run, sample -> megabytes(sample.residentBytes())));
        List<String> names = List.copyOf(series.keySet());
        Axis time = Axis.linear("ms", values(series, Point::x));
        try (Chart chart = new Chart(
                out, "Memory over time: " + configuration, time, Axis.linear("MB", values(series, Point::y)))) {
            chart.key(names);
            series.forEach((name, points) -> chart.line(name, Pen.numbered(names.indexOf(name)), points));
        }
    }

    void faults(long heap) {
        Map<String, List<Point>> series = series(heap, run -> course(run, sample -> (double) sample.faults()));
        series.values().removeIf(List::isEmpty);
        if (!series.isEmpty()) {
            plot(
                    "Faults over time",
                    Axis.linear("ms", values(series, Point::x)),
                    Axis.linear("pages read so far", values(series, Point::y)),
                    series);
        }
    }

    private static List<Point> course(Measurements run, ToDoubleFunction<Statistics.Paging> quantity) {
        return run.paging().stream()
                .map(sample -> new Point(sample.ms(), quantity.applyAsDouble(sample)))
                .toList();
    }

    List<Run> runsIn(long heap) {
        return program.runs().stream().filter(run -> run.heapBytes() == heap).toList();
    }

    private Map<String, List<Point>> series(long heap, Function<Measurements, List<Point>> points) {
        Map<String, List<Point>> series = new LinkedHashMap<>();
        for (Run run : runsIn(heap)) {
            if (run.measurements() != null) {
                series.put(run.configuration(), points.apply(run.measurements()));
            }
        }
        return series;
    }

    private static DoubleStream values(Map<String, List<Point>> series, ToDoubleFunction<Point> coordinate) {
        return series.values().stream().flatMap(List::stream).mapToDouble(coordinate);
    }

    private void plot(String title, Axis across, Axis up, Map<String, List<Point>> series) {
        try (Chart chart = new Chart(out, title, across, up)) {
            draw(chart, series);
        }
    }

    private void draw(Chart chart, Map<String, List<Point>> series) {
        series.forEach((name, points) -> chart.line(name, penOf(name), points));
    }
}
