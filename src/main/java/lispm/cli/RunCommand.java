package lispm.cli;

import static lispm.memory.Word.NIL;

import java.io.IOException;
import lispm.cli.editor.EditingKeyboard;
import lispm.machine.ControlC;
import lispm.syntax.CharacterSet;
import lispm.syntax.SourceFile;
import lispm.syntax.Terminal;
import lispm.world.Loader;
import lispm.world.qfasl.QfaslLoader;

/** {@code lispm} with no subcommand: files and forms in order, or the listener. */
final class RunCommand implements Command {
    private static final Flag EVALUATE = new Flag("-e", "TEXT", "Evaluate forms and print the last one's values.");
    private static final Flag STAY = new Flag("-i", "", "Stay in the listener afterwards.");
    private static final Flag INTERPRET =
            new Flag("--interpret", "", "Interpret everything. By default files are compiled as they load.");
    private static final Flag COMPILE =
            new Flag("--compile", "", "Compile everything. By default typed and -e forms are interpreted.");
    private static final Flag KEEP_GOING =
            new Flag("--keep-going", "", "After an error, go on with the next argument.");
    private static final Flag VERSION = new Flag("--version", "", "Show the version.");

    @Override
    public Usage usage() {
        return new Usage(
                "lispm [OPTION | FILE | -e TEXT]...",
                "Runs Zetalisp: each FILE and -e TEXT in order, or else the listener.",
                Options.flagsAfter(EVALUATE, STAY, INTERPRET, COMPILE, KEEP_GOING, VERSION));
    }

    @Override
    public int run(CommandLine line) throws IOException {
        UsageError.require(!(line.has(INTERPRET) && line.has(COMPILE)), "--interpret and --compile exclude each other");
        Options options = new Options(line);
        if (line.has(VERSION)) {
            System.out.println(title());
            return SUCCESS;
        }
        return MachineRun.of(options, () -> runJobs(line, options.maclisp));
    }

    static String title() {
        return "Lispm " + RunCommand.class.getPackage().getImplementationVersion();
    }

    /** Loads a file that was named on the command line. */
    static void load(String name, Loader.Mode mode) {
        if (QfaslLoader.isClaimedBy(name)) {
            QfaslLoader.load(name, NIL, NIL);
        } else {
            Loader.load(SourceFile.read(name), mode);
        }
    }

    private static boolean runJobs(CommandLine line, boolean maclisp) {
        Listener listener = new Listener(line.has(COMPILE) ? Loader.Mode.COMPILE : Loader.Mode.INTERPRET);
        boolean interpretsFiles = line.has(INTERPRET) || (maclisp && !line.has(COMPILE));
        Loader.Mode fileMode = interpretsFiles ? Loader.Mode.INTERPRET : Loader.Mode.COMPILE;
        boolean interactive = Boolean.getBoolean("lispm.terminal");
        Terminal.console().setInteractive(interactive);
        if (interactive && EditingKeyboard.suitsTerminal()) {
            Terminal.console().setKeyboard(new EditingKeyboard());
        }
        boolean succeeded = true;
        boolean anyJob = false;
        for (CommandLine.Item item : line.items()) {
            boolean isJob = item.isOperand() || item.name().equals(EVALUATE.name());
            anyJob |= isJob;
            if (isJob && !ControlC.isEndingRun() && (succeeded || line.has(KEEP_GOING))) {
                succeeded &= TopLevel.attempt(
                        item.isOperand() ? () -> load(item.text(), fileMode) : () -> listener.evaluate(item.text()));
            }
        }
        if (anyJob && !line.has(STAY)) {
            return succeeded;
        }
        if (interactive) {
            Terminal.console().freshLine();
            Terminal.console()
                    .write(CharacterSet.fromHost(title() + ". (help) gets you started, and Control-D leaves.\n"));
        }
        // A person has seen the errors and gone on; a script has not.
        return (listener.listen(interactive) && succeeded) || interactive;
    }
}
