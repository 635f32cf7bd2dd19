package lispm.gc.space;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import lispm.memory.Host;
import lispm.memory.Memory;
import lispm.memory.Mutators;
import org.jspecify.annotations.Nullable;

/**
 * Has a spare core take the page faults of a growing space, just ahead of its frontier. Fresh memory costs about as much
 * as copying objects into it, and more on a virtual machine.
 */
public final class PagesAhead implements Runnable {
    private static final long CHUNK_BYTES = 2L << 20;
    private static final int CHUNKS_AHEAD = 2;

    /** Null until a collector asks for this. */
    private static @Nullable PagesAhead active;

    /** Which chunks have been asked for since they were last given back. */
    private final SideTable requested = SideTable.of(CHUNK_BYTES, 1);

    private final BlockingQueue<Long> chunks = new LinkedBlockingQueue<>();
    private boolean started;

    private PagesAhead() {}

    /** Not for a collector that asks the kernel which pages have been written. */
    public static void enable() {
        if (Memory.pager() == null && Runtime.getRuntime().availableProcessors() > Mutators.COUNT) {
            active = new PagesAhead();
        }
    }

    /** A space that stays within its first chunk is too small to be worth a thread. */
    static void noteGrowth(Space space) {
        if (active != null && space.bytes() > CHUNK_BYTES) {
            for (int ahead = 1; ahead <= CHUNKS_AHEAD; ahead++) {
                active.request(space.frontier() + ahead * CHUNK_BYTES & -CHUNK_BYTES);
            }
        }
    }

    static void noteDiscarded(Span span) {
        if (active != null) {
            Memory.clear(active.requested.entry(span.start()), active.requested.entry(span.end()) + 1);
        }
    }

    private void request(long chunk) {
        if (Memory.getByte(requested.entry(chunk)) == 0) {
            Memory.putByte(requested.entry(chunk), (byte) 1);
            chunks.add(chunk);
            if (!started) {
                started = true;
                Thread.ofPlatform().daemon().name("pages ahead").start(this);
            }
        }
    }

    @Override
    public void run() {
        Host.yieldToOtherThreads();
        try {
            while (true) {
                Host.populate(chunks.take(), CHUNK_BYTES);
            }
        } catch (InterruptedException unwanted) {
            Thread.currentThread().interrupt();
        }
    }
}
