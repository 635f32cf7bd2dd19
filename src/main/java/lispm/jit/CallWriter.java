package lispm.jit;

import static java.lang.constant.ConstantDescs.CD_CallSite;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.util.BitSet;
import lispm.data.Symbols;
import lispm.machine.Code;
import lispm.machine.Fef;
import lispm.machine.Frames;
import lispm.machine.Step;
import lispm.machine.Values;

/**
 * Writes the steps that can reach a safepoint. Before one, the live slots and a word naming the site go on the PDL;
 * afterwards they are read from there, since the collector or a debugger may have changed them.
 */
final class CallWriter {
    private static final DirectMethodHandleDesc LINK =
            ConstantDescs.ofCallsiteBootstrap(ClassDesc.of(Unit.class.getName()), "link", CD_CallSite, CD_long);

    private final MethodWriter method;
    private final CodeBuilder body;
    private final SlotWriter slots;
    private final ClassDesc self;
    private final Code code;

    CallWriter(MethodWriter method, ClassDesc self) {
        this.method = method;
        this.body = method.body;
        this.slots = method.slots;
        this.self = self;
        this.code = method.translation.code();
    }

    /** Unboxed slots are no business of the collector's, and stay where they are. */
    void poll(int index) {
        if (index == Translation.FUNCTION_ENTRY && !method.flow.callsOut()) {
            return;
        }
        Step step = method.step(index);
        SlotState state = method.flow.before(index);
        Label served = body.newLabel();
        Support.call(slots.address(step.source), index == Translation.FUNCTION_ENTRY ? "isDue" : "isDueInLoop")
                .ifne(method.rarely(() -> {
                    BitSet kept = method.flow.liveness.across(index);
                    kept.andNot(state.unboxed());
                    openSite(index, step.source, kept, state);
                    Support.call(slots.address(step.source), "serve");
                    BitSet inVariables = (BitSet) kept.clone();
                    inVariables.and(state.dirty());
                    slots.reload(inVariables);
                    body.loadConstant(Values.THROW).lcmp().ifne(served);
                    if (step.handler == Step.NONE) {
                        Support.call(slots.frame(), "thrown").lreturn();
                    } else {
                        method.jump(state, step.handler);
                    }
                }));
        body.labelBinding(served);
    }

    private void openSite(int index, int words, BitSet kept, SlotState state) {
        slots.spill(kept, state);
        slots.spillConstant(0, Frames.register(new Frames.Site(code, index, words, kept)));
    }

    void write(int index) {
        Step step = method.step(index);
        Plan plan = method.flow.plan(index);
        SlotState state = method.flow.before(index);
        guardDefinition(method, index);
        BitSet kept = method.flow.liveness.across(index);
        openSite(index, step.source, kept, state);
        if (plan.strategy() == Plan.Strategy.INVOKE) {
            slots.spillRange(step.source, step.count, state);
            body.loadConstant(plan.requirePrimitive().word());
            Support.call(slots.address(step.source).loadConstant(step.count), "invoke");
        } else if (plan.strategy() == Plan.Strategy.DISPATCH) {
            dispatch(step, state);
        } else if (step.offset != Step.NONE) {
            callDirectly(step, Code.of(plan.expected()), state);
        } else {
            callExpected(step, Code.of(plan.expected()), state);
        }
        method.receive(index);
    }

    /** If a plan relies on a symbol's present definition, leaves for the interpreter when that has changed. */
    static void guardDefinition(MethodWriter method, int index) {
        Step step = method.step(index);
        long expected = method.flow.plan(index).expected();
        if (expected != Plan.NO_GUESS && step.offset != Step.NONE) {
            long cell =
                    Symbols.functionCell(Fef.constant(method.translation.code().fef(), step.offset));
            Support.call(method.body.loadConstant(cell), "load")
                    .loadConstant(expected)
                    .lcmp()
                    .ifne(method.wrongGuess(index, method.flow.before(index)));
        }
    }

    private void dispatch(Step step, SlotState state) {
        int function = step.source + Frames.FUNCTION;
        if (step.offset == Step.NONE) {
            slots.spill(function, state);
        } else {
            slots.frame().loadConstant(function).loadConstant(Fef.constantSlot(code.fef(), step.offset));
            Support.call(Support.call(body, "load"), "spill");
        }
        slots.spillRange(step.source + Frames.FIRST_ARGUMENT, step.count, state);
        Support.call(slots.address(step.source).loadConstant(step.count), "dispatch");
    }

    /** A computed function is tested against the only one that has been seen here. */
    private void callExpected(Step step, Code callee, SlotState state) {
        Label called = body.newLabel();
        Label other = method.rarely(() -> {
            dispatch(step, state);
            body.goto_(called);
        });
        slots.load(step.source + Frames.FUNCTION, state).loadConstant(callee.fef());
        if (callee.isClosure()) {
            Support.call(body, "isClosureOf").ifeq(other);
        } else {
            body.lcmp().ifne(other);
        }
        callDirectly(step, callee, state);
        body.labelBinding(called);
    }

    private void callDirectly(Step step, Code callee, SlotState state) {
        int arguments = step.source + Frames.FIRST_ARGUMENT;
        int spread = callee.shape().spreadArguments();
        slots.address(step.source);
        if (callee.isClosure()) {
            slots.load(step.source + Frames.FUNCTION, state);
        }
        for (int i = 0; i < spread; i++) {
            if (i < step.count) {
                slots.load(arguments + i, state);
            } else {
                body.loadConstant(Values.UNSUPPLIED);
            }
        }
        if (callee.shape().rest()) {
            int surplus = Math.max(0, step.count - spread);
            slots.spillRange(arguments + spread, surplus, state);
            Support.call(slots.address(arguments + spread).loadConstant(surplus), "list");
        }
        if (callee == code && !method.translation.isLoopEntry()) {
            body.invokestatic(self, Classes.RUN, Classes.signature(callee));
        } else {
            body.invokedynamic(DynamicCallSiteDesc.of(LINK, Classes.RUN, Classes.signature(callee), callee.fef()));
        }
    }
}
