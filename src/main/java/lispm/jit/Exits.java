package lispm.jit;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import lispm.machine.FrameExits;
import lispm.machine.Frames;
import lispm.machine.MacrocodeInterpreter;
import lispm.machine.Primitive;
import lispm.machine.Step;
import lispm.machine.Unwinding;
import lispm.memory.KernelLock;
import lispm.memory.LispError;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import org.jspecify.annotations.Nullable;

/**
 * The places where translated code gives its frames to the interpreter, which does the step again in full. There are
 * many, so they are short: the code hands over the words that it has in variables, and a table says where they go.
 */
final class Exits {
    /** How many words {@link #stage} takes at a time. */
    static final int BATCH = 4;

    /**
     * @param staged the live slots whose words are not on the PDL
     * @param boxes an operand is a flonum that is boxed anew, and so is not the one that an error names
     */
    private record Exit(Plan plan, BitSet live, BitSet staged, boolean boxes) {}

    /** The words on their way out of a translation. */
    private static final class Stage {
        long[] words = new long[BATCH];
        int count;
    }

    private static final Stage[] STAGES = new Stage[Mutators.COUNT];

    static {
        for (int i = 0; i < STAGES.length; i++) {
            STAGES[i] = new Stage();
        }
    }

    private final Translation translation;
    private final List<Exit> exits = new ArrayList<>();

    Exits(Translation translation) {
        this.translation = translation;
    }

    int register(Plan plan, BitSet live, BitSet staged, BitSet unboxed) {
        exits.add(new Exit(plan, live, staged, unboxed.nextSetBit(plan.operands()) >= 0));
        return exits.size() - 1;
    }

    static void stage(long first, long second, long third, long fourth) {
        Stage stage = STAGES[Mutator.current().number()];
        if (stage.count == stage.words.length) {
            stage.words = Arrays.copyOf(stage.words, 2 * stage.count);
        }
        stage.words[stage.count++] = first;
        stage.words[stage.count++] = second;
        stage.words[stage.count++] = third;
        stage.words[stage.count++] = fourth;
    }

    /**
     * Finishes the activation, or has the interpreter's own loop do so if that is what entered the translation.
     *
     * @param cause what a primitive threw, null if a guard failed, or {@link Unwinding} if the step is done and has thrown
     */
    long leave(@Nullable Throwable cause, long frame, int number) {
        Exit exit = exits.get(number);
        rebuildFrames(exit, frame);
        Activation activation = exit.plan().activation();
        int step = exit.plan().origin();
        // Any other exception is an error in the Lisp program, and says nothing against the translation.
        if (cause == null || cause instanceof ArithmeticException) {
            try (KernelLock _ = KernelLock.held()) {
                translation.noteWrongGuess(activation.code().steps()[step]);
            }
        }
        // An instruction changes nothing before it fails, but any other primitive may have, and must not run twice.
        if (cause instanceof LispError error && exit.plan().isCallOfPrimitive() && !exit.boxes()) {
            Primitive.replay(error);
        }
        if (cause instanceof Unwinding) {
            step = activation.code().steps()[step].handler;
        }
        for (Activation caller = activation.caller(); caller != null; caller = activation.caller()) {
            long outcome = finish(activation, frame, step);
            step = MacrocodeInterpreter.finishCall(
                    caller.code(), Frames.slot(frame, caller.base()), activation.callStep(), outcome);
            activation = caller;
        }
        return translation.isLoopEntry() && step != Step.NONE
                ? MacrocodeInterpreter.resumeAt(step)
                : finish(activation, frame, step);
    }

    /** Interprets the rest of an activation from a step, or takes a throw out of it if there is none. */
    private static long finish(Activation activation, long frame, int step) {
        long pointer = Frames.slot(frame, activation.base());
        return step == Step.NONE
                ? FrameExits.thrown(pointer)
                : MacrocodeInterpreter.run(activation.code(), pointer, step);
    }

    /** Makes every slot good, and every expanded call a frame. */
    private static void rebuildFrames(Exit exit, long frame) {
        Activation innermost = exit.plan().activation();
        Stage stage = STAGES[Mutator.current().number()];
        int staged = 0;
        for (int slot = 0; slot < innermost.base() + innermost.code().slotCount(); slot++) {
            if (exit.staged().get(slot)) {
                Frames.set(frame, slot, stage.words[staged++]);
            } else if (!exit.live().get(slot)) {
                Frames.set(frame, slot, NIL);
            }
        }
        stage.count = 0;
        int step = exit.plan().origin();
        for (Activation each = innermost; each != null; each = each.caller()) {
            long pointer = Frames.slot(frame, each.base());
            if (!each.code().isClosure()) {
                Frames.set(pointer, Frames.FUNCTION, each.code().fef());
            }
            Frames.activate(pointer, each.code().parameterCount(), step);
            step = each.callStep();
        }
    }
}
