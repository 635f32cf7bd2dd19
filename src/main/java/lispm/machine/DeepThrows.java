package lispm.machine;

import java.util.concurrent.TimeUnit;

/**
 * Gets one processor's throws out of deep recursion quickly. HotSpot compiles no path for a throw through a call until it
 * has seen one, and takes 10 µs or more to put each frame of such code right: half a minute for a full PDL. An exception
 * passes those frames untouched, but is a hundred times slower than the marker in code that has the path.
 *
 * <p>So a throw that leaves many translated frames is timed, and if it is slow it goes on as a {@link Leap}. That
 * stops at a translation with a cleanup or a catch around the call, and at any caller that is no translation.
 */
public final class DeepThrows {
    /** Not an {@link Unwinding}, since it must pass the handlers of that between one translation and the next. */
    public static final class Leap extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Leap() {
            super(null, null, false, false);
        }
    }

    /** The frames this near the base of the PDL are too few to matter. */
    static final long SHALLOW_BYTES = 256L << 10;

    private static final int TIMED_FRAMES = 256;
    private static final long SLOW_NANOSECONDS = TimeUnit.MICROSECONDS.toNanos(2) * TIMED_FRAMES;

    private long latestFrame;
    private int framesPassed;
    private long startTime;
    private boolean isSlow;

    /** For a translated frame that a throw to a catch is leaving. */
    void leave(long frame) {
        boolean isNewThrow = frame >= latestFrame;
        latestFrame = frame;
        if (isNewThrow) {
            isSlow = false;
            framesPassed = 0;
        } else if (!isSlow && ++framesPassed % TIMED_FRAMES == 0) {
            long now = System.nanoTime();
            isSlow = framesPassed > TIMED_FRAMES && now - startTime > SLOW_NANOSECONDS;
            startTime = now;
        }
        if (isSlow) {
            throw new Leap();
        }
    }
}
