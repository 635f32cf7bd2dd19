package lispm.lab;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lispm.gc.GcOptions;
import org.jspecify.annotations.Nullable;

/**
 * Every program under every configuration in every size of heap, one process at a time.
 *
 * @param repetitions how often to run each; the one with the median time is reported
 */
public record Experiment(
        List<String> programs,
        List<Configuration> configurations,
        List<HeapSize> sizes,
        int repetitions,
        Runner runner) {
    /** The minimum is found to within one part in this many. */
    private static final int PRECISION = 8;

    // A heap in which a program takes this much longer than in an ample one counts as too small.
    private static final int PATIENCE_FACTOR = 20;
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(30);

    public Report run() throws IOException {
        List<Report.Program> results = new ArrayList<>();
        try (Progress progress = new Progress(programs.size() * configurations.size() * sizes.size() * repetitions)) {
            for (String program : programs) {
                results.add(run(program, progress));
            }
        }
        return new Report(Report.FORMAT, runner.countsCpuTime(), results);
    }

    private Report.Program run(String program, Progress progress) throws IOException {
        Long minimum = sizes.stream().anyMatch(HeapSize::isRelative) ? minimumHeap(program, progress) : null;
        List<Long> heaps = sizes.stream()
                .map(size -> minimum == null && size.isRelative()
                        ? GcOptions.defaultHeapBytes()
                        : size.bytesGiven(minimum == null ? 0 : minimum))
                .distinct()
                .sorted()
                .toList();
        progress.advance((sizes.size() - heaps.size()) * configurations.size() * repetitions);
        List<Run> runs = new ArrayList<>();
        for (long heap : heaps) {
            for (Configuration configuration : configurations) {
                List<Run> tries = new ArrayList<>();
                for (int i = 0; i < repetitions; i++) {
                    progress.show(program + ", " + configuration.label() + ", " + Table.megabytes(heap));
                    tries.add(runner.run(program, configuration, heap));
                    progress.advance(1);
                }
                tries.sort(Comparator.comparingDouble(Run::totalMs));
                runs.add(tries.getLast().failure() != null ? tries.getLast() : tries.get(repetitions / 2));
            }
        }
        return new Report.Program(program, minimum, runs);
    }

    /** The least heap in which the program finishes under the first configuration, by doubling and then bisection. */
    private @Nullable Long minimumHeap(String program, Progress progress) throws IOException {
        progress.show(program + ", finding its minimum heap");
        long enough = GcOptions.defaultHeapBytes();
        Run ample = runner.run(program, configurations.getFirst(), enough);
        if (ample.failure() != null) {
            return null;
        }
        Runner impatient = runner.within(LEAST_PATIENCE.plusMillis(PATIENCE_FACTOR * (long) ample.totalMs()));
        long tooSmall = 0;
        while (enough > GcOptions.SMALLEST_HEAP && enough - tooSmall > enough / PRECISION) {
            long doubled = Math.max(GcOptions.SMALLEST_HEAP, 2 * tooSmall);
            long heap = doubled < enough ? doubled : (tooSmall + enough) / 2 & -HeapSize.MEGABYTE;
            progress.show(program + ", trying " + Table.megabytes(heap) + " for its minimum");
            if (impatient.run(program, configurations.getFirst(), heap).failure() == null) {
                enough = heap;
            } else {
                tooSmall = heap;
            }
        }
        return enough;
    }
}
