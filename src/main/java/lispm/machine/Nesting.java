package lispm.machine;

/**
 * Counts the levels of Java code that recurses while putting little on the regular PDL, as the evaluator does on a
 * macro that expands into itself. Such a level takes far more of the Java stack than of the PDL, and the host's memory
 * would run out first. So a stack group overflows when its levels, at some words each, would fill its PDL.
 */
public final class Nesting {
    /** Also bounds the time to throw out of them all, which may be 10 µs a level (see {@link DeepThrows}). */
    private static final int WORDS_PER_LEVEL = 32;

    /** The count is looked at only at multiples of this, which leaves a handler of the overflow room to run. */
    private static final int LEVELS_BETWEEN_CHECKS = 1 << 15;

    private Nesting() {}

    /** Objects may move. Pair it with {@link #leave}, in a {@code finally} that covers this call too. */
    public static void enter() {
        int levels = ++Processor.current().nesting;
        if ((levels & (LEVELS_BETWEEN_CHECKS - 1)) == 0) {
            Values.checked(StackGroups.current().requireWords((long) levels * WORDS_PER_LEVEL));
        }
    }

    public static void leave() {
        Processor.current().nesting--;
    }
}
