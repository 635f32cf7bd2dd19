package lispm.gc.barrier;

import java.util.HexFormat;
import java.util.List;
import lispm.gc.space.Scanner;
import lispm.gc.space.SideTable;
import lispm.gc.space.Span;
import lispm.memory.Host;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Clean pages are write-protected, and the first write to one traps to a handler that marks its card and lifts the
 * protection.
 *
 * <p>The handler is machine code on a thread of its own. One in Java would stop at the JVM's safepoints, which wait for
 * the very thread that is waiting for it.
 */
public final class WriteTraps implements Barrier {
    private static final long PAGE_BYTES = 4096;

    /** After the kernel's message of four words comes the argument of the ioctl: start, length and mode. */
    private static final long LENGTH_OFFSET = 5 * Word.BYTES;

    /** For x86-64. Its arguments are the descriptor, a buffer and the card table. */
    private static final String HANDLER = "4989f8" // mov r8, rdi
            + "4989f1" // mov r9, rsi
            + "4989d2" // mov r10, rdx
            + "31c0" // next: xor eax, eax (read)
            + "4c89c7" // mov rdi, r8
            + "4c89ce" // mov rsi, r9
            + "ba20000000" // mov edx, 32
            + "0f05" // syscall
            + "83f820" // cmp eax, 32
            + "75ec" // jne next
            + "498b4110" // mov rax, [r9+16] (the page)
            + "49894120" // mov [r9+32], rax
            + "48c1e80c" // shr rax, 12
            + "41c6040201" // mov byte [r10+rax], 1
            + "b810000000" // mov eax, 16 (ioctl)
            + "be06aa18c0" // mov esi, UFFDIO_WRITEPROTECT
            + "498d5120" // lea rdx, [r9+32]
            + "0f05" // syscall
            + "ebc9"; // jmp next

    private final CardMarks marks = new CardMarks(PAGE_BYTES);
    private final WriteProtection protection;

    WriteTraps() throws WriteProtection.Refusal {
        this(WriteProtection.OLD_ZONES);
    }

    private WriteTraps(Span watched) throws WriteProtection.Refusal {
        WriteProtection.require(WriteProtection.IS_X86, "write traps on this processor");
        long code = Host.install(HexFormat.of().parseHex(HANDLER));
        WriteProtection.require(code != 0, "to run a trap handler");
        protection = new WriteProtection(WriteProtection.TRAPS, watched, WriteProtection.REGISTER_FOR_WRITES);
        long buffer = Host.reserve(0, PAGE_BYTES);
        Memory.put(buffer + LENGTH_OFFSET, PAGE_BYTES);
        int descriptor = protection.descriptor();
        long cards = marks.cards().base();
        Thread.ofPlatform().name("write traps").daemon().start(() -> Host.run(code, descriptor, buffer, cards));
    }

    /** For a user other than the collector. Null if the kernel refuses, as it does if the heap has a watcher already. */
    public static @Nullable WriteTraps overWholeHeap() {
        try {
            return new WriteTraps(new Span(Zone.BASE, Zone.END));
        } catch (WriteProtection.Refusal _) {
            return null;
        }
    }

    /** The table in which the handler marks pages. */
    public SideTable cards() {
        return marks.cards();
    }

    public void protect(Span pages) {
        protection.setProtected(List.of(pages), true);
    }

    @Override
    public boolean seesStores() {
        return false;
    }

    @Override
    public void store(long slot, long word) {
        Memory.put(slot, word);
    }

    /** It has no protection yet, so it counts as dirty. */
    @Override
    public void watch(Region region) {
        for (long page = region.start(); page < region.end(); page += PAGE_BYTES) {
            Memory.putByte(marks.cards().entry(page), CardMarks.DIRTY);
        }
    }

    /** The pages stay open to the collector's writes until {@link #arm}. */
    @Override
    public void harvest(List<Span> old, Scanner scanner) {
        marks.harvest(old, scanner);
    }

    @Override
    public void arm(List<Span> old) {
        marks.disarm(old);
        protection.setProtected(old, true);
    }

    @Override
    public void disarm(List<Span> old) {
        protection.setProtected(old, false);
    }

    @Override
    public String toString() {
        return "trap";
    }
}
