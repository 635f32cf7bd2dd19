package lispm.memory;

/** The thread of a {@link Mutator} other than the first. */
public abstract class MutatorThread extends Thread {
    /** Address space, not memory. It must outlast the regular PDL, so that Lisp is the first to notice deep recursion. */
    public static final long JAVA_STACK_BYTES = 8L << 30;

    final Mutator mutator;

    protected MutatorThread(Mutator mutator) {
        super(null, null, "lisp " + mutator.number(), JAVA_STACK_BYTES);
        this.mutator = mutator;
    }
}
