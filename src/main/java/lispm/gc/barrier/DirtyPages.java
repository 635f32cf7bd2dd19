package lispm.gc.barrier;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import lispm.gc.space.Scanner;
import lispm.gc.space.Span;
import lispm.memory.Host;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * The kernel's own record of written pages, which Linux's PAGEMAP_SCAN reads and clears in one call. A page that has
 * never been cleared counts as written.
 */
public final class DirtyPages implements Barrier {
    private static final long PAGEMAP_SCAN = 0xC060_6610L;
    private static final long ARGUMENT_BYTES = 12 * Word.BYTES;
    private static final int WALK_END_FIELD = 4;
    private static final long CLEAR_AND_CHECK = 3;
    private static final long WRITTEN = 1 << 1;
    private static final long RESIDENT = 1 << 3;
    private static final long READ_ONLY_AND_CLOSE_ON_EXEC = 0x80000;

    /** An answer is a run of pages: its start, its end and what it is. */
    private static final long ANSWER_BYTES = 3 * Word.BYTES;

    private static final long MOST_ANSWERS = 4096;

    private final WriteProtection protection = new WriteProtection(WriteProtection.DIRTY_BITS);
    private final long answers = Host.reserve(0, MOST_ANSWERS * ANSWER_BYTES);
    private final int pageMap;

    DirtyPages() throws WriteProtection.Refusal {
        byte[] name = "/proc/self/pagemap\0".getBytes(StandardCharsets.US_ASCII);
        Memory.copyIn(name, 0, answers, name.length);
        pageMap = (int) Host.call("open", answers, READ_ONLY_AND_CLOSE_ON_EXEC, 0, 0, 0, 0);
        WriteProtection.require(readAndClear(Zone.BASE, Zone.BASE + Zone.PAGE_BYTES) >= 0, "PAGEMAP_SCAN");
    }

    @Override
    public boolean seesStores() {
        return false;
    }

    @Override
    public void store(long slot, long word) {
        Memory.put(slot, word);
    }

    /** All are cleared before any is scanned, and the resident ones go first, lest the others push them out. */
    @Override
    public void harvest(List<Span> old, Scanner scanner) {
        List<Span> resident = new ArrayList<>();
        List<Span> pagedOut = new ArrayList<>();
        for (Span span : old) {
            for (long start = span.start(); start < span.end(); start = protection.result(WALK_END_FIELD)) {
                int count = readAndClear(start, span.end());
                if (count < 0) {
                    throw new IllegalStateException("the kernel has stopped reporting dirty pages");
                }
                for (long answer = answers; answer < answers + count * ANSWER_BYTES; answer += ANSWER_BYTES) {
                    boolean isResident = (Memory.get(answer + 2 * Word.BYTES) & RESIDENT) != 0;
                    (isResident ? resident : pagedOut)
                            .add(new Span(Memory.get(answer), Memory.get(answer + Word.BYTES)));
                }
            }
        }
        resident.addAll(pagedOut);
        for (Span run : resident) {
            for (long address = run.start();
                    address < run.end();
                    address = Zone.regionOf(address).end()) {
                Region region = Zone.regionOf(address);
                scanner.scanPart(region, address, run.end());
            }
        }
    }

    private int readAndClear(long start, long end) {
        return protection.control(
                pageMap,
                PAGEMAP_SCAN,
                ARGUMENT_BYTES,
                CLEAR_AND_CHECK,
                start,
                end,
                0,
                answers,
                MOST_ANSWERS,
                0,
                0,
                WRITTEN,
                0,
                WRITTEN | RESIDENT);
    }

    @Override
    public void arm(List<Span> old) {
        protection.setProtected(old, true);
    }

    @Override
    public void disarm(List<Span> old) {
        protection.setProtected(old, false);
    }

    @Override
    public String toString() {
        return "dirty";
    }
}
