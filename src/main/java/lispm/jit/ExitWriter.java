package lispm.jit;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.ArrayDeque;
import java.util.BitSet;
import lispm.machine.DeepThrows;
import lispm.machine.Step;

/** Writes the paths by which a translation leaves for the interpreter, or passes on a throw. Most follow the main code. */
final class ExitWriter {
    private static final ClassDesc LEAP = ClassDesc.of(DeepThrows.Leap.class.getName());

    private final MethodWriter method;
    private final CodeBuilder body;
    private final Flow flow;
    private final SlotWriter slots;
    private final Label[] guardExits;
    private final Label[] commonExits;
    private final ArrayDeque<Runnable> rarePaths = new ArrayDeque<>();
    /** The variable that keeps the frame with which the method was called, while tail calls go on to others. */
    private final int firstFrame;

    ExitWriter(MethodWriter method) {
        this.method = method;
        body = method.body;
        flow = method.flow;
        slots = method.slots;
        guardExits = new Label[flow.layout.plans().size()];
        commonExits = new Label[guardExits.length];
        firstFrame = body.allocateLocal(TypeKind.LONG);
    }

    /** Writes what comes before the main code. */
    void begin() {
        slots.frame().lstore(firstFrame);
    }

    /** Writes what comes after it. */
    void end() {
        while (!rarePaths.isEmpty()) {
            rarePaths.remove().run();
        }
    }

    /** A label for code that is written after the main code. It must not fall off its end. */
    private Label rarely(Runnable path) {
        Label label = body.newLabel();
        rarePaths.add(() -> {
            body.labelBinding(label);
            path.run();
        });
        return label;
    }

    /** Where to go when a guard fails, with the slots still as they were before a step. */
    Label wrongGuess(int index) {
        if (guardExits[index] == null) {
            Label common = commonExit(index);
            guardExits[index] = rarely(() -> body.aconst_null().goto_(common));
        }
        return guardExits[index];
    }

    private Label commonExit(int index) {
        if (commonExits[index] == null) {
            commonExits[index] = rarely(() -> exit(body, index, flow.before(index)));
        }
        return commonExits[index];
    }

    /** Writes code that, if it throws, has the interpreter do its step instead and signal the error properly. */
    void guarded(int index, Runnable code) {
        Label first = body.newBoundLabel();
        code.run();
        Label common = commonExit(index);
        // HotSpot's first compiler refuses a handler that can also be jumped to.
        body.exceptionCatchAll(first, body.newBoundLabel(), rarely(() -> body.goto_(common)));
    }

    /** Sends a throw out of a step on its way. A debugger may have aimed it at an expanded call, which needs a frame. */
    void passThrow(int index, SlotState state) {
        if (flow.plan(index).activation().caller() != null) {
            Support.call(slots.frame().loadConstant(flow.layout.slots()), "isThrowAimedWithin")
                    .ifne(rarely(
                            () -> exit(Support.call(body, "unwinding"), index, state, flow.liveness.across(index))));
        }
        if (flow.step(index).handler == Step.NONE) {
            finish(Support.call(slots.frame(), "thrown"));
        } else {
            method.jump(state, flow.step(index).handler);
        }
    }

    /** Where to go when a step's outcome is a throw. */
    Label passingThrow(int index) {
        return rarely(() -> passThrow(index, flow.during(index)));
    }

    /** Writes a call, out of which a throw may come as an exception. That need stop only if the step has a handler. */
    void calling(int index, Runnable call) {
        Label first = body.newBoundLabel();
        call.run();
        if (flow.step(index).handler != Step.NONE) {
            Label thrown = passingThrow(index);
            body.exceptionCatch(
                    first, body.newBoundLabel(), rarely(() -> body.pop().goto_(thrown)), LEAP);
        }
    }

    /** Has the interpreter go on from a step. */
    void resumeAt(int index, SlotState state) {
        exit(body.aconst_null(), index, state);
    }

    Label resumingAt(int index, SlotState state) {
        return rarely(() -> resumeAt(index, state));
    }

    private void exit(CodeBuilder cause, int index, SlotState state) {
        exit(cause, index, state, flow.liveness.before(index));
    }

    /** Takes the exception that is the cause, or null, from the JVM stack. */
    private void exit(CodeBuilder cause, int index, SlotState state, BitSet live) {
        BitSet staged = (BitSet) live.clone();
        staged.and(state.dirty());
        slots.stage(staged, state);
        method.self.owner(cause);
        int exit = method.translation.exits.register(flow.plan(index), live, staged, state.unboxed());
        finish(Support.call(slots.frame().loadConstant(exit), "leave"));
    }

    /** Returns an outcome that may be a throw. */
    private void finish(CodeBuilder outcome) {
        if (flow.hasTailCalls()) {
            outcome.lload(firstFrame);
            Support.call(slots.frame(), "passThroughTailCalls");
        }
        outcome.lreturn();
    }
}
