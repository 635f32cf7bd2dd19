package lispm.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import lispm.data.Symbols;
import lispm.eval.HotSpots;
import lispm.gc.BasicCollector;
import lispm.gc.stats.StatisticsFile;
import lispm.jit.Jit;
import lispm.machine.CodeCollector;
import lispm.machine.ControlC;
import lispm.memory.Word;
import lispm.syntax.Dialect;
import lispm.syntax.FileContext;
import lispm.syntax.NumberParser;
import lispm.syntax.NumberPrinter;
import lispm.syntax.Reader;
import lispm.syntax.Readtable;
import lispm.syntax.Terminal;

/** One run of the machine for a command. */
final class MachineRun {
    private MachineRun() {}

    /** Starts the machine, does some work that says whether it succeeded, and returns the exit status. */
    static int of(Options options, BooleanSupplier work) throws IOException {
        Machine machine = new Machine(options.storage);
        int status = start(machine, options);
        if (status != Command.SUCCESS) {
            return status;
        }
        ControlC.install(Boolean.getBoolean("lispm.terminal"));
        JavaHeapKeeper.start();
        boolean succeeded = Boot.initialize();
        succeeded &= !ControlC.isEndingRun() && work.getAsBoolean();
        succeeded &= Boot.finish();
        succeeded &= TopLevel.attempt(Terminal.console()::flush);
        if (options.statistics != null) {
            succeeded &= writeStatistics(options.statistics, machine.collector());
        }
        return ControlC.isEndingRun() ? ControlC.STATUS : succeeded ? Command.SUCCESS : Command.LISP_ERROR;
    }

    /** Loads the world and sets it up as the options say. Returns an exit status. */
    static int start(Machine machine, Options options) throws IOException {
        int status = Boot.start(machine, options.world);
        if (status != Command.SUCCESS) {
            return status;
        }
        CodeCollector.install(options.storage.isStressed());
        if (options.jitThreshold >= 0) {
            Jit.install(options.jitThreshold);
            HotSpots.compileAfter(options.jitThreshold / 4);
        }
        if (options.maclisp) {
            Readtable.CURRENT.set(Dialect.MACLISP.readtable().get());
            Reader.PACKAGE.set(Dialect.MACLISP.ownPackage());
            Symbols.setValue(Symbols.named("*nopoint"), Word.NIL);
            chooseRadix(8);
        }
        if (options.base != 0) {
            chooseRadix(options.base);
        }
        return status;
    }

    private static void chooseRadix(int radix) {
        NumberParser.INPUT_BASE.set(Word.fixnum(radix));
        NumberPrinter.BASE.set(Word.fixnum(radix));
        FileContext.RADIX_IS_CHOSEN.set(Word.T);
    }

    private static boolean writeStatistics(Path file, BasicCollector collector) {
        try {
            StatisticsFile.write(file, collector.name(), collector.barrier(), collector.statistics());
            return true;
        } catch (IOException failure) {
            System.err.println("lispm: the statistics cannot be written to " + file + " ("
                    + failure.getClass().getSimpleName() + ")");
            return false;
        }
    }
}
