package lispm.lab;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lispm.gc.stats.GcStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program in a process of its own, with no input.
 *
 * @param launcher the command that starts Lispm, whose first word is the JVM
 * @param countsCpuTime whether times are the processor time of the Lisp thread, and not elapsed time
 */
public record Runner(List<String> launcher, Duration timeout, boolean countsCpuTime) {
    private static final int MOST_OUTPUT_BYTES = 8192;
    private static final String ERROR_MARK = ">>ERROR: ";

    Runner within(Duration limit) {
        return new Runner(launcher, limit.compareTo(timeout) < 0 ? limit : timeout, countsCpuTime);
    }

    Run run(String program, Configuration configuration, long heapBytes) throws IOException {
        Path directory = Files.createTempDirectory("lispm-lab");
        Path statistics = directory.resolve("statistics.json");
        Path out = directory.resolve("out");
        Path err = directory.resolve("err");
        try {
            List<String> command = new ArrayList<>(launcher);
            command.add(1, "-D" + GcStatistics.CPU_TIME + "=" + countsCpuTime);
            command.addAll(configuration.options());
            command.addAll(
                    List.of("--heap", Long.toString(heapBytes), "--gc-stats", statistics.toString(), "--", program));
            Process process = new ProcessBuilder(command)
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            process.getOutputStream().close();
            boolean ended = await(process);
            String failure = !ended
                    ? "stopped after " + timeout.toSeconds() + " s"
                    : process.exitValue() != 0 ? complaint(head(err), process.exitValue()) : null;
            Statistics read = failure == null ? read(statistics) : null;
            failure = failure == null && read == null ? "it wrote no statistics" : failure;
            return new Run(
                    configuration.label(),
                    heapBytes,
                    failure,
                    head(out) + head(err),
                    read == null ? null : Run.Measurements.of(read));
        } finally {
            for (Path file : List.of(statistics, out, err, directory)) {
                Files.deleteIfExists(file);
            }
        }
    }

    private boolean await(Process process) throws IOException {
        Thread stopper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stopper);
        try {
            boolean ended = process.waitFor(timeout);
            process.destroyForcibly().waitFor();
            return ended;
        } catch (InterruptedException interrupted) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
            throw new IOException("the lab was interrupted", interrupted);
        } finally {
            Runtime.getRuntime().removeShutdownHook(stopper);
        }
    }

    private static String complaint(String errors, int status) {
        return errors.lines()
                .filter(line -> line.startsWith(ERROR_MARK))
                .map(line -> line.substring(ERROR_MARK.length()))
                .findFirst()
                .orElse("exit status " + status);
    }

    private static @Nullable Statistics read(Path file) throws IOException {
        try {
            return Files.exists(file) ? Report.JSON.fromJson(Files.readString(file), Statistics.class) : null;
        } catch (JsonParseException cutShort) {
            return null;
        }
    }

    private static String head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String text = new String(in.readNBytes(MOST_OUTPUT_BYTES), StandardCharsets.UTF_8);
            return in.read() < 0 ? text : text + "\n[cut short]\n";
        }
    }
}
