package lispm.gc.paging;

import java.io.File;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import lispm.memory.Host;
import lispm.memory.VirtualMemory;
import lispm.memory.Zone;

/**
 * A sparse file with no name, mapped over the whole of the heap's range. The kernel moves its pages when the pager says
 * so. It would also bring back a page that was touched behind the pager's back, so only the counts rest on the hooks.
 */
final class HeapFile {
    private static final long BYTES = Zone.END - Zone.BASE;

    private static final int CLOSE_ON_EXEC = 0x80000;
    private static final int READ_WRITE = 0x3;
    private static final int MAP_SHARED_AND_FIXED = 0x11;
    private static final int MADV_RANDOM = 1;
    private static final int MADV_POPULATE_READ = 22;
    private static final int WRITE_AND_WAIT = 0x7;
    private static final int PUNCH_HOLE_AND_KEEP_SIZE = 0x3;

    private final int descriptor = open();

    HeapFile() {
        long base = Zone.STATIC.base();
        require(Host.call("mmap", base, BYTES, READ_WRITE, MAP_SHARED_AND_FIXED, descriptor, 0) == base, "mapped");
        // Reading ahead would bring in pages that the pager has not counted.
        Host.call("madvise", base, BYTES, MADV_RANDOM, 0, 0, 0);
    }

    /** Throws {@link IllegalArgumentException}, with a message for the user, if such a file cannot be made. */
    static void check() {
        Host.call("close", open(), 0, 0, 0, 0, 0);
    }

    /** The usual place is not /tmp, which is often in memory. */
    private static File directory() {
        String chosen = Objects.requireNonNullElse(System.getenv("TMPDIR"), "");
        return new File(chosen.isEmpty() ? "/var/tmp" : chosen);
    }

    private static int open() {
        int descriptor;
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment name = arena.allocateFrom(new File(directory(), "lispm-heap-XXXXXX").getPath());
            descriptor = (int) Host.call("mkostemp", name.address(), CLOSE_ON_EXEC, 0, 0, 0, 0);
            require(descriptor >= 0, "made");
            Host.call("unlink", name.address(), 0, 0, 0, 0, 0);
        }
        require((int) Host.call("ftruncate", descriptor, BYTES, 0, 0, 0, 0) == 0, "as long as the heap's addresses");
        return descriptor;
    }

    private static void require(boolean done, String what) {
        if (!done) {
            throw new IllegalArgumentException(
                    "the paging file in " + directory() + " cannot be " + what + "; TMPDIR chooses the directory");
        }
    }

    long freeDiskBytes() {
        return directory().getUsableSpace();
    }

    void read(long start, long end) {
        if (end - start > VirtualMemory.PAGE_BYTES) {
            Host.pageIn(start, end);
        }
        Host.call("madvise", start, end - start, MADV_POPULATE_READ, 0, 0, 0);
    }

    /** Unlike msync, this does not wait for the file system's journal. */
    void write(long start, long end) {
        Host.call("sync_file_range", descriptor, start - Zone.BASE, end - start, WRITE_AND_WAIT, 0, 0);
    }

    /** Gives up the memory of pages that have been written. */
    void evict(long start, long end) {
        Host.pageOut(start, end);
    }

    /** Gives up both the memory and the disk blocks of some pages. */
    void erase(long start, long end) {
        Host.call("fallocate", descriptor, PUNCH_HOLE_AND_KEEP_SIZE, start - Zone.BASE, end - start, 0, 0);
    }
}
