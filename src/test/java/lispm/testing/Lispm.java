package lispm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs the {@code lispm} command in a process of its own, as a user would. */
public final class Lispm {
    public static final Path ROOT = Path.of("").toAbsolutePath();
    public static final Path LAUNCHER = ROOT.resolve("lispm");

    /** Only a guard against hangs: nothing should come near it. */
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("lispm.timeout", 180));

    /** How a run ended. A run that hangs is killed, and has the status of that. */
    public record Result(int status, String out, String err) {
        public List<String> lines() {
            return out.lines().toList();
        }
    }

    private final Path directory;
    private Path launcher = LAUNCHER;
    private String input = "";
    private boolean mergesErrors;
    private Optional<String> javaOptions = Optional.empty();

    private Lispm(Path directory) {
        this.directory = directory;
    }

    /** Prepares a run with the given current directory. */
    public static Lispm in(Path directory) {
        return new Lispm(directory);
    }

    public Lispm launchedBy(Path command) {
        launcher = command;
        return this;
    }

    public Lispm withInput(String text) {
        input = text;
        return this;
    }

    /** Sends standard error to standard output, so that their order is kept. */
    public Lispm mergingErrors() {
        mergesErrors = true;
        return this;
    }

    /** Lets HotSpot use its second compiler, as it does for users. pom.xml turns that off for most tests. */
    public Lispm optimizing() {
        return withJavaOptions("");
    }

    /** These take the place of the options that pom.xml gives. */
    public Lispm withJavaOptions(String options) {
        javaOptions = Optional.of(options);
        return this;
    }

    public Result run(String... arguments) {
        return run(List.of(arguments));
    }

    public Result run(List<String> arguments) {
        List<String> command = new ArrayList<>(arguments);
        command.addFirst(launcher.toString());
        try (Scratch streams = Scratch.create()) {
            Path in = Files.writeString(streams.path().resolve("in"), input);
            Path out = Files.createFile(streams.path().resolve("out"));
            Path err = Files.createFile(streams.path().resolve("err"));
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .redirectErrorStream(mergesErrors);
            javaOptions.ifPresent(options -> builder.environment().put("LISPM_JAVA_OPTIONS", options));
            Process process = builder.start();
            return new Result(await(process), text(out), text(err));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static int await(Process process) {
        try {
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
            return process.waitFor();
        } catch (InterruptedException interrupted) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    /** Unlike {@link Files#readString}, this tolerates bytes that are not UTF-8. */
    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
