package lispm.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import lispm.eval.Evaluator;
import lispm.gc.GcOptions;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.syntax.Reader;
import lispm.syntax.TextStream;
import lispm.testing.Lispm;
import lispm.world.WorldFile;

/**
 * The one world of the tests' JVM, loaded at first use and shared by every test class. Touch classes that know Lisp
 * symbols only inside {@link #run}: their initializers need the world.
 */
public final class LoadedWorld {
    private static final long STACK_BYTES = 1L << 30;
    private static final Path WORLD = Lispm.ROOT.resolve("target/image/lispm.world");
    private static final ExecutorService LISP_THREAD = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("lisp").daemon().stackSize(STACK_BYTES).factory());

    static {
        onLispThread(new Start());
    }

    /** A class of its own, because a lambda here would wait for this class to be initialized. */
    private static final class Start implements Callable<Boolean> {
        private final Path world = WORLD;

        @Override
        public Boolean call() throws Exception {
            Machine machine = new Machine(GcOptions.defaults());
            WorldFile.load(world);
            machine.start();
            return true;
        }
    }

    private LoadedWorld() {}

    /** Runs a test's body on the Lisp thread, in a scope for its handles. An unhandled Lisp error fails the test. */
    public static void run(Runnable body) {
        if (!onLispThread(() -> TopLevel.attempt(body))) {
            throw new AssertionError("A Lisp error was not handled: see standard error");
        }
    }

    /** The first object in some text. Only for use inside {@link #run}. */
    public static long read(String codes) {
        TextStream text = new TextStream(codes);
        try {
            long object = new Reader(text).readOrEnd();
            if (object == Reader.END_OF_INPUT || object == Reader.CLOSE) {
                throw LispError.of("The text holds no object");
            }
            return object;
        } finally {
            text.close();
        }
    }

    /** The first value of a form. Only for use inside {@link #run}; objects may move. */
    public static long eval(String form) {
        return Values.first(Values.checked(Evaluator.eval(read(form))));
    }

    private static boolean onLispThread(Callable<Boolean> task) {
        try {
            return LISP_THREAD.submit(task).get();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof AssertionError failed ? failed : new AssertionError(failure.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }
}
