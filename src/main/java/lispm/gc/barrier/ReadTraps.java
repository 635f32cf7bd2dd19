package lispm.gc.barrier;

import java.util.HexFormat;
import lispm.gc.space.Span;
import lispm.memory.Host;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * An inaccessible page, a load from which traps to a handler in Java. The load is made in a downcall: a thread that
 * trapped in Java code would keep the JVM from its safepoints, and the handler would wait for ever.
 */
public final class ReadTraps {
    private static final long PAGE_BYTES = 4096;
    private static final long MESSAGE_BYTES = 4 * Word.BYTES;
    private static final long UFFDIO_ZEROPAGE = 0xC020_AA04L;

    /** For x86-64: mov rax, [rdi]; ret. */
    private static final String LOAD = "488b07c3";

    private final long page = Host.reserve(0, PAGE_BYTES);
    private final long message = Host.reserve(0, PAGE_BYTES);
    private final long load = Host.install(HexFormat.of().parseHex(LOAD));
    private final WriteProtection faults;

    private volatile @Nullable Runnable handler;
    private volatile @Nullable Throwable failure;

    private ReadTraps() throws WriteProtection.Refusal {
        WriteProtection.require(WriteProtection.IS_X86 && load != 0, "read traps on this processor");
        faults = new WriteProtection(0, new Span(page, page + PAGE_BYTES), WriteProtection.REGISTER_FOR_MISSING_PAGES);
    }

    /** Null if the host refuses. */
    public static @Nullable ReadTraps create() {
        try {
            ReadTraps traps = new ReadTraps();
            Thread.ofPlatform().name("read traps").daemon().start(traps::serve);
            return traps;
        } catch (WriteProtection.Refusal _) {
            return null;
        }
    }

    /** Takes a trap whose handler is an action, and throws what that threw. Inside a handler, it just runs it. */
    public void trapTo(Runnable action) {
        if (handler != null) {
            action.run();
            return;
        }
        failure = null;
        handler = action;
        while (handler != null) {
            Host.discard(page, PAGE_BYTES);
            Host.run(load, page, 0, 0);
        }
        switch (failure) {
            case RuntimeException exception -> throw exception;
            case Error error -> throw error;
            case null, default -> {}
        }
    }

    private void serve() {
        while (true) {
            if (Host.call("read", faults.descriptor(), message, MESSAGE_BYTES, 0, 0, 0) == MESSAGE_BYTES) {
                runHandler();
                faults.control(faults.descriptor(), UFFDIO_ZEROPAGE, page, PAGE_BYTES, 0, 0);
            }
        }
    }

    /** A signal can make a load trap twice, so there may be nothing left to run. */
    private void runHandler() {
        Runnable action = handler;
        if (action == null) {
            return;
        }
        try {
            action.run();
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        }
        handler = null;
    }
}
