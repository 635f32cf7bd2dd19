package lispm.machine;

/** A fault of Lispm's own that Lisp cannot be told of. There may be no world yet. */
public final class FatalFault {
    private FatalFault() {}

    public static void report(Throwable fault) {
        System.err.println(">>ERROR: Lispm cannot go on: " + fault);
        if (System.getenv("LISPM_JAVA_TRACES") != null) {
            fault.printStackTrace();
        }
    }
}
