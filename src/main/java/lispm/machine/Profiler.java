package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Lists;
import lispm.data.Structures;
import lispm.memory.Type;
import lispm.memory.Word;

/** Records in each {@link Step} what the interpreter has seen it do. The JIT makes its guesses from that. */
final class Profiler {
    private static final int LONGEST_NOTED_SPREAD = 6;
    private static final int COMPILED_FUNCTIONS = 1 << Type.FEF | 1 << Type.LEXICAL_CLOSURE | 1 << Type.PRIMITIVE;

    private Profiler() {}

    static void noteBranch(Step step, long tested, boolean taken) {
        step.firstTypes |= 1 << Word.type(tested);
        step.jumps += taken ? 1 : 0;
    }

    /** Notes a primitive's arguments, and returns the first, for {@link #noteOutcome}. */
    static long notePrimitive(Step step, long arguments) {
        long first = Arguments.optional(arguments, step.count, 0);
        long second = Arguments.optional(arguments, step.count, 1);
        step.firstTypes |= 1 << Word.type(first);
        step.secondTypes |= 1 << Word.type(second);
        if (step.spreads()) {
            noteSpread(step, new Arguments(arguments, step.count));
        } else if (Word.is(first, Type.INSTANCE)) {
            step.noteReceiver(first, second, step.count);
        }
        return first;
    }

    /** Only short proper lists are worth taking apart in line. An instance counts only if its operation is not in the list. */
    private static void noteSpread(Step step, Arguments operands) {
        int length = Lists.plainLength(operands.get(step.count - 1), LONGEST_NOTED_SPREAD);
        if (length >= 0) {
            step.noteReceiver(
                    operands.get(0), step.count > 2 ? operands.get(1) : Word.fixnum(0), step.count - 2 + length);
        }
    }

    /** @param first as it was before the primitive ran, so it may have moved or been replaced */
    static void noteOutcome(Step step, long arguments, long first, long outcome) {
        step.resultTypes |= 1 << Word.type(outcome);
        step.nextCells += outcome == first + Lists.NEXT_CELL ? 1 : 0;
        if (Word.is(first, Type.ARRAY)
                && Word.isFixnum(outcome)
                && step.primitive().name().equals("ar-1")) {
            long array = Arguments.optional(arguments, step.count, 0);
            step.arrayHeader = Word.is(array, Type.ARRAY) ? Structures.header(array) : 0;
        }
    }

    /** Notes the function that a computed call is about to run, or the first that a named call passes. */
    static void noteCall(Step step, long frame) {
        long arguments = frame + Frames.ARGUMENTS_OFFSET;
        if (step.offset == Step.NONE) {
            step.noteReceiver(
                    Frames.get(frame, Frames.FUNCTION), Arguments.optional(arguments, step.count, 0), step.count);
            return;
        }
        for (int i = 0; i < step.count; i++) {
            long argument = Arguments.optional(arguments, step.count, i);
            if ((COMPILED_FUNCTIONS >>> Word.type(argument) & 1) != 0) {
                step.functionalArgument = i;
                step.noteReceiver(argument, NIL, 0);
                return;
            }
        }
    }
}
