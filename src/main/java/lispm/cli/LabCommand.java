package lispm.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import lispm.gc.CollectorKind;
import lispm.gc.barrier.BarrierChoice;
import lispm.lab.Configuration;
import lispm.lab.Experiment;
import lispm.lab.HeapSize;
import lispm.lab.Report;
import lispm.lab.Runner;

/** {@code lispm lab}: compares collectors on the user's programs. */
final class LabCommand implements Command {
    private static final int USUAL_TIMEOUT_SECONDS = 600;

    private static final Flag GC = new Flag(
            "--gc",
            "LIST",
            "The collectors, with commas between. The first measures the minimum heap. The default is all that collect.");
    private static final Flag BARRIER = new Flag(
            "--barrier",
            "LIST",
            "Barriers to try with each collector that can use them: " + BarrierChoice.SYNTAX + ".");
    private static final Flag HEAP = new Flag(
            "--heap",
            "LIST",
            "Heaps, as multiples of a program's minimum or as sizes such as 64m. The default is 1x,2x,4x.");
    private static final Flag MEMORY =
            new Flag("--memory", "SIZE", "Give each run this budget of real memory, and plot its paging.");
    private static final Flag SIZING =
            new Flag("--sizing", "LIST", "Ways to size the heap, with each collector that they suit: fixed, cramm.");
    private static final Flag RUNS = new Flag("--runs", "N", "Run each N times, and report the median run.");
    private static final Flag TIMEOUT =
            new Flag("--timeout", "SECONDS", "Stop a run after this long. The default is 600.");
    private static final Flag CPU_TIME =
            new Flag("--cpu-time", "", "Count the processor time of the Lisp thread, for a machine that is not idle.");
    private static final Flag JSON = new Flag("--json", "FILE", "Where to write the results. The default is lab.json.");
    private static final Flag HTML = new Flag("--html", "FILE", "Where to write the page. The default is lab.html.");

    @Override
    public Usage usage() {
        return new Usage(
                "lispm lab [OPTION]... FILE...",
                "Runs programs under several collectors and heap sizes, and compares them.",
                List.of(GC, BARRIER, HEAP, MEMORY, SIZING, RUNS, TIMEOUT, CPU_TIME, JSON, HTML, Flag.HELP));
    }

    @Override
    public int run(CommandLine line) throws IOException {
        Experiment experiment = experiment(line);
        Path json = destination(line, JSON, "lab.json");
        Path html = destination(line, HTML, "lab.html");
        UsageError.require(
                !json.toAbsolutePath().normalize().equals(html.toAbsolutePath().normalize()),
                "--json and --html name the same file");
        Report report = experiment.run();
        System.out.print(report.toText());
        boolean written = write(json, report.toJson());
        written &= write(html, report.toHtml());
        return written && report.hasResultsForAll() ? SUCCESS : LISP_ERROR;
    }

    private static Experiment experiment(CommandLine line) {
        List<String> programs = line.operands();
        UsageError.require(!programs.isEmpty(), "lab needs a program to run");
        for (String program : programs) {
            UsageError.require(
                    Files.isRegularFile(Path.of(program)) && Files.isReadable(Path.of(program)),
                    "there is no readable file " + program);
        }
        List<String> collectors = Stream.concat(
                        Stream.of(CollectorKind.GENERATIONAL), Stream.of(CollectorKind.values()))
                .filter(kind -> kind != CollectorKind.NONE)
                .map(CollectorKind::toString)
                .toList();
        Runner runner = new Runner(
                launcher(),
                Duration.ofSeconds(line.integer(TIMEOUT, 1, Integer.MAX_VALUE, USUAL_TIMEOUT_SECONDS)),
                line.has(CPU_TIME));
        try {
            return new Experiment(
                    programs,
                    Configuration.paged(
                            Configuration.combine(list(line, GC, collectors), list(line, BARRIER, List.of())),
                            line.text(MEMORY),
                            list(line, SIZING, List.of("fixed"))),
                    list(line, HEAP, List.of("1x", "2x", "4x")).stream()
                            .map(HeapSize::parse)
                            .toList(),
                    line.integer(RUNS, 1, 1000, 1),
                    runner);
        } catch (IllegalArgumentException wrong) {
            throw new UsageError(String.valueOf(wrong.getMessage()));
        }
    }

    /** Every use of the option counts. */
    private static List<String> list(CommandLine line, Flag flag, List<String> otherwise) {
        List<String> items = line.items().stream()
                .filter(item -> item.name().equals(flag.name()))
                .flatMap(item -> Stream.of(item.text().split(",", -1)))
                .map(String::strip)
                .toList();
        return items.isEmpty() ? otherwise : items;
    }

    /** The command that started this process, for one that has no terminal. */
    private static List<String> launcher() {
        List<String> command =
                new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Dlispm.terminal=false", "-jar", System.getProperty("java.class.path")));
        return command;
    }

    /** Checked before the runs, which may take hours. */
    private static Path destination(CommandLine line, Flag flag, String otherwise) throws IOException {
        Path file = Objects.requireNonNullElse(line.path(flag), Path.of(otherwise));
        Path directory = file.toAbsolutePath().getParent();
        boolean writable = Files.exists(file)
                ? !Files.isDirectory(file) && Files.isWritable(file)
                : directory != null && Files.isDirectory(directory) && Files.isWritable(directory);
        UsageError.require(writable, flag.name() + ": " + file + " cannot be written");
        for (String program : line.operands()) {
            UsageError.require(
                    !Files.exists(file) || !Files.isSameFile(file, Path.of(program)),
                    flag.name() + " would overwrite the program " + program);
        }
        return file;
    }

    private static boolean write(Path file, String text) {
        try {
            Files.writeString(file, text);
            System.err.println("lispm: wrote " + file);
            return true;
        } catch (IOException failure) {
            System.err.println("lispm: " + file + " cannot be written (" + failure.getMessage() + ")");
            return false;
        }
    }
}
