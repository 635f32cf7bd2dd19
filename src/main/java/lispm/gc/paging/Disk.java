package lispm.gc.paging;

import static lispm.memory.VirtualMemory.PAGE_BYTES;

import java.util.List;
import java.util.concurrent.TimeUnit;

/** Moves numbered pages to and from the heap's file, each run of neighbours in one operation, and keeps the meters. */
final class Disk {
    /** The cost of a fault until some have been timed, which counts as this many of them. */
    private static final long GUESSED_FAULT_NANOS = 100_000;

    private static final int GUESSED_FAULTS = 16;

    private interface Operation {
        void on(long start, long end);
    }

    private final HeapFile file = new HeapFile();
    private final long[] counts = new long[Meter.values().length];
    private long waitNanos;

    long count(Meter meter) {
        return meter == Meter.DISK_WAIT_TIME ? TimeUnit.NANOSECONDS.toMicros(waitNanos) : counts[meter.ordinal()];
    }

    void add(Meter meter, long amount) {
        counts[meter.ordinal()] += amount;
    }

    /** The mean time to move a page in or out. */
    long faultNanos() {
        long moved = count(Meter.DISK_PAGE_READS) + count(Meter.DISK_PAGE_WRITES);
        return Math.max(1, (waitNanos + GUESSED_FAULTS * GUESSED_FAULT_NANOS) / (moved + GUESSED_FAULTS));
    }

    long freeBytes() {
        return file.freeDiskBytes();
    }

    void read(List<Integer> pages) {
        add(Meter.DISK_PAGE_READS, pages.size());
        add(Meter.DISK_PAGE_READ_OPERATIONS, await(pages, file::read));
    }

    void evict(List<Integer> pages, List<Integer> modified) {
        int writes = await(modified, file::write);
        add(Meter.DISK_PAGE_WRITES, modified.size());
        add(Meter.DISK_PAGE_WRITE_OPERATIONS, writes);
        add(Meter.DISK_PAGE_WRITE_WAITS, writes);
        inRuns(pages, file::evict);
    }

    void erase(List<Integer> pages) {
        inRuns(pages, file::erase);
    }

    private int await(List<Integer> pages, Operation operation) {
        long start = System.nanoTime();
        int operations = inRuns(pages, operation);
        waitNanos += operations == 0 ? 0 : System.nanoTime() - start;
        return operations;
    }

    private static int inRuns(List<Integer> pages, Operation operation) {
        int[] sorted = pages.stream().mapToInt(Integer::intValue).sorted().toArray();
        int runs = 0;
        int first = 0;
        for (int i = 0; i < sorted.length; i++) {
            if (i + 1 == sorted.length || sorted[i + 1] != sorted[i] + 1) {
                operation.on(sorted[first] * PAGE_BYTES, (sorted[i] + 1) * PAGE_BYTES);
                first = i + 1;
                runs++;
            }
        }
        return runs;
    }
}
