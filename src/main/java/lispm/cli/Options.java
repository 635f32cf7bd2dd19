package lispm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Stack;
import lispm.gc.CollectorKind;
import lispm.gc.GcOptions;
import lispm.jit.Jit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The command line. */
@Command(
        name = "lispm",
        sortOptions = false,
        description = "Runs Zetalisp: each FILE and -e TEXT in order, or else the listener.",
        footer = "%nExit status: 0 fine, 1 a Lisp error, 2 wrong usage.")
final class Options {
    /** A file to load, or the text of {@code -e}. */
    record Job(String argument, boolean isFile) {}

    final List<Job> jobs = new ArrayList<>();

    @Parameters(paramLabel = "FILE", parameterConsumer = JobConsumer.class, description = "A source file to load.")
    List<String> files = List.of();

    @Option(
            names = "-e",
            paramLabel = "TEXT",
            parameterConsumer = JobConsumer.class,
            description = "Evaluate forms and print the last one's values.")
    List<String> texts = List.of();

    @Option(names = "-i", description = "Stay in the listener afterwards.")
    boolean stay;

    @Option(names = "--interpret", description = "Interpret everything. By default files are compiled as they load.")
    boolean interpret;

    @Option(names = "--compile", description = "Compile everything. By default typed and -e forms are interpreted.")
    boolean compile;

    @Option(names = "--keep-going", description = "After an error, go on with the next argument.")
    boolean keepGoing;

    @Option(
            names = "--base",
            paramLabel = "N",
            description = "The radix of the listener, -e, and files with no Base attribute.")
    @Nullable
    Integer base;

    @Option(
            names = "--gc",
            paramLabel = "NAME",
            description = "The collector: ${COMPLETION-CANDIDATES}. The default is generational.")
    CollectorKind collector = CollectorKind.GENERATIONAL;

    @Option(
            names = "--heap",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "The most heap to use, such as 64m or 2g. The default is a quarter of memory.")
    long heapBytes = GcOptions.defaultHeapBytes();

    @Option(
            names = "--gc-stress",
            paramLabel = "N",
            description = "Collect at every Nth safepoint, poison vacated space and verify the heap.")
    int stressInterval;

    @Option(
            names = "--gc-stats",
            paramLabel = "FILE",
            description = "Write the collector's statistics as JSON at exit.")
    @Nullable
    Path statistics;

    @Option(
            names = "--jit-threshold",
            paramLabel = "N",
            description =
                    "Translate a function to JVM code after N calls or turns of a loop: 0 for at once, -1 for never.")
    int jitThreshold = Jit.DEFAULT_THRESHOLD;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    /** Keeps files and texts in one list, in their order on the command line. */
    static final class JobConsumer implements CommandLine.IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> arguments, ArgSpec argument, CommandSpec command) {
            if (arguments.isEmpty()) {
                throw new ParameterException(command.commandLine(), "-e needs the text to evaluate");
            }
            ((Options) command.userObject()).jobs.add(new Job(arguments.pop(), argument.isPositional()));
        }
    }

    /** Reads a number of bytes with an optional k, m or g. */
    static final class SizeConverter implements CommandLine.ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            String size = text.toLowerCase(Locale.ROOT);
            if (!size.matches("[0-9]{1,12}[kmg]?")) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not a size such as 64m or 2g");
            }
            int unit = "kmg".indexOf(size.charAt(size.length() - 1)) + 1;
            double bytes =
                    Math.scalb(Double.parseDouble(unit == 0 ? size : size.substring(0, size.length() - 1)), 10 * unit);
            return (long) bytes;
        }
    }

    /** Throws if the options make no sense together. */
    void validate(CommandLine commandLine) {
        require(commandLine, !(interpret && compile), "--interpret and --compile exclude each other");
        require(
                commandLine,
                base == null || (base >= Character.MIN_RADIX && base <= Character.MAX_RADIX),
                "--base must be from 2 to 36");
        require(
                commandLine,
                heapBytes >= GcOptions.SMALLEST_HEAP && heapBytes <= GcOptions.LARGEST_HEAP,
                "--heap must be from 16m to 60g");
        require(commandLine, stressInterval >= 0, "--gc-stress must not be negative");
    }

    private static void require(CommandLine commandLine, boolean condition, String complaint) {
        if (!condition) {
            throw new ParameterException(commandLine, complaint);
        }
    }

    GcOptions gcOptions() {
        return new GcOptions(collector, heapBytes, stressInterval);
    }
}
