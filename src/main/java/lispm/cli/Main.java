package lispm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lispm.jit.Jit;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.NumberParser;
import lispm.syntax.NumberPrinter;
import lispm.syntax.SourceFile;
import lispm.syntax.Terminal;
import lispm.world.Loader;
import lispm.world.WorldFile;
import picocli.CommandLine;

/** The {@code lispm} command. The launcher names the start-up world in the system property {@code lispm.world}. */
public final class Main {
    static final int SUCCESS = 0;
    static final int LISP_ERROR = 1;
    static final int WRONG_USAGE = 2;

    private final Options options;

    private Main(Options options) {
        this.options = options;
    }

    public static void main(String[] arguments) {
        Runtime.getRuntime().halt(Machine.onLispThread(() -> run(arguments)));
    }

    private static int run(String[] arguments) throws IOException {
        Options options = new Options();
        CommandLine commandLine =
                new CommandLine(options).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
        try {
            commandLine.parseArgs(arguments);
            options.validate(commandLine);
        } catch (CommandLine.ParameterException wrong) {
            System.err.println("lispm: " + wrong.getMessage() + "\nTry lispm --help.");
            return WRONG_USAGE;
        }
        if (options.help) {
            commandLine.usage(System.out);
        } else if (options.version) {
            System.out.println(title());
        } else {
            return new Main(options).runMachine();
        }
        return SUCCESS;
    }

    private static String title() {
        return "Lispm " + Main.class.getPackage().getImplementationVersion();
    }

    private int runMachine() throws IOException {
        Machine machine = new Machine(options.gcOptions());
        WorldFile.load(Path.of(System.getProperty("lispm.world")));
        machine.start();
        if (options.jitThreshold >= 0) {
            Jit.install(options.jitThreshold);
        }
        if (options.base != null) {
            NumberParser.INPUT_BASE.set(Word.fixnum(options.base));
            NumberPrinter.BASE.set(Word.fixnum(options.base));
            Loader.RADIX_IS_CHOSEN.set(Word.T);
        }
        boolean succeeded = runJobs();
        succeeded &= TopLevel.attempt(Terminal.console()::flush);
        if (options.statistics != null) {
            succeeded &= writeStatistics(
                    options.statistics,
                    machine.collector().statistics().toJson(machine.collector().name()));
        }
        return succeeded ? SUCCESS : LISP_ERROR;
    }

    private boolean runJobs() {
        Listener listener = new Listener(options.compile ? Loader.Mode.COMPILE : Loader.Mode.INTERPRET);
        Loader.Mode fileMode = options.interpret ? Loader.Mode.INTERPRET : Loader.Mode.COMPILE;
        boolean interactive = Boolean.getBoolean("lispm.terminal");
        Terminal.console().setInteractive(interactive);
        boolean succeeded = true;
        for (Options.Job job : options.jobs) {
            if (succeeded || options.keepGoing) {
                succeeded &= TopLevel.attempt(
                        job.isFile()
                                ? () -> Loader.load(SourceFile.read(job.argument()), fileMode)
                                : () -> listener.evaluate(job.argument()));
            }
        }
        if (!options.stay && !options.jobs.isEmpty()) {
            return succeeded;
        }
        if (interactive) {
            Terminal.console().freshLine();
            Terminal.console().write(CharacterSet.fromHost(title() + ". Control-D leaves.\n"));
        }
        // A person has seen the errors and gone on; a script has not.
        return (listener.listen(interactive) && succeeded) || interactive;
    }

    private static boolean writeStatistics(Path file, String json) {
        try {
            Files.writeString(file, json);
            return true;
        } catch (IOException failure) {
            System.err.println("lispm: the statistics cannot be written to " + file + " ("
                    + failure.getClass().getSimpleName() + ")");
            return false;
        }
    }
}
