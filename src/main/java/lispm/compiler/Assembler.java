package lispm.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.machine.Fef;
import lispm.machine.Instruction;
import lispm.machine.Instruction.Address;
import lispm.machine.Instruction.Base;
import lispm.machine.Instruction.Destination;
import lispm.machine.Opcode;
import lispm.machine.Primitive;
import lispm.memory.LispError;
import lispm.memory.Word;

/** Collects one function's instructions, constants and locals, and makes its FEF. No Lisp runs while one is in use. */
final class Assembler {
    /** A place in the code, which branches may name before it is known. */
    static final class Label {
        private int pc;
    }

    private record Branch(int pc, Opcode opcode, Label target) {}

    private final Procedure procedure;
    private final List<Instruction> instructions = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private final List<Long> constants = new ArrayList<>();
    private final Map<Long, Integer> dataOffsets = new HashMap<>();

    /** A symbol that is called has a constant to itself, so that the call can be linked to another. */
    private final Map<Long, Integer> functionOffsets = new HashMap<>();

    /** The names of the spread arguments and then of the locals. */
    private final List<Long> names = new ArrayList<>();

    private int lastLabel;

    Assembler(Procedure procedure) {
        this.procedure = procedure;
        for (int i = 0; i < spreadCount() + (procedure.rest ? 1 : 0); i++) {
            names.add(Word.NIL);
        }
    }

    private int spreadCount() {
        return procedure.required + procedure.optional;
    }

    /** A word that the caller filled, counted from the first argument. */
    Address parameter(int position) {
        return position < spreadCount()
                ? new Address(Base.ARG, position)
                : new Address(Base.LOCAL, position - spreadCount());
    }

    void nameParameter(int position, long name) {
        names.set(position, name);
    }

    Address newLocal(long name) {
        names.add(name);
        return parameter(checked(names.size() - 1, Instruction.MAX_OFFSET, "variables"));
    }

    Address constant(long value) {
        return Address.isStandardConstant(value) ? Address.ofStandardConstant(value) : inFef(Base.FEF, value);
    }

    Address inFef(Base base, long value) {
        Map<Long, Integer> offsets = base == Base.FUNCTION ? functionOffsets : dataOffsets;
        Integer offset = offsets.get(value);
        if (offset == null) {
            offset = checked(Fef.FIRST_CONSTANT_OFFSET + constants.size(), Instruction.MAX_OFFSET, "constants");
            offsets.put(value, offset);
            constants.add(value);
        }
        return new Address(base, offset);
    }

    private int checked(int count, int limit, String things) {
        if (count > limit) {
            throw LispError.of("The function ~S has more than ~D " + things, procedure.name.get(), Word.fixnum(limit));
        }
        return count;
    }

    void emit(Opcode opcode, Destination destination, Address address) {
        instructions.add(Instruction.of(opcode, destination, address));
    }

    void emit(Opcode opcode, Address address) {
        emit(opcode, Destination.IGNORE, address);
    }

    void move(Destination destination, Address address) {
        boolean indicatorsAreSet = destination == Destination.IGNORE
                && address.base() == Base.LOCAL
                && instructions.size() > lastLabel
                && instructions.getLast().bits()
                        == Instruction.of(Opcode.POP, destination, address).bits();
        if (!indicatorsAreSet) {
            emit(Opcode.MOVE, destination, address);
        }
    }

    void emit(Opcode opcode, int count) {
        instructions.add(Instruction.of(opcode, count));
    }

    void misc(Primitive primitive, int argumentCount, Destination destination) {
        instructions.add(
                Instruction.misc(destination, inFef(Base.FEF, primitive.word()).offset(), argumentCount));
    }

    void misc(String primitive, Destination destination) {
        Primitive found = Primitive.named(primitive);
        misc(found, found.declaration().required(), destination);
    }

    void branch(Opcode opcode, Label target) {
        branches.add(new Branch(instructions.size(), opcode, target));
        emit(opcode, 0);
    }

    void place(Label label) {
        label.pc = instructions.size();
        lastLabel = label.pc;
    }

    long finish() {
        for (Branch branch : branches) {
            instructions.set(branch.pc(), Instruction.of(branch.opcode(), branch.target().pc));
        }
        int[] code = new int[checked(instructions.size(), Instruction.MAX_OPERAND, "instructions")];
        for (int pc = 0; pc < code.length; pc++) {
            code[pc] = instructions.get(pc).bits();
        }
        long[] words = new long[constants.size()];
        for (int i = 0; i < words.length; i++) {
            words[i] = constants.get(i);
        }
        ListBuilder variableNames = new ListBuilder().add(Fef.VARIABLE_NAMES);
        for (long name : names) {
            variableNames.add(name);
        }
        int locals = names.size() - checked(spreadCount(), Fef.Shape.MOST_PARAMETERS, "parameters");
        Fef.Shape shape = new Fef.Shape(
                procedure.required,
                procedure.optional,
                locals,
                procedure.rest,
                procedure.quotes,
                !procedure.captures.isEmpty());
        return Fef.make(
                procedure.name.get(),
                shape,
                code,
                Lists.cons(variableNames.build(), procedure.debuggingInfo.get()),
                words);
    }
}
