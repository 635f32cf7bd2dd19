package lispm.machine;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import lispm.memory.LispError;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * The registers of one thread of Lisp. Both stacks grow upwards and never move.
 *
 * <p>Macrocode and JIT code address their frames from a frame pointer, and bring {@link #sp} up to date only when they
 * call Java code that may use the stack. Every word below it is a root, except in JIT frames (see {@link Frames}).
 */
public final class Processor {
    static final Processor FIRST = new Processor(Mutators.FIRST);

    /** Those that have been started. */
    static final List<Processor> ALL = new CopyOnWriteArrayList<>(List.of(FIRST));

    final Mutator mutator;
    final DeepThrows deepThrows = new DeepThrows();

    /** The stack group that runs on the thread itself, and the one that is running. Null until the processor starts. */
    @Nullable
    StackGroup initial;

    @Nullable
    StackGroup running;

    /** What the last switch of stack groups carried: a value, or {@link Values#THROW} if an abort is to go on. */
    long transmitted;

    /** The step at which JIT code that returns {@link Values#RESUME} wants the interpreter to go on. */
    int resumeStep;

    /** Safepoints since the last one that collected for the sake of stress. */
    int sinceStress;

    /** Until it has allocated this many bytes in all, it is not told again that the heap is full. */
    long endOfHandlersRoom;

    /** The first free word of the regular PDL. */
    long sp;
    /** Where the regular PDL's address space ends, well past the point at which overflow is signalled. */
    long stackEnd;
    /** Where the frames begin that {@link DeepThrows} is told of. */
    long deepStack;
    /** The first free word of the special PDL. */
    long bindingTop;

    long bindingBase;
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

    Processor(Mutator mutator) {
        this.mutator = mutator;
    }

    public static Processor current() {
        return Mutators.SEVERAL && Thread.currentThread() instanceof ProcessorThread thread ? thread.processor : FIRST;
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
