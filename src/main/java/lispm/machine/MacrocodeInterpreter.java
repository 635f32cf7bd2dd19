package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.memory.Heap;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import org.jspecify.annotations.Nullable;

/** Runs macrocode a step at a time, with the whole frame on the PDL, and shows each to the {@link Profiler}. */
public final class MacrocodeInterpreter {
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
                        long finished = loop == null ? resumeAt(next) : enterLoop(loop, frame);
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
                    long tested = Frames.get(frame, step.source);
                    boolean taken = step.kind == Step.Kind.JUMP || tested == NIL == (step.kind == Step.Kind.IF_NIL);
                    Profiler.noteBranch(step, tested, taken);
                    next = taken ? step.target : next;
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

    private static long enterLoop(Code.Entry loop, long frame) {
        try {
            return loop.enter(frame);
        } catch (DeepThrows.Leap leap) {
            return Values.THROW;
        }
    }

    private static long applyPrimitive(Code code, long frame, Step step, int index) {
        long arguments = Frames.slot(frame, step.source);
        long first = Profiler.notePrimitive(step, arguments);
        Frames.activate(frame, code.parameterCount(), index);
        long outcome = step.primitive().invoke(arguments, step.count);
        Profiler.noteOutcome(step, arguments, first, outcome);
        return step.keepsValues ? outcome : Values.first(outcome);
    }

    private static long call(Code code, long frame, Step step, int index) {
        long callee = Frames.slot(frame, step.source);
        if (step.offset != Step.NONE) {
            Frames.set(callee, Frames.FUNCTION, Fef.constant(code.fef(), step.offset));
        }
        Profiler.noteCall(step, callee);
        Frames.activate(frame, code.parameterCount(), index);
        long outcome = Calls.dispatch(callee, step.count);
        return step.keepsValues ? outcome : Values.first(outcome);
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
        if (head.heat < threshold || accelerator == null) {
            head.heat++;
            return null;
        }
        return accelerator.loopEntry(code, index);
    }
}
