package lispm.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import lispm.machine.ControlC;
import lispm.memory.KernelLock;
import lispm.memory.Rendezvous;
import lispm.world.Loader;
import org.jspecify.annotations.Nullable;

/** What a Java program that holds the machine shares with the command. All but {@link #newThread} run on one thread. */
public final class Embedded {
    private static boolean started;

    private Embedded() {}

    /** A thread whose stack is deep enough for Lisp. */
    public static Thread newThread(Runnable task) {
        return Machine.newThread(task);
    }

    /** Returns what will start the machine, or throws {@link IllegalArgumentException} if the options are wrong. */
    public static Starter starter(List<String> arguments) {
        try {
            CommandLine line = new CommandLine(new Usage("", "", Options.flagsAfter()), arguments);
            UsageError.require(line.operands().isEmpty(), "only options are accepted, not " + line.operands());
            Options options = new Options(line);
            UsageError.require(options.statistics == null, "statistics are written only by the command");
            return () -> start(options);
        } catch (UsageError wrong) {
            throw new IllegalArgumentException(wrong.getMessage(), wrong);
        }
    }

    /** Starts the machine, which can be done only once. */
    public interface Starter {
        void start() throws IOException;
    }

    private static void start(Options options) throws IOException {
        if (MachineRun.start(new Machine(options.storage), options) != Command.SUCCESS) {
            throw new IOException("its world cannot be loaded");
        }
        started = true;
        ControlC.useDebugger(false);
        if (!Boot.initialize()) {
            throw new IOException("an initialization of its world failed");
        }
    }

    /** Runs a task on the Lisp thread. Between tasks, other processors go on without it. */
    public static <T extends @Nullable Object> T asFirstProcessor(Callable<T> task) throws Exception {
        if (started) {
            Rendezvous.rejoin();
            KernelLock.held();
        }
        try {
            return task.call();
        } finally {
            if (started) {
                KernelLock.released();
                Rendezvous.leave();
            }
        }
    }

    /** Runs some work as a top level, and says whether it finished. If not, any error has been reported. */
    public static boolean attempt(Runnable work) {
        return TopLevel.attempt(work);
    }

    /** Does what {@code -e} does, but returns the list of values. */
    public static long evaluate(String hostText) {
        return new Listener(Loader.Mode.INTERPRET).valuesOf(hostText).get();
    }

    /** Does what naming a file on the command line does. */
    public static void load(String name) {
        RunCommand.load(name, Loader.Mode.COMPILE);
    }
}
