package lispm.memory;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** The system calls that manage address space, with Linux's constants. */
public final class Host {
    private static final int READ_WRITE = 0x3;
    private static final int READ_EXECUTE = 0x5;
    private static final int MAP_PRIVATE = 0x2;
    private static final int MAP_ANONYMOUS = 0x20;
    private static final int MAP_NORESERVE = 0x4000;
    private static final int MADV_WILLNEED = 3;
    private static final int MADV_DONTNEED = 4;
    private static final int MADV_HUGEPAGE = 14;
    private static final int MADV_NOHUGEPAGE = 15;
    private static final int MADV_PAGEOUT = 21;
    private static final int MADV_POPULATE_WRITE = 23;
    private static final int SCHED_BATCH = 3;
    private static final long FAILED = -1;

    // One shape serves every call, because each new shape costs milliseconds of start-up.
    private static final MethodHandle DOWNCALL = Linker.nativeLinker()
            .downcallHandle(
                    FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private static @Nullable VirtualMemory pager;

    private Host() {}

    /** Carries a pager to the initializer of {@link Memory}, which makes it a constant. */
    public static void pageWith(VirtualMemory chosen) {
        pager = chosen;
        if (Memory.pager() == null) {
            throw new IllegalStateException("memory was used before its pager was chosen");
        }
    }

    static @Nullable VirtualMemory chosenPager() {
        return pager;
    }

    /** Reserves zeroed address space that costs nothing until it is touched, at {@code wanted} unless that is 0. */
    public static long reserve(long wanted, long bytes) {
        long address = call("mmap", wanted, bytes, READ_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (address == FAILED || (wanted != 0 && address != wanted)) {
            throw LispError.of("The host refused ~D bytes of address space; see ulimit -v", Word.fixnum(bytes));
        }
        return address;
    }

    public static void unreserve(long address, long bytes) {
        call("munmap", address, bytes, 0, 0, 0, 0);
    }

    /** Gives the pages back to the system; they read as zero afterwards. */
    public static void discard(long address, long bytes) {
        call("madvise", address, bytes, MADV_DONTNEED, 0, 0, 0);
    }

    /** Has the C library give back the memory that it holds free, if it can be asked to. */
    public static void trimCHeap() {
        if (Linker.nativeLinker().defaultLookup().find("malloc_trim").isPresent()) {
            call("malloc_trim", 0, 0, 0, 0, 0, 0);
        }
    }

    /** Takes the page faults of a range now, and changes nothing in it. A kernel before 5.14 does nothing. */
    public static void populate(long address, long bytes) {
        call("madvise", address, bytes, MADV_POPULATE_WRITE, 0, 0, 0);
    }

    public static void preferHugePages(long address, long bytes) {
        call("madvise", address, bytes, MADV_HUGEPAGE, 0, 0, 0);
    }

    public static void avoidHugePages(long address, long bytes) {
        call("madvise", address, bytes, MADV_NOHUGEPAGE, 0, 0, 0);
    }

    /** Advises the system to bring in the pages that a range touches. */
    public static void pageIn(long start, long end) {
        onPages("madvise", start, end, MADV_WILLNEED);
    }

    /** Advises the system to write those pages out, which it can do only if it has swap space. */
    public static void pageOut(long start, long end) {
        onPages("madvise", start, end, MADV_PAGEOUT);
    }

    /** Locks or unlocks the page that holds an address, and says whether the system agreed. */
    public static boolean wire(long address, boolean wired) {
        return onPages(wired ? "mlock" : "munlock", address, address + 1, 0);
    }

    private static boolean onPages(String function, long start, long end, int advice) {
        long first = start & -(int) call("getpagesize", 0, 0, 0, 0, 0, 0);
        return (int) call(function, first, end - first, advice, 0, 0, 0) != FAILED;
    }

    /** Asks that waking the calling thread never take the processor from the thread that woke it. */
    public static void yieldToOtherThreads() {
        long zeroPriority = reserve(0, Long.BYTES);
        call("sched_setscheduler", 0, SCHED_BATCH, zeroPriority, 0, 0, 0);
        unreserve(zeroPriority, Long.BYTES);
    }

    /** The address of a copy of some machine code, or zero if the system will not let it run. */
    public static long install(byte[] code) {
        long address = reserve(0, code.length);
        Memory.copyIn(code, 0, address, code.length);
        return (int) call("mprotect", address, code.length, READ_EXECUTE, 0, 0, 0) == FAILED ? 0 : address;
    }

    /** Calls installed code, as a C function of three arguments. */
    public static long run(long code, long a, long b, long c) {
        try {
            return (long) DOWNCALL.invokeExact(MemorySegment.ofAddress(code), a, b, c, 0L, 0L, 0L);
        } catch (Throwable failure) {
            throw new IllegalStateException("the host cannot call machine code", failure);
        }
    }

    /** Calls a C library function of up to six integer or pointer arguments. */
    public static long call(String function, long a, long b, long c, long d, long e, long f) {
        try {
            return (long)
                    DOWNCALL.invokeExact(Linker.nativeLinker().defaultLookup().findOrThrow(function), a, b, c, d, e, f);
        } catch (Throwable failure) {
            throw new IllegalStateException("the host has no usable " + function, failure);
        }
    }
}
