package lispm.gc.paging;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.concurrent.TimeUnit;
import lispm.memory.Host;

/** The time for which the Lisp thread has run, leaving out waits for the disk and for a processor. */
final class CpuClock {
    private static final int CLOCK_THREAD_CPUTIME_ID = 3;
    private static final MemorySegment TIME = Arena.global().allocate(ValueLayout.JAVA_LONG, 2);

    private CpuClock() {}

    static long nanos() {
        Host.call("clock_gettime", CLOCK_THREAD_CPUTIME_ID, TIME.address(), 0, 0, 0, 0);
        return TimeUnit.SECONDS.toNanos(TIME.getAtIndex(ValueLayout.JAVA_LONG, 0))
                + TIME.getAtIndex(ValueLayout.JAVA_LONG, 1);
    }
}
