package lispm.script;

/** Lets the tests of other packages work on the heap. */
public final class LispThreadAccess {
    private LispThreadAccess() {}

    public static void run(Lisp lisp, Runnable body) {
        lisp.run(body);
    }
}
