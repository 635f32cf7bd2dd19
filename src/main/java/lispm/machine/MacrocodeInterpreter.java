package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Lists;
import lispm.data.Structures;
import lispm.memory.Heap;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Runs macrocode a step at a time, with the whole frame on the PDL, and records what it sees for the JIT. */
public final class MacrocodeInterpreter {
    private static final int LONGEST_NOTED_SPREAD = 6;
    private static final int COMPILED_FUNCTIONS = 1 << Type.FEF | 1 << Type.LEXICAL_CLOSURE | 1 << Type.PRIMITIVE;

    private static Code.@Nullable Accelerator accelerator;
    private static int threshold = Integer.MAX_VALUE;

    private MacrocodeInterpreter() {}

    public static void accelerateWith(Code.Accelerator chosen) {
        accelerator = chosen;
        threshold = chosen.threshold();
    }

    static Code.@Nullable Accelerator accelerator() {
        return accelerator;
    }

    /** Returns the marker with which a loop entry hands its frame back. */
    public static long resumeAt(int step) {
        Processor.current().resumeStep = step;
        return Values.RESUME;
    }

    static long enter(Code code, long frame) {
        if (code.heat++ >= threshold && accelerator != null) {
            accelerator.accelerate(code);
            if (code.isAccelerated()) {
                return code.enter(frame);
            }
            code.heat = Integer.MIN_VALUE;
        }
        Memory.fill(
                Frames.slot(frame, Frames.FIRST_ARGUMENT + code.parameterCount()),
                Frames.slot(frame, code.stackBase()),
                NIL);
        return run(code, frame, 0);
    }

    /** Runs the rest of an activation whose slots are all good. */
    public static long run(Code code, long frame, int firstStep) {
        Step[] steps = code.steps();
        int next = firstStep;
        while (true) {
            int index = next++;
            Step step = steps[index];
            step.executions++;
            long outcome;
            switch (step.kind) {
                case MOVE -> outcome = Frames.get(frame, step.source);
                case IMMEDIATE -> outcome = step.word;
                case CONSTANT -> outcome = Heap.load(Fef.constantSlot(code.fef(), step.offset));
                case PRIMITIVE -> outcome = applyPrimitive(code, frame, step, index);
                case CALL -> outcome = call(code, frame, step, index);
                case RETURN -> {
                    return Frames.get(frame, step.source);
                }
                case POLL -> {
                    outcome = poll(code, frame, step, index);
                    if (outcome == NIL) {
                        Code.Entry loop = index == 0 ? null : loopEntry(code, index);
                        long finished = loop == null ? resumeAt(next) : loop.enter(frame);
                        if (finished != Values.RESUME) {
                            return finished;
                        }
                        next = Processor.current().resumeStep;
                        continue;
                    }
                }
                case PREEMPTION -> {
                    next = OpenAllocation.offerPreemption(code, frame, index);
                    if (next != Step.NONE) {
                        continue;
                    }
                    outcome = Values.THROW;
                }
                default -> {
                    step.firstTypes |= 1 << Word.type(Frames.get(frame, step.source));
                    boolean taken = step.kind == Step.Kind.JUMP
                            || Frames.get(frame, step.source) == NIL == (step.kind == Step.Kind.IF_NIL);
                    next = taken ? step.target : next;
                    step.jumps += taken ? 1 : 0;
                    continue;
                }
            }
            if (outcome != Values.THROW) {
                Frames.set(frame, step.result, outcome);
            } else if (step.handler != Step.NONE) {
                next = step.handler;
            } else {
                return FrameExits.thrown(frame);
            }
        }
    }

    private static long applyPrimitive(Code code, long frame, Step step, int index) {
        long arguments = Frames.slot(frame, step.source);
        long first = Arguments.optional(arguments, step.count, 0);
        long second = Arguments.optional(arguments, step.count, 1);
        step.firstTypes |= 1 << Word.type(first);
        step.secondTypes |= 1 << Word.type(second);
        if (step.spreads()) {
            noteSpread(step, new Arguments(arguments, step.count));
        } else if (Word.is(first, Type.INSTANCE)) {
            step.noteReceiver(first, second, step.count);
        }
        Frames.activate(frame, code.parameterCount(), index);
        long outcome = step.primitive().invoke(arguments, step.count);
        step.resultTypes |= 1 << Word.type(outcome);
        step.nextCells += outcome == first + Lists.NEXT_CELL ? 1 : 0;
        if (Word.is(first, Type.ARRAY)
                && Word.isFixnum(outcome)
                && step.primitive().name().equals("ar-1")) {
            noteArray(step, Frames.get(frame, step.source));
        }
        return step.keepsValues ? outcome : Values.first(outcome);
    }

    /** An error handler may have supplied the result, or another array. */
    private static void noteArray(Step step, long array) {
        step.arrayHeader = Word.is(array, Type.ARRAY) ? Structures.header(array) : 0;
    }

    /** Only short proper lists are worth taking apart in line. An instance counts only if its operation is not in the list. */
    private static void noteSpread(Step step, Arguments operands) {
        int length = Lists.plainLength(operands.get(step.count - 1), LONGEST_NOTED_SPREAD);
        if (length >= 0) {
            step.noteReceiver(
                    operands.get(0), step.count > 2 ? operands.get(1) : Word.fixnum(0), step.count - 2 + length);
        }
    }

    private static long call(Code code, long frame, Step step, int index) {
        long callee = Frames.slot(frame, step.source);
        if (step.offset != Step.NONE) {
            Frames.set(callee, Frames.FUNCTION, Fef.constant(code.fef(), step.offset));
            noteFunctionalArgument(step, callee + Frames.ARGUMENTS_OFFSET);
        } else {
            step.noteReceiver(
                    Frames.get(callee, Frames.FUNCTION),
                    Arguments.optional(callee + Frames.ARGUMENTS_OFFSET, step.count, 0),
                    step.count);
        }
        Frames.activate(frame, code.parameterCount(), index);
        long outcome = Calls.dispatch(callee, step.count);
        return step.keepsValues ? outcome : Values.first(outcome);
    }

    private static void noteFunctionalArgument(Step call, long arguments) {
        for (int i = 0; i < call.count; i++) {
            long argument = Arguments.optional(arguments, call.count, i);
            if ((COMPILED_FUNCTIONS >>> Word.type(argument) & 1) != 0) {
                call.functionalArgument = i;
                call.noteReceiver(argument, NIL, 0);
                return;
            }
        }
    }

    /** Takes the outcome of a call that someone else made. Returns the next step, or NONE to pass on a throw. */
    public static int finishCall(Code code, long frame, int index, long outcome) {
        Step step = code.steps()[index];
        if (outcome == Values.THROW) {
            return step.handler;
        }
        Frames.set(frame, step.result, step.keepsValues ? outcome : Values.first(outcome));
        return index + 1;
    }

    private static long poll(Code code, long frame, Step step, int index) {
        long top = Frames.slot(frame, step.source);
        if (!Mutator.current().poll().isDueInLoop(top)) {
            return NIL;
        }
        Frames.activate(frame, code.parameterCount(), index);
        return Safepoints.serve(top);
    }

    /** A loop counts its own turns, so that a function that is hot for other reasons does not translate all its loops. */
    private static Code.@Nullable Entry loopEntry(Code code, int index) {
        Step head = code.steps()[index];
        code.heat++;
        if (head.count++ < threshold || accelerator == null) {
            return null;
        }
        Code.Entry loop = accelerator.loopEntry(code, index);
        head.count = loop == null ? Integer.MIN_VALUE : threshold;
        return loop;
    }
}
