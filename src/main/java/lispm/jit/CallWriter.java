package lispm.jit;

import static java.lang.constant.ConstantDescs.CD_Object;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.util.BitSet;
import lispm.machine.Code;
import lispm.machine.Fef;
import lispm.machine.Frames;
import lispm.machine.Step;
import lispm.machine.Values;
import lispm.memory.Type;

/**
 * Writes the steps that can reach a safepoint. Before one, the live slots and a word naming the site go on the PDL;
 * afterwards they are read from there, since the collector or a debugger may have changed them.
 */
final class CallWriter {
    private static final DirectMethodHandleDesc LINK =
            ConstantDescs.ofCallsiteBootstrap(ClassDesc.of(Unit.class.getName()), "link", CD_Object);

    /** The PDL has room to spare past its limit, so a frame of this many words is tested by its start, which saves an add. */
    private static final int SMALL_FRAME = 32;

    private final MethodWriter method;
    private final CodeBuilder body;
    private final SlotWriter slots;

    CallWriter(MethodWriter method) {
        this.method = method;
        this.body = method.body;
        this.slots = method.slots;
    }

    /** Unboxed slots are no business of the collector's, and stay where they are. */
    void poll(int index) {
        if (index == Translation.FUNCTION_ENTRY && !method.flow.pollsOnEntry()) {
            return;
        }
        Step step = method.step(index);
        SlotState state = method.flow.before(index);
        Label served = body.newLabel();
        Support.call(
                        Support.mutator(slots.address(step.source <= SMALL_FRAME ? 0 : step.source)),
                        index == Translation.FUNCTION_ENTRY
                                ? "isDue"
                                : method.flow.isQuietLoop(index) ? "isDueInQuietLoop" : "isDueInLoop")
                .ifeq(served);
        BitSet kept = method.flow.liveness.across(index);
        kept.andNot(state.unboxed());
        openSite(index, step.source, kept, state);
        Support.call(slots.address(step.source), "serve");
        slots.renewFrame();
        BitSet inVariables = (BitSet) kept.clone();
        inVariables.and(state.held());
        slots.reload(inVariables);
        Label thrown = body.newLabel();
        body.loadConstant(Values.THROW).lcmp().ifeq(thrown);
        state.fixnums().stream()
                .forEach(slot -> slots.compareType(slot, state, Type.FIXNUM).ifne(method.exits.wrongGuess(index)));
        body.goto_(served).labelBinding(thrown);
        method.exits.passThrow(index, state);
        body.labelBinding(served);
    }

    /** Makes a frame of the step's activation, and of each around it. */
    private void openSite(int index, int top, BitSet kept, SlotState state) {
        slots.spill(kept, state);
        slots.clearDead(kept, top);
        Plan plan = method.flow.plan(index);
        int step = plan.origin();
        int end = top;
        for (Activation each = plan.activation(); each != null; each = each.caller()) {
            Frames.Site site = new Frames.Site(each.code(), step, end - each.base(), kept.get(each.base(), end));
            slots.spillConstant(each.base(), method.translation.register(site));
            step = each.callStep();
            end = each.base();
        }
    }

    void write(int index) {
        Plan plan = method.flow.plan(index);
        Step step = plan.step();
        SlotState state = method.flow.before(index);
        openSite(index, step.source, method.flow.liveness.across(index), state);
        switch (plan.strategy()) {
            case INVOKE -> {
                slots.spillRange(step.source, step.count, state);
                body.loadConstant(plan.primitive().word());
                Support.call(slots.address(step.source).loadConstant(step.count), "invoke");
            }
            case DISPATCH -> dispatch(index, state);
            default -> {
                passArguments(step, Code.of(plan.callee()), state);
                if (plan.strategy() == Plan.Strategy.TAIL_CALL) {
                    method.restart();
                    return;
                }
                method.exits.calling(index, () -> callDirectly(Code.of(plan.callee())));
            }
        }
        slots.renewFrame();
        method.receive(index);
    }

    private void dispatch(int index, SlotState state) {
        Plan plan = method.flow.plan(index);
        Step step = plan.step();
        int function = step.source + Frames.FUNCTION;
        if (step.offset == Step.NONE) {
            slots.spill(function, state);
        } else {
            slots.put(function, () -> Support.load(body.loadConstant(Fef.constantSlot(plan.fef(), step.offset))));
        }
        slots.spillRange(step.source + Frames.FIRST_ARGUMENT, step.count, state);
        method.exits.calling(
                index, () -> Support.call(slots.address(step.source).loadConstant(step.count), "dispatch"));
    }

    /** Pushes the parameters of a {@code run} method. */
    private void passArguments(Step step, Code callee, SlotState state) {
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
    }

    private void callDirectly(Code callee) {
        if (method.translation.isEntryOf(callee)) {
            method.self.callSelf(body);
        } else {
            body.invokedynamic(DynamicCallSiteDesc.of(LINK, Long.toString(callee.fef()), Classes.signature(callee)));
        }
    }
}
