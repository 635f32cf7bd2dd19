package lispm.jit;

/**
 * Whether hot code must show that it lasts before it is translated. Translating a function, and HotSpot's compiling that,
 * costs as much as interpreting some 10,000 calls of it, whatever its size. Most functions that get to the threshold go on
 * to repay that, but not in a program that keeps making code and discarding it.
 *
 * <p>So each translated function that dies adds to the doubt, and so does each that is made to wait, unless it outlasts the
 * wait. Probation goes on for as long as few do. Old code is excused, unless it has lost a translation before.
 */
final class Probation {
    /** How long code waits, as a multiple of the threshold. */
    private static final int WAIT = 7;

    /** More than redefining functions by hand will gather. */
    private static final int TOLERATED_DOUBT = 256;

    private static final int MOST_DOUBT = 2 * TOLERATED_DOUBT;

    /** Where all code lasts, one function in so many waits for nothing. */
    private static final int RELIEF = 8;

    private final int wait;
    private int doubt;

    Probation(int threshold) {
        wait = Math.clamp((long) WAIT * threshold, 0, Integer.MAX_VALUE);
    }

    void addDoubt(int amount) {
        doubt = Math.min(doubt + amount, MOST_DOUBT);
    }

    /** The further heat that some code needs, which has just got to the threshold. */
    int demand() {
        if (doubt < TOLERATED_DOUBT) {
            return 0;
        }
        addDoubt(1);
        return wait;
    }

    void noteWaitOutlasted() {
        doubt = Math.max(doubt - RELIEF, 0);
    }
}
