package lispm.machine;

import lispm.memory.LispError;
import lispm.memory.Memory;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * The registers of one thread of Lisp. Both stacks grow upwards and never move.
 *
 * <p>Macrocode and JIT code address their frames from a frame pointer, and bring {@link #sp} up to date only when they
 * call Java code that may use the stack. Every word below it is a root, except in JIT frames (see {@link Frames}).
 */
public final class Processor {
    private static final Processor ONLY = new Processor();

    /** The first free word of the regular PDL. */
    long sp;
    /** Where the regular PDL's address space ends, well past the point at which overflow is signalled. */
    long stackEnd;
    /** The first free word of the special PDL. */
    long bindingTop;

    long bindingLimit;
    /** Multiple values, or the payload of a throw. Not a root: no safepoint comes between writing and reading it. */
    long[] values = new long[64];

    int valueCount;
    /** The special PDL entry at which the throw in progress stops. */
    long throwTarget;
    /** Set while a primitive runs that promised not to call Lisp. */
    boolean inLeaf;

    /** See {@link Primitive#replay}. */
    @Nullable
    LispError replayed;
    /** See {@link Nesting}. */
    int nesting;

    private Processor() {}

    public static Processor current() {
        return ONLY;
    }

    public long stackPointer() {
        return sp;
    }

    public void popTo(long stackPointer) {
        sp = stackPointer;
    }

    /** Returns the address of the pushed word. */
    public long push(long word) {
        long slot = sp;
        if (slot >= stackEnd) {
            throw LispError.of("The regular PDL is full");
        }
        Memory.put(slot, word);
        sp = slot + Word.BYTES;
        return slot;
    }
}
