package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lispm.machine.Instruction.Address;
import lispm.machine.Instruction.Destination;
import lispm.machine.Step.Kind;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Expands a function's macrocode into {@link Step}s. The depth of the stack, the open calls and the catches around an
 * instruction are the same however it is reached, so all of them are worked out here, once.
 */
final class Decoder {
    /** An open call, or a stretch of code whose throws go to a handler. It ends when its slot is popped. */
    private record Block(
            int slot, Instruction opener, @Nullable Block outer) {}

    /** The special variables that are bound, newest first, by their offsets in the FEF. It is only a hint. */
    private record Bound(int offset, @Nullable Bound older) {}

    private record State(
            int top, @Nullable Block blocks, @Nullable Bound bound) {}

    /** The steps of a function, and the number of slots that they use. */
    record Decoded(Step[] steps, int slots) {}

    private final long fef;
    private final Instruction[] instructions;
    private final int firstLocal;
    private final int stackBase;
    private final @Nullable State[] states;
    private final List<List<Step>> stepsByPc = new ArrayList<>();
    private final ArrayDeque<Integer> pending = new ArrayDeque<>();
    private int slots;

    // The instruction being expanded.
    private int pc;
    private int top;
    private @Nullable Block blocks;
    private @Nullable Bound bound;
    private boolean fallsThrough;

    Decoder(Code code) {
        fef = code.fef();
        instructions = Fef.instructions(fef);
        firstLocal = Frames.FIRST_ARGUMENT + code.shape().spreadArguments();
        stackBase = code.stackBase();
        states = new State[instructions.length];
        for (int i = 0; i < instructions.length; i++) {
            stepsByPc.add(new ArrayList<>());
        }
    }

    Decoded decode() {
        top = stackBase;
        slots = top + 1;
        reach(0);
        while (!pending.isEmpty()) {
            pc = pending.pop();
            State state = Objects.requireNonNull(states[pc]);
            top = state.top();
            blocks = state.blocks();
            bound = state.bound();
            fallsThrough = true;
            expand(instructions[pc]);
            if (fallsThrough) {
                reach(pc + 1);
            }
        }
        return new Decoded(link(), slots);
    }

    private void reach(int target) {
        State known = states[target];
        if (known == null) {
            states[target] = new State(top, blocks, bound);
            pending.push(target);
        } else if (known.top() != top) {
            throw new IllegalStateException("the stack has two depths at instruction " + target);
        }
    }

    /** Joins the instructions' steps, with a safepoint at the entry and at each loop, and turns pcs into step numbers. */
    private Step[] link() {
        boolean[] isLoopHead = new boolean[instructions.length];
        for (List<Step> group : stepsByPc) {
            for (Step step : group) {
                if (step.isBranch() && step.target <= step.pc) {
                    isLoopHead[step.target] = true;
                }
            }
        }
        List<Step> steps = new ArrayList<>(List.of(poll(0)));
        int[] firstStep = new int[instructions.length];
        for (int at = 0; at < instructions.length; at++) {
            firstStep[at] = steps.size();
            if (isLoopHead[at]) {
                steps.add(poll(at));
            }
            steps.addAll(stepsByPc.get(at));
        }
        for (Step step : steps) {
            step.target = step.isBranch() || step.kind == Kind.PREEMPTION ? firstStep[step.target] : 0;
            step.handler = step.handler == Step.NONE ? Step.NONE : firstStep[step.handler];
        }
        return steps.toArray(new Step[0]);
    }

    private Step poll(int at) {
        State state = Objects.requireNonNull(states[at]);
        Step step = new Step(Kind.POLL);
        step.pc = at;
        step.source = state.top();
        step.handler = handlerOf(state.blocks());
        return step;
    }

    private void expand(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        switch (opcode.format()) {
            case UNARY -> {
                load(instruction.address());
                applyPrimitives(opcode, 1);
                deliver(instruction.destination());
            }
            case CALL -> openCall(instruction);
            case BINARY, COMPARISON -> {
                load(instruction.address());
                applyPrimitives(opcode, 2);
                pop(opcode.format() == Opcode.Format.COMPARISON ? 1 : 0);
            }
            case UPDATE -> {
                load(instruction.address());
                applyPrimitives(opcode, 1);
                store(instruction.address());
            }
            case ADDRESS -> expandAddressed(opcode, instruction.address());
            case BRANCH -> expandBranch(instruction);
            case MISCELLANEOUS -> {
                Step step = apply(Primitive.of(Fef.constant(fef, instruction.offset())), instruction.argumentCount());
                step.keepsValues = keepsValues(instruction.destination());
                deliver(instruction.destination());
            }
            case COUNT -> expandCounted(opcode, instruction.operand());
        }
    }

    private void expandAddressed(Opcode opcode, Address address) {
        switch (opcode) {
            case POP -> store(address);
            case MOVEM -> {
                pushSlot(top - 1);
                store(address);
            }
            case SET_NIL, SET_ZERO -> {
                pushWord(opcode == Opcode.SET_NIL ? NIL : Word.fixnum(0));
                store(address);
            }
            case BIND_NIL, BIND_POP -> {
                if (opcode == Opcode.BIND_NIL) {
                    pushWord(NIL);
                }
                pushConstant(address.offset());
                applyForEffect("si:%bind-symbol", 2);
                bound = new Bound(address.offset(), bound);
            }
            default -> pushSlot(slotOf(address));
        }
    }

    private void expandBranch(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        int target = instruction.operand();
        switch (opcode) {
            case BR -> {
                branch(Kind.JUMP, 0, target);
                fallsThrough = false;
            }
            case BR_NIL -> branch(Kind.IF_NIL, top, target);
            case BR_NIL_POP, BR_NOT_NIL_POP -> {
                branch(opcode == Opcode.BR_NIL_POP ? Kind.IF_NIL : Kind.IF_NOT_NIL, top - 1, target);
                pop(1);
            }
            case ON_THROW -> {
                reach(target);
                blocks = new Block(top - 1, instruction, blocks);
            }
            default -> {
                push();
                applyPrimitives(opcode, 1);
                pop(1);
                branch(Kind.IF_NOT_NIL, top, target);
            }
        }
    }

    private void expandCounted(Opcode opcode, int count) {
        switch (opcode) {
            case PUSH_NUMBER -> pushWord(Word.fixnum(count));
            case POP_PDL -> pop(count);
            case SHRINK_PDL -> {
                int kept = top - 1;
                pop(count + 1);
                pushSlot(kept);
            }
            case UNBIND -> {
                for (int i = 0; i < count; i++) {
                    unbind();
                }
            }
            case SPREAD_VALUES -> spreadValues(count);
            default -> expandAllocation(opcode, count);
        }
    }

    private void expandAllocation(Opcode opcode, int words) {
        pushWord(Word.fixnum(words));
        switch (opcode) {
            case STORE_FREE -> applyForEffect("si:%store-free", 2);
            case PUSH_FREE -> apply(Primitive.named("si:%free-pointer"), 1);
            default -> applyForEffect("si:%advance-free", 1);
        }
        int end = pc;
        while (instructions[end].opcode() != Opcode.ADVANCE_FREE) {
            end++;
        }
        if (end > pc) {
            emit(Kind.PREEMPTION, 0, top).target = end + 1;
        }
    }

    private void unbind() {
        if (bound == null) {
            pushWord(NIL);
        } else {
            pushConstant(bound.offset());
            bound = bound.older();
        }
        applyForEffect("si:%unbind", 1);
    }

    private void spreadValues(int count) {
        int outcome = top - 1;
        for (int i = 0; i < count; i++) {
            pushSlot(outcome);
            pushWord(Word.fixnum(i));
            apply(Primitive.named("si:%nth-value"), 2);
        }
        pop(count + 1);
        for (int i = 0; i < count; i++) {
            pushSlot(outcome + 1 + i);
        }
    }

    private void openCall(Instruction instruction) {
        Address address = instruction.address();
        if (address.base() == Instruction.Base.FUNCTION) {
            pushWord(NIL);
            pushWord(NIL);
        } else {
            load(address);
            pushSlot(top - 1);
            emit(Kind.IMMEDIATE, top - 2, 0).word = NIL;
        }
        blocks = new Block(top - Frames.FIRST_ARGUMENT, instruction, blocks);
        if (instruction.opcode() == Opcode.CALL0) {
            activateCall();
        }
    }

    private void activateCall() {
        Block call = Objects.requireNonNull(blocks);
        int count = top - call.slot() - Frames.FIRST_ARGUMENT;
        pop(top - call.slot());
        Step step = emit(Kind.CALL, push(), call.slot());
        step.count = count;
        Address address = call.opener().address();
        step.offset = address.base() == Instruction.Base.FUNCTION ? address.offset() : Step.NONE;
        step.functionalArgument = address.base() == Instruction.Base.ARG ? address.offset() : Step.NONE;
        step.keepsValues = keepsValues(call.opener().destination());
        deliver(call.opener().destination());
    }

    private static boolean keepsValues(Destination destination) {
        return destination == Destination.RETURN || destination == Destination.VALUES;
    }

    /** Sends the top of the stack to a destination. */
    private void deliver(Destination destination) {
        switch (destination) {
            case IGNORE -> pop(1);
            case LAST -> activateCall();
            case RETURN -> {
                emit(Kind.RETURN, 0, top - 1);
                fallsThrough = false;
            }
            case PDL, VALUES -> {}
        }
    }

    /** Pushes what an address holds; if that is the top of the stack, it is there already. */
    private void load(Address address) {
        switch (address.base()) {
            case FEF -> pushConstant(address.offset());
            case VALUE, FUNCTION -> {
                pushConstant(address.offset());
                apply(Primitive.named(address.base() == Instruction.Base.VALUE ? "symeval" : "fsymeval"), 1);
            }
            case ARG, LOCAL, PDL -> pushSlot(slotOf(address));
            case ARG_CELL, LOCAL_CELL -> {
                pushSlot(slotOf(address));
                apply(Primitive.named("si:%cell-contents"), 1);
            }
            case CONSTANT -> pushWord(address.standardConstant());
            case CLOSURE -> {
                pushSlot(Frames.FUNCTION);
                pushWord(Word.fixnum(address.offset()));
                apply(Primitive.named("si:%captured"), 2);
            }
            case PDL_POP -> {}
        }
    }

    /** Pops the stack into an address. */
    private void store(Address address) {
        switch (address.base()) {
            case VALUE -> {
                pushConstant(address.offset());
                applyForEffect("si:%set-symbol", 2);
            }
            case ARG_CELL, LOCAL_CELL -> {
                pushSlot(slotOf(address));
                applyForEffect("si:%set-cell", 2);
            }
            default -> {
                pop(1);
                emit(Kind.MOVE, slotOf(address), top);
            }
        }
    }

    private int slotOf(Address address) {
        return address.offset()
                + switch (address.base()) {
                    case ARG, ARG_CELL -> Frames.FIRST_ARGUMENT;
                    case LOCAL, LOCAL_CELL -> firstLocal;
                    case PDL -> stackBase;
                    default -> throw new IllegalStateException(address + " is not in the frame");
                };
    }

    private void applyPrimitives(Opcode opcode, int count) {
        for (String name : opcode.primitives()) {
            apply(Primitive.named(name), count);
        }
    }

    private void applyForEffect(String primitive, int count) {
        apply(Primitive.named(primitive), count);
        pop(1);
    }

    private Step apply(Primitive primitive, int count) {
        pop(count);
        int slot = push();
        Step step = emit(Kind.PRIMITIVE, slot, slot);
        step.primitive = primitive;
        step.count = count;
        return step;
    }

    private void branch(Kind kind, int tested, int target) {
        emit(kind, 0, tested).target = target;
        reach(target);
    }

    private void pushSlot(int slot) {
        emit(Kind.MOVE, push(), slot);
    }

    private void pushWord(long word) {
        emit(Kind.IMMEDIATE, push(), 0).word = word;
    }

    private void pushConstant(int offset) {
        long constant = Fef.constant(fef, offset);
        // A function here is an internal one, which can be redefined.
        if (Zone.isFixed(constant) && !Word.is(constant, Type.FEF)) {
            pushWord(constant);
        } else {
            emit(Kind.CONSTANT, push(), 0).offset = offset;
        }
    }

    private int push() {
        slots = Math.max(slots, top + 1);
        return top++;
    }

    private void pop(int count) {
        top -= count;
        while (blocks != null && blocks.slot() >= top) {
            blocks = blocks.outer();
        }
    }

    private Step emit(Kind kind, int result, int source) {
        Step step = new Step(kind);
        step.pc = pc;
        step.result = result;
        step.source = source;
        step.handler =
                kind == Kind.PRIMITIVE || kind == Kind.CALL || kind == Kind.PREEMPTION ? handlerOf(blocks) : Step.NONE;
        stepsByPc.get(pc).add(step);
        return step;
    }

    private static int handlerOf(@Nullable Block innermost) {
        Block block = innermost;
        while (block != null && block.opener().opcode() != Opcode.ON_THROW) {
            block = block.outer();
        }
        return block == null ? Step.NONE : block.opener().operand();
    }
}
