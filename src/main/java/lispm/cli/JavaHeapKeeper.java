package lispm.cli;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Has the JVM collect its whole heap each time that the use of it has doubled. The serial collector of JDK 25 would
 * enlarge the old generation instead, until that held a quarter of the machine's memory in garbage. Only the command does
 * this: a program that embeds Lispm has its own collector.
 */
final class JavaHeapKeeper implements Runnable {
    /** More than the young generation holds. */
    private static final long SLACK_BYTES = 48L << 20;

    private static final long NANOSECONDS_BETWEEN_LOOKS = TimeUnit.SECONDS.toNanos(1);

    private long liveBytes;

    static void start() {
        Thread thread = new Thread(new JavaHeapKeeper(), "java heap");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        while (true) {
            LockSupport.parkNanos(NANOSECONDS_BETWEEN_LOOKS);
            collectIfGrown();
        }
    }

    /** Returns whether it did. */
    boolean collectIfGrown() {
        boolean hasGrown = usedBytes() > 2 * liveBytes + SLACK_BYTES;
        if (hasGrown) {
            System.gc();
            liveBytes = usedBytes();
        }
        return hasGrown;
    }

    private static long usedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
