package lispm.primitives;

import java.util.concurrent.TimeUnit;
import lispm.data.Check;
import lispm.machine.Defun;
import lispm.memory.Word;

/** Elapsed time (sections 30.1.1 and 30.1.2). The timers start when one is first read, and never go back. */
public final class TimerPrimitives {
    private static final long ORIGIN = System.nanoTime();
    private static final long MASK = (1 << 23) - 1;
    private static final int TICKS_PER_SECOND = 60;

    private TimerPrimitives() {}

    private static long microseconds() {
        return TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - ORIGIN);
    }

    @Defun(value = "time", doc = "A count of sixtieths of a second, which wraps around at 23 bits.")
    public static long time() {
        return Word.fixnum(microseconds() * TICKS_PER_SECOND / TimeUnit.SECONDS.toMicros(1) & MASK);
    }

    @Defun(
            value = "time-lessp earlier later",
            doc = "True if one value of TIME comes before another, allowing for wrap-around.")
    public static boolean isEarlier(long earlier, long later) {
        return Word.fixnumValue(difference(/* later= */ earlier, /* earlier= */ later)) > MASK / 2;
    }

    @Defun(
            value = "time-difference later earlier",
            doc = "The interval between two values of TIME, allowing for wrap-around.")
    public static long difference(long later, long earlier) {
        return Word.fixnum((Check.fixnum(later) - Check.fixnum(earlier)) & MASK);
    }

    @Defun(value = "time:microsecond-time", doc = "A count of microseconds.")
    public static long microsecondTime() {
        return Word.fixnum(microseconds());
    }

    @Defun(value = "time:fixnum-microsecond-time", doc = "A count of microseconds, which wraps around at 23 bits.")
    public static long shortMicrosecondTime() {
        return Word.fixnum(microseconds() & MASK);
    }
}
