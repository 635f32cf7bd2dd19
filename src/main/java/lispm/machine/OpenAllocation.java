package lispm.machine;

import lispm.memory.Area;
import lispm.memory.Cursor;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Mutator;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Appel's allocation without locking. Macrocode stores the words of a cons beyond its processor's free pointer, the last
 * one first, then takes the pointer and advances it. The interpreter may stop between any two of those instructions. A
 * collector that finds it stopped there interprets the rest, and the thread goes on after them.
 */
@Parallel
public final class OpenAllocation {
    private OpenAllocation() {}

    @Defun(
            value = "si:%store-free word offset",
            doc = "Stores beyond the free pointer. Only the furthest store can lack room.")
    public static void store(long word, long offset) {
        long bytes = (Word.fixnumValue(offset) + 1) * Word.BYTES;
        if (!Mutator.current().lists().hasRoom(bytes)) {
            Heap.openRegion(Area.WORKING_STORAGE, Region.Kind.LIST, bytes);
        }
        Heap.initialize(Mutator.current().lists().free + bytes - Word.BYTES, word);
    }

    @Defun(value = "si:%free-pointer offset", doc = "A list pointer to a word beyond the free pointer.")
    public static long pointer(long offset) {
        return Word.of(Type.LIST, Mutator.current().lists().free + Word.fixnumValue(offset) * Word.BYTES);
    }

    @Defun(value = "si:%advance-free words", doc = "Ends an allocation.")
    public static void advance(long words) {
        Mutator.current().lists().take(Word.fixnumValue(words) * Word.BYTES);
    }

    /** Lets a collection happen at a step. Returns the next step, or {@link Step#NONE} for a throw. */
    static int offerPreemption(Code code, long frame, int index) {
        Step step = code.steps()[index];
        Mutator self = Mutator.current();
        if (!self.poll().isDueInLoop(Frames.slot(frame, step.source))) {
            return index + 1;
        }
        Frames.activate(frame, code.parameterCount(), index);
        Instruction[] instructions = Fef.instructions(code.fef());
        // Finishing leaves the cons where its car was. That word is good all along, even just after it is popped.
        int top = instructions[step.pc + 1].opcode() == Opcode.PUSH_FREE ? step.source + 1 : step.source;
        Processor.current().sp = Frames.slot(frame, top);
        self.activity().suspendAllocation(() -> finish(self.lists(), instructions, step, frame));
        boolean hasRoom = Safepoints.serveStorage();
        if (self.activity().resumeAllocation()) {
            return index + 1;
        }
        return hasRoom || Errors.signal(LispError.heapFull(), Word.NIL) != Values.THROW ? step.target : Step.NONE;
    }

    private static void finish(Cursor cursor, Instruction[] instructions, Step stoppedAt, long frame) {
        int top = stoppedAt.source;
        for (int pc = stoppedAt.pc + 1; ; pc++) {
            long bytes = (long) instructions[pc].operand() * Word.BYTES;
            switch (instructions[pc].opcode()) {
                case STORE_FREE -> Heap.initialize(cursor.free + bytes, Frames.get(frame, --top));
                case PUSH_FREE -> Frames.set(frame, top++, Word.of(Type.LIST, cursor.free + bytes));
                default -> {
                    cursor.take(bytes);
                    return;
                }
            }
        }
    }
}
