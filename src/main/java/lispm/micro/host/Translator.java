package lispm.micro.host;

import static lispm.memory.Word.NIL;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import lispm.data.Symbols;
import lispm.machine.Fef;
import lispm.machine.Instruction;
import lispm.machine.Instruction.Address;
import lispm.machine.Instruction.Base;
import lispm.machine.Instruction.Destination;
import lispm.machine.Opcode;
import lispm.machine.Primitive;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.micro.MicrocodeException;
import lispm.micro.hardware.Macroinstruction;
import lispm.micro.host.Macrocode.Line;
import org.jspecify.annotations.Nullable;

/**
 * Translates a FEF's macrocode into the simulator's. Both are stack machines, but a call there has its function on top
 * of its arguments, so the two words that open a call here are left out. A frame there has the arguments, the locals,
 * a spare word for an operand, and the stack. What has no instruction becomes a call, which the host will serve.
 */
final class Translator {
    private static final int WORDS_OF_AN_OPEN_CALL = 2;

    /** With a header, this much fits in the part of the stack buffer that is kept free. */
    private static final int LARGEST_FRAME = 240;

    /** An open call. One to a computed function keeps that function in a word of the simulator's stack. */
    private record Call(
            int slot, Instruction opener, @Nullable Call outer) {
        boolean isNamed() {
            return opener.address().base() == Base.FUNCTION;
        }
    }

    private record State(int top, @Nullable Call calls) {}

    private final long fef;
    private final InstructionSet set;
    private final Instruction[] instructions;
    private final Fef.Shape shape;
    private final int spare;
    private final Emitter code;
    private final @Nullable State[] states;
    private final Deque<Integer> pending = new ArrayDeque<>();

    // The depth of the stack in the FEF's terms, and its open calls.
    private int top;
    private @Nullable Call calls;
    private boolean fallsThrough;

    private Translator(long fef, InstructionSet set) {
        this.fef = fef;
        this.set = set;
        instructions = Fef.instructions(fef);
        shape = Fef.shape(fef);
        spare = shape.spreadArguments() + shape.locals();
        code = new Emitter(instructions.length);
        states = new State[instructions.length];
    }

    /** The message of a refusal says why, as in "it binds special variables". */
    static Macrocode translate(long fef, InstructionSet set) {
        return new Translator(fef, set).run();
    }

    private Macrocode run() {
        enter();
        reach(0);
        while (!pending.isEmpty()) {
            int pc = pending.pop();
            State state = Objects.requireNonNull(states[pc]);
            top = state.top();
            calls = state.calls();
            fallsThrough = true;
            code.moveTo(pc);
            expand(instructions[pc]);
            if (fallsThrough) {
                reach(pc + 1);
            }
        }
        return code.finish();
    }

    private void enter() {
        require(!shape.closure(), "it is a lexical closure");
        frameAddress(spare);
        emit("require-arguments", shape.required());
        if (!shape.rest()) {
            emit("limit-arguments", shape.spreadArguments());
        }
        for (int i = 0; i < shape.spreadArguments(); i++) {
            emit(i < shape.required() ? "take-argument" : "take-optional-argument", i);
        }
        for (int i = shape.spreadArguments(); i <= spare; i++) {
            boolean isRest = shape.rest() && i == shape.spreadArguments();
            emit(isRest ? "take-rest-argument" : "push-nil", isRest ? i : 0);
        }
    }

    private void reach(int pc) {
        if (states[pc] == null) {
            states[pc] = new State(top, calls);
            pending.push(pc);
        }
    }

    private static void require(boolean holds, String refusal) {
        if (!holds) {
            throw new MicrocodeException(refusal);
        }
    }

    private static MicrocodeException unsupported(Object what) {
        return new MicrocodeException("the standard microcode has nothing for its " + what);
    }

    private void expand(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        switch (opcode.format()) {
            case UNARY -> {
                load(instruction.address());
                applyPrimitives(opcode, 1);
                deliver(instruction.destination());
            }
            case BINARY, COMPARISON -> {
                load(instruction.address());
                applyPrimitives(opcode, 2);
                deliver(opcode.format() == Opcode.Format.BINARY ? Destination.PDL : Destination.IGNORE);
            }
            case UPDATE -> {
                load(instruction.address());
                applyPrimitives(opcode, 1);
                store(instruction.address());
            }
            case CALL -> openCall(instruction);
            case MISCELLANEOUS -> {
                apply(Primitive.of(Fef.constant(fef, instruction.offset())), instruction.argumentCount());
                deliver(instruction.destination());
            }
            default -> expandOther(instruction);
        }
    }

    private void expandOther(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        switch (opcode) {
            case POP -> store(instruction.address());
            case MOVEM -> {
                pushFromStack(0);
                store(instruction.address());
            }
            case SET_NIL, SET_ZERO -> {
                push(opcode == Opcode.SET_NIL ? NIL : Word.fixnum(0));
                store(instruction.address());
            }
            case BR -> {
                branch(Emitter.BRANCH, instruction);
                fallsThrough = false;
            }
            case BR_NIL, BR_NOT_NIL, BR_ATOM, BR_NOT_ATOM, BR_SUPPLIED -> {
                // The indicators are the word that was last popped.
                code.emit(Emitter.UNPOP);
                top++;
                applyPrimitives(opcode, 1);
                top--;
                branch(opcode == Opcode.BR_NIL ? Emitter.BRANCH_FALSE : Emitter.BRANCH_TRUE, instruction);
            }
            case BR_NIL_POP, BR_NOT_NIL_POP -> {
                pushFromStack(0);
                top--;
                branch(opcode == Opcode.BR_NIL_POP ? Emitter.BRANCH_FALSE : Emitter.BRANCH_TRUE, instruction);
                deliver(Destination.IGNORE);
            }
            case PUSH_NUMBER -> push(Word.fixnum(instruction.operand()));
            case POP_PDL -> emit("pop-n", popTo(top - instruction.operand()));
            case SHRINK_PDL -> {
                emit("shrink-stack", popTo(top - instruction.operand() - 1) - 1);
                top++;
            }
            default -> throw unsupported(opcode.mnemonic());
        }
    }

    private void branch(String name, Instruction instruction) {
        emit(name, instruction.operand());
        reach(instruction.operand());
    }

    private void openCall(Instruction instruction) {
        Call call = new Call(instruction.address().equals(Address.POP) ? top - 1 : top, instruction, calls);
        if (!call.isNamed()) {
            load(instruction.address());
        }
        calls = call;
        top = call.slot() + WORDS_OF_AN_OPEN_CALL;
        if (instruction.opcode() == Opcode.CALL0) {
            activateCall();
        }
    }

    private void activateCall() {
        Call call = Objects.requireNonNull(calls);
        int count = top - call.slot() - WORDS_OF_AN_OPEN_CALL;
        if (call.isNamed()) {
            long symbol = Fef.constant(fef, call.opener().address().offset());
            InstructionSet.Use use = set.use(symbol, count);
            // A program may have its own definition of a name that the standard microcode knows.
            boolean isRedefined =
                    use != null && use.isStandard() && !Word.is(Symbols.peekFunction(symbol), Type.PRIMITIVE);
            call(symbol, isRedefined ? null : use, count);
        } else {
            pushFromStack(count);
            emit("call-function", count);
            emit("shrink-stack", 1);
        }
        top = call.slot() + 1;
        calls = call.outer();
        deliver(call.opener().destination());
    }

    private void applyPrimitives(Opcode opcode, int count) {
        opcode.primitives().forEach(name -> apply(Primitive.named(name), count));
    }

    private void apply(Primitive primitive, int count) {
        String name = primitive.name();
        InstructionSet.Use use = set.use(primitive.symbol(), count);
        int result = top - count;
        if (name.equals("list") || (name.equals("list*") && count > 0)) {
            if (name.equals("list")) {
                push(NIL);
            }
            for (; top > result + 1; top--) {
                emit("cons-stack", 0);
            }
        } else if (use == null && (name.startsWith("si:%") || name.equals("bind"))) {
            throw unsupported(Symbols.name(primitive.symbol()));
        } else {
            call(primitive.word(), use, count);
        }
        top = result + 1;
    }

    /** Replaces arguments by one value. The caller adjusts {@link #top}. */
    private void call(long function, InstructionSet.@Nullable Use use, int count) {
        if (use == null) {
            require(count < Macroinstruction.FIRST_STACK_ADDRESS, "it passes too many arguments");
            push(function);
            emit("call-function", count);
            return;
        }
        if (use.isAddressed()) {
            emit("pop-local", spare);
        }
        emit(use.instruction(), use.isAddressed() ? spare : 0);
        if (use.smashesStack()) {
            emit("fixup-tos", 0);
        }
        if (use.values() != 1) {
            emit(use.values() == 0 ? "push-nil" : "pop-n", Math.max(0, use.values() - 1));
        }
    }

    private void deliver(Destination destination) {
        switch (destination) {
            case IGNORE -> {
                code.emit(Emitter.DISCARD);
                top--;
            }
            case LAST -> activateCall();
            case RETURN -> {
                emit("return-value", 0);
                fallsThrough = false;
            }
            case PDL -> {}
            default -> throw unsupported("multiple values");
        }
    }

    private void load(Address address) {
        switch (address.base()) {
            case FEF -> push(Fef.constant(fef, address.offset()));
            case CONSTANT -> push(address.standardConstant());
            case VALUE, FUNCTION -> {
                push(Fef.constant(fef, address.offset()));
                apply(Primitive.named(address.base() == Base.VALUE ? "symeval" : "fsymeval"), 1);
            }
            case PDL_POP -> {}
            default -> pushing("push-local", frameAddress(address));
        }
    }

    private void store(Address address) {
        if (address.base() == Base.VALUE) {
            push(Fef.constant(fef, address.offset()));
            pushFromStack(1);
            apply(Primitive.named("set"), 2);
            emit("pop-n", popTo(top - 2));
        } else {
            emit("pop-local", frameAddress(address));
            top--;
        }
    }

    private int frameAddress(Address address) {
        return frameAddress(
                switch (address.base()) {
                    case ARG -> address.offset();
                    case LOCAL -> shape.spreadArguments() + address.offset();
                    case PDL -> spare + 1 + wordsBelow(address.offset());
                    default -> throw unsupported("variables that closures or locatives share");
                });
    }

    private static int frameAddress(int offset) {
        require(offset < Macroinstruction.FIRST_STACK_ADDRESS, "it has too many variables");
        return offset;
    }

    /** How many words the simulator's stack has below a slot of the FEF's. */
    private int wordsBelow(int slot) {
        int words = slot;
        for (Call call = calls; call != null; call = call.outer()) {
            if (call.slot() < slot) {
                words -= call.isNamed() ? WORDS_OF_AN_OPEN_CALL : 1;
            }
        }
        return words;
    }

    /** Cuts the stack back, and returns how many words that is on the simulator. */
    private int popTo(int slot) {
        int words = wordsBelow(top) - wordsBelow(slot);
        top = slot;
        while (calls != null && calls.slot() >= top) {
            calls = calls.outer();
        }
        return words;
    }

    private void push(long word) {
        if (word == NIL || word == Word.T) {
            pushing(word == NIL ? "push-nil" : "push-t", 0);
        } else if (Word.isFixnum(word) && Word.fixnumValue(word) == (byte) Word.fixnumValue(word)) {
            pushing("push-immediate", (int) Word.fixnumValue(word));
        } else {
            pushing("push-constant", code.constant(word));
        }
    }

    private void pushFromStack(int depth) {
        require(depth < Macroinstruction.FIRST_STACK_ADDRESS, "it passes too many arguments");
        pushing("push-local", Macroinstruction.OPERAND_MASK - depth);
    }

    private void pushing(String name, int operand) {
        emit(name, operand);
        top++;
        require(spare + top < LARGEST_FRAME, "its frame is too large for the stack buffer");
    }

    private void emit(String name, int operand) {
        code.emit(new Line(name, operand));
    }
}
