package lispm.gc.barrier;

import java.util.List;
import lispm.gc.space.Span;
import lispm.memory.Host;
import lispm.memory.Memory;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Linux's userfaultfd, set up to write-protect the zones that hold old objects. It needs no privilege. */
final class WriteProtection {
    /** The kernel lacks a facility, or will not let us use it. */
    static final class Refusal extends Exception {
        Refusal(String what) {
            super(what);
        }
    }

    /** A feature: a write to a protected page waits for a handler. */
    static final long TRAPS = 1;

    /** A feature: the kernel itself lifts the protection, which makes it a dirty bit. */
    static final long DIRTY_BITS = 1 << 15;

    static final long REGISTER_FOR_MISSING_PAGES = 1;
    static final long REGISTER_FOR_WRITES = 2;
    static final Span OLD_ZONES = new Span(Zone.BASE, Zone.NURSERY.base());

    private static final long UFFDIO_WRITEPROTECT = 0xC018_AA06L;
    static final boolean IS_X86 = System.getProperty("os.arch").equals("amd64");

    private static final long UFFDIO_API = 0xC018_AA3FL;
    private static final long UFFDIO_REGISTER = 0xC020_AA00L;
    private static final long API_VERSION = 0xAA;
    private static final long UNTOUCHED_PAGES_TOO = 1 << 13;
    private static final long USER_MODE_ONLY = 1;
    private static final long CLOSE_ON_EXEC = 0x80000;
    private static final long SYSTEM_CALL_ON_X86 = 323;
    private static final long SYSTEM_CALL_ON_ARM = 282;
    private static final long ARGUMENT_BYTES = 4096;

    private final long argument = Host.reserve(0, ARGUMENT_BYTES);
    private final int descriptor;

    WriteProtection(long feature) throws Refusal {
        this(feature, OLD_ZONES, REGISTER_FOR_WRITES);
    }

    WriteProtection(long feature, Span span, long mode) throws Refusal {
        boolean isKnown = System.getProperty("os.name").equals("Linux")
                && (IS_X86 || System.getProperty("os.arch").equals("aarch64"));
        require(isKnown, "userfaultfd");
        long number = IS_X86 ? SYSTEM_CALL_ON_X86 : SYSTEM_CALL_ON_ARM;
        descriptor = (int) Host.call("syscall", number, USER_MODE_ONLY | CLOSE_ON_EXEC, 0, 0, 0, 0);
        require(descriptor >= 0, "userfaultfd");
        require(
                control(descriptor, UFFDIO_API, API_VERSION, feature | UNTOUCHED_PAGES_TOO, 0) >= 0,
                "write protection by userfaultfd");
        require(
                control(descriptor, UFFDIO_REGISTER, span.start(), span.bytes(), mode, 0) >= 0,
                "to write-protect the heap");
    }

    static void require(boolean granted, String what) throws Refusal {
        if (!granted) {
            throw new Refusal(what);
        }
    }

    int descriptor() {
        return descriptor;
    }

    void setProtected(List<Span> spans, boolean isProtected) {
        for (Span span : spans) {
            if (span.bytes() > 0
                    && control(descriptor, UFFDIO_WRITEPROTECT, span.start(), span.bytes(), isProtected ? 1 : 0) < 0) {
                throw new IllegalStateException("the kernel has stopped write-protecting the heap");
            }
        }
    }

    /** An ioctl whose argument is a structure of 64-bit fields. */
    int control(int file, long request, long... fields) {
        for (int i = 0; i < fields.length; i++) {
            Memory.put(argument + (long) i * Word.BYTES, fields[i]);
        }
        return (int) Host.call("ioctl", file, request, argument, 0, 0, 0);
    }

    /** A field of the last ioctl's argument, as the kernel left it. */
    long result(int field) {
        return Memory.get(argument + (long) field * Word.BYTES);
    }
}
