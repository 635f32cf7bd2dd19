package lispm.jit;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import lispm.machine.Code;
import lispm.machine.Frames;
import lispm.machine.MacrocodeInterpreter;
import org.jspecify.annotations.Nullable;

/** The places where translated code gives its frame to the interpreter, which does the step again in full. */
final class Exits {
    /** The translated code has just stored the live slots. */
    private record Exit(Translation translation, int step, BitSet live) {}

    private static final List<Exit> EXITS = new ArrayList<>();

    private Exits() {}

    static int register(Translation translation, int step, BitSet live) {
        EXITS.add(new Exit(translation, step, live));
        return EXITS.size() - 1;
    }

    /**
     * Finishes the activation, or has the interpreter's own loop do so if that is what entered the translation.
     *
     * @param cause what a primitive threw, or null if a guard failed
     */
    static long leave(@Nullable Throwable cause, long frame, int number) {
        Exit exit = EXITS.get(number);
        Code code = exit.translation().code();
        for (int slot = exit.live().nextClearBit(0);
                slot < code.slotCount();
                slot = exit.live().nextClearBit(slot + 1)) {
            Frames.set(frame, slot, slot == Frames.FUNCTION ? code.fef() : NIL);
        }
        // Any other exception is an error in the Lisp program, and says nothing against the translation.
        if (cause == null || cause instanceof ArithmeticException) {
            exit.translation().noteWrongGuess(code.steps()[exit.step()]);
        }
        return exit.translation().isLoopEntry()
                ? MacrocodeInterpreter.resumeAt(exit.step())
                : MacrocodeInterpreter.run(code, frame, exit.step());
    }
}
