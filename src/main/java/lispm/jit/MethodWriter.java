package lispm.jit;

import static lispm.memory.Word.NIL;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.util.BitSet;
import lispm.data.Flonums;
import lispm.machine.Fef;
import lispm.machine.Step;
import lispm.machine.Values;
import lispm.memory.Type;
import lispm.memory.Word;

/** Writes the JVM method of one translation, step by step. Paths that leave it follow the main code. A rare path that comes back
 * stays in line: HotSpot takes any jump backwards for a loop, at which it may try to enter compiled code, and if the JVM
 * stack is not empty there it gives up on the whole method. */
final class MethodWriter {
    final CodeBuilder body;
    final Translation translation;
    final Flow flow;
    final SlotWriter slots;

    final TranslationClass self;
    final ExitWriter exits;
    private final Label[] labels;
    private final BitSet targets = new BitSet();
    private final CallWriter calls;
    private final Label start;

    /** The step being written. A test that is joined to the branch after it moves this on. */
    private int current;

    MethodWriter(CodeBuilder body, TranslationClass self, Translation translation, Flow flow) {
        this.body = body;
        this.translation = translation;
        this.flow = flow;
        this.self = self;
        slots = new SlotWriter(body, translation, flow.layout.slots());
        exits = new ExitWriter(this);
        calls = new CallWriter(this);
        start = body.newLabel();
        labels = new Label[flow.layout.plans().size()];
        for (int index = 0; index < labels.length; index++) {
            labels[index] = body.newLabel();
            if (step(index).isBranch()) {
                targets.set(step(index).target);
            }
        }
    }

    void write() {
        exits.begin();
        body.labelBinding(start);
        slots.receive(flow.liveness.before(flow.layout.first()));
        jump(flow.initial(), flow.layout.first());
        for (current = 0; current < labels.length; current++) {
            if (flow.isReached(current)) {
                body.labelBinding(labels[current]);
                writeStep(current);
            }
        }
        exits.end();
    }

    Step step(int index) {
        return flow.step(index);
    }

    /** The word that a slot always has on reaching a step, if the step before put it there; otherwise unbound. */
    long immediateBefore(int index, int slot) {
        Step before = step(index - 1);
        return before.kind == Step.Kind.IMMEDIATE
                        && before.result == slot
                        && before.pc == step(index).pc
                        && !targets.get(index)
                ? before.word
                : Word.UNBOUND;
    }

    private void writeStep(int index) {
        Step step = step(index);
        switch (flow.plan(index).strategy()) {
            case EXIT -> exits.resumeAt(index, flow.before(index));
            case CHECK -> self.isInvalid(body).ifne(exits.wrongGuess(index));
            case SIMPLE -> writeSimple(index, step, flow.before(index));
            case LEAF, FIXNUM -> new LeafWriter(this, index).write();
            case FLONUM -> new FlonumWriter(this, index).write();
            case INVOKE, DIRECT_CALL, TAIL_CALL, DISPATCH -> calls.write(index);
        }
        if (step.fallsThrough() && !flow.plan(index).isFinal()) {
            convert(flow.after(current), current + 1);
        }
    }

    private void writeSimple(int index, Step step, SlotState state) {
        if (flow.isNeedless(index)) {
            return;
        }
        switch (step.kind) {
            case MOVE -> slots.move(step.source, step.result, state);
            case IMMEDIATE -> slots.assign(step.word, step.result);
            case CONSTANT -> {
                long fef = flow.plan(index).fef();
                if (flow.yieldsDouble(index)) {
                    body.loadConstant(Flonums.unbox(Fef.constant(fef, step.offset)));
                    slots.storeDouble(step.result);
                } else {
                    Support.load(body.loadConstant(Fef.constantSlot(fef, step.offset)));
                    slots.store(step.result);
                }
            }
            case JUMP -> jump(state, step.target);
            case RETURN -> slots.load(step.source, state).lreturn();
            case POLL -> calls.poll(index);
            default -> testForNil(step, state);
        }
    }

    /** Where only lists have been seen, a test for a cons comes first: it is then the only test that a car or cdr needs. */
    private void testForNil(Step step, SlotState state) {
        Label next = body.newLabel();
        if ((step.firstTypes | 1 << Type.SYMBOL) == (1 << Type.LIST | 1 << Type.SYMBOL)
                && !state.unboxed().get(step.source)) {
            slots.compareType(step.source, state, Type.LIST);
            if (step.kind == Step.Kind.IF_NIL) {
                body.ifeq(next);
            } else {
                branch(Opcode.IFEQ, state, step.target);
            }
        }
        slots.load(step.source, state).loadConstant(NIL).lcmp();
        branch(step.kind == Step.Kind.IF_NIL ? Opcode.IFEQ : Opcode.IFNE, state, step.target);
        body.labelBinding(next);
    }

    /** Takes a predicate's result from the JVM stack, as an int on which {@code ifTrue} would branch. */
    void conclude(int index, Opcode ifTrue) {
        Step step = step(index);
        Step next = step(index + 1);
        boolean onlyBranchedOn = (next.kind == Step.Kind.IF_NIL || next.kind == Step.Kind.IF_NOT_NIL)
                && next.source == step.result
                && !targets.get(index + 1)
                && flow.plan(index + 1).strategy() == Plan.Strategy.SIMPLE
                && !flow.liveness.across(index + 1).get(step.result);
        if (onlyBranchedOn) {
            current++;
            branch(next.kind == Step.Kind.IF_NIL ? negate(ifTrue) : ifTrue, flow.after(index), next.target);
        } else {
            body.ifThenElse(ifTrue, then -> then.loadConstant(Word.T), otherwise -> otherwise.loadConstant(NIL));
            slots.store(step.result);
        }
    }

    private static Opcode negate(Opcode branch) {
        return switch (branch) {
            case IFEQ -> Opcode.IFNE;
            case IFNE -> Opcode.IFEQ;
            case IFLT -> Opcode.IFGE;
            case IFGE -> Opcode.IFLT;
            case IFGT -> Opcode.IFLE;
            case IFLE -> Opcode.IFGT;
            default -> throw new IllegalArgumentException(branch.toString());
        };
    }

    private void branch(Opcode condition, SlotState state, int target) {
        if (differences(state, target).isEmpty()) {
            body.branch(condition, labels[target]);
        } else {
            Label notTaken = body.newLabel();
            body.branch(negate(condition), notTaken);
            jump(state, target);
            body.labelBinding(notTaken);
        }
    }

    void jump(SlotState state, int target) {
        convert(state, target);
        body.goto_(labels[target]);
    }

    /** The live slots that a step expects to find in another place or form. */
    private BitSet differences(SlotState state, int target) {
        BitSet different = state.differences(flow.before(target));
        different.and(flow.liveness.before(target));
        return different;
    }

    private void convert(SlotState state, int target) {
        BitSet different = differences(state, target);
        for (int slot = different.nextSetBit(0); slot >= 0; slot = different.nextSetBit(slot + 1)) {
            if (!flow.before(target).unboxed().get(slot)) {
                slots.convert(slot, state, flow.before(target));
            } else {
                slots.requireType(slot, state, Type.FLONUM, exits.resumingAt(target, state));
                Support.call(slots.load(slot, state), "unbox");
                slots.storeDouble(slot);
            }
        }
    }

    /** Takes new parameters from the JVM stack, and starts the method again. */
    void restart() {
        for (int i = Classes.signature(translation.code()).parameterCount() - 1; i >= 0; i--) {
            body.lstore(body.parameterSlot(i));
        }
        body.goto_(start);
    }

    /** Takes a step's outcome from the JVM stack: passes on a throw, picks the first value unless all are wanted, and stores. */
    void receive(int index) {
        Step step = step(index);
        int outcome = slots.scratch(0);
        body.lstore(outcome);
        Label thrown = exits.passingThrow(index);
        if (step.keepsValues) {
            body.lload(outcome).loadConstant(Values.THROW).lcmp().ifeq(thrown);
        } else {
            Label single = body.newLabel();
            SlotWriter.compareBits(body.lload(outcome), Type.SLOW, 0).ifeq(single);
            body.lload(outcome).loadConstant(Values.THROW).lcmp().ifeq(thrown);
            Support.call(body, "firstValue").lstore(outcome).labelBinding(single);
        }
        body.lload(outcome);
        slots.store(step.result);
    }
}
