package lispm.cli;

import lispm.eval.Evaluator;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.script.Lisp;
import lispm.script.LispThreadAccess;
import lispm.syntax.Reader;
import lispm.syntax.TextStream;
import lispm.testing.Lispm;

/**
 * The one world of the tests' JVM, loaded at first use and shared by every test class. Touch classes that know Lisp
 * symbols only inside {@link #run}: their initializers need the world.
 */
public final class LoadedWorld {
    private LoadedWorld() {}

    /** Runs a test's body on the Lisp thread, in a scope for its handles. An unhandled Lisp error fails the test. */
    public static void run(Runnable body) {
        LispThreadAccess.run(lisp(), body);
    }

    public static Lisp lisp() {
        System.setProperty(
                "lispm.world", Lispm.ROOT.resolve("target/image/lispm.world").toString());
        return Lisp.instance();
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
}
