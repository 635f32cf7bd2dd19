package lispm.script;

import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import lispm.cli.Embedded;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.machine.Processor;
import lispm.machine.Values;
import org.jspecify.annotations.Nullable;

/**
 * The one Lisp machine of this JVM. Any thread may use it, and they take turns. An error that Lisp does not handle
 * arrives as a {@link LispException}.
 *
 * <p>An argument may be null or false for nil, true, an integer, a finite float, a character, a string, a list or array
 * of such things, a {@link JavaFunction} or a {@link LispValue}. Anything else is an {@link IllegalArgumentException}. A
 * name is that of a symbol, in either case, with a package prefix if it needs one.
 */
public final class Lisp {
    private static final List<String> NEEDED_PACKAGES = List.of("jdk.internal.misc", "jdk.internal.vm");

    private static @Nullable Lisp running;
    private static boolean started;

    private final LispThread thread;

    private Lisp(LispThread thread) {
        this.thread = thread;
    }

    /** Starts the machine, with options of the command such as {@code "--heap", "256m"}. A JVM can do this once. */
    public static synchronized Lisp start(String... options) {
        if (started) {
            throw new IllegalStateException("Lispm has been started already, and a JVM has only one world");
        }
        for (String needed : NEEDED_PACKAGES) {
            if (!Object.class.getModule().isExported(needed, Lisp.class.getModule())) {
                throw new IllegalStateException(
                        "Lispm needs the JVM option --add-exports=java.base/" + needed + "=ALL-UNNAMED");
            }
        }
        Embedded.Starter starter = Embedded.starter(List.of(options));
        started = true;
        running = new Lisp(LispThread.start(starter));
        return running;
    }

    /** The machine, which is started with no options if need be. */
    public static synchronized Lisp instance() {
        return running != null ? running : start();
    }

    /** Evaluates each form of some text, and returns the first value of the last. */
    public LispValue eval(String text) {
        return hold(() -> Lists.car(Embedded.evaluate(text)));
    }

    /** Loads a QFASL file, or compiles and loads a source file. */
    public void load(Path file) {
        run(() -> Embedded.load(file.toString()));
    }

    /** The first value of a named function. */
    public LispValue call(String name, @Nullable Object... arguments) {
        return hold(() -> apply(Conversion.symbol(name), arguments));
    }

    /** The value of a variable. */
    public LispValue get(String name) {
        return hold(() -> Symbols.value(Conversion.symbol(name)));
    }

    public void set(String name, @Nullable Object value) {
        run(() -> Symbols.setValue(Symbols.variable(Conversion.symbol(name)), Conversion.toLisp(value)));
    }

    /** Makes a Java function the definition of a name. */
    public void define(String name, JavaFunction function) {
        run(() -> {
            long symbol = Conversion.symbol(name);
            Calls.call(Symbols.named("fset"), symbol, JavaCalls.wrap(symbol, function));
        });
    }

    public LispValue symbol(String name) {
        return hold(() -> Conversion.symbol(name));
    }

    /** A Java object as a Lisp one. */
    public LispValue value(@Nullable Object object) {
        return hold(() -> Conversion.toLisp(object));
    }

    /** Stops whatever another thread has asked for, as Control-C does. If Lisp is idle, it does nothing. */
    public void interrupt() {
        thread.interrupt();
    }

    /** Runs work on the Lisp thread, where it may use words. */
    <T extends @Nullable Object> T perform(Supplier<T> work) {
        return thread.perform(work);
    }

    LispValue hold(LongSupplier work) {
        return perform(() -> new LispValue(work.getAsLong()));
    }

    void run(Runnable work) {
        perform(() -> {
            work.run();
            return true;
        });
    }

    /** Only for the Lisp thread. */
    static long apply(long function, @Nullable Object... arguments) {
        long frame = Calls.open(function);
        for (Object argument : arguments) {
            Processor.current().push(Conversion.toLisp(argument));
        }
        return Values.value(Calls.activate(frame));
    }
}
