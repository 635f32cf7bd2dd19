package lispm.compiler;

import static lispm.machine.Instruction.Destination.IGNORE;
import static lispm.machine.Instruction.Destination.PDL;
import static lispm.machine.Instruction.Destination.VALUES;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lispm.compiler.Assembler.Label;
import lispm.machine.Instruction.Address;
import lispm.machine.Instruction.Base;
import lispm.machine.Instruction.Destination;
import lispm.machine.Opcode;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Gives variables their places in the frame, and generates the code that binds and sets them. */
final class VariableGenerator {
    private final Generator generator;
    private final Assembler code;
    private final Map<Binding, Address> homes = new HashMap<>();

    VariableGenerator(Generator generator) {
        this.generator = generator;
        this.code = generator.code;
    }

    /** The word of the frame that holds a local variable, or its cell if it has one. */
    Address home(Binding variable) {
        return Objects.requireNonNull(homes.get(variable));
    }

    Address address(Binding variable) {
        if (variable.special) {
            return code.inFef(Base.VALUE, variable.symbol.get());
        }
        Address home = home(variable);
        return variable.needsCell()
                ? new Address(home.base() == Base.ARG ? Base.ARG_CELL : Base.LOCAL_CELL, home.offset())
                : home;
    }

    void fetchCaptures(List<Binding> captures) {
        for (int i = 0; i < captures.size(); i++) {
            code.move(PDL, new Address(Base.CLOSURE, i));
            code.emit(Opcode.POP, allocate(captures.get(i)));
        }
    }

    private Address allocate(Binding variable) {
        Address home = code.newLocal(variable.symbol.get());
        homes.put(variable, home);
        return home;
    }

    /** Binds a variable to the top of the stack, and returns the number of special bindings made. */
    int popInto(Binding variable) {
        generator.depth--;
        if (variable.special) {
            code.emit(Opcode.BIND_POP, address(variable));
            return 1;
        }
        code.emit(Opcode.POP, allocate(variable));
        moveToCell(variable);
        return 0;
    }

    private void moveToCell(Binding variable) {
        if (variable.needsCell()) {
            code.emit(Opcode.MAKE_CELL, home(variable));
        }
    }

    void let(Node.Let let, Destination destination) {
        // Constants that come last can be bound at once, since no form is left that could notice.
        int waiting = let.values().size();
        while (waiting > 0 && let.values().get(waiting - 1) instanceof Node.Constant) {
            waiting--;
        }
        for (Node value : let.values().subList(0, waiting)) {
            generator.generate(value, PDL);
        }
        int bindings = popIntoAll(let.variables().subList(0, waiting));
        for (int i = waiting; i < let.values().size(); i++) {
            bindings += bindConstant(
                    let.variables().get(i), (Node.Constant) let.values().get(i));
        }
        generator.exits.withBindings(bindings, let.contour().dynamic, let.body(), destination);
    }

    private int bindConstant(Binding variable, Node.Constant value) {
        if (!variable.special) {
            store(value, allocate(variable));
            moveToCell(variable);
            return 0;
        }
        if (value.value().isNil()) {
            code.emit(Opcode.BIND_NIL, address(variable));
            return 1;
        }
        generator.generate(value, PDL);
        return popInto(variable);
    }

    void valuesLet(Node.ValuesLet let, Destination destination) {
        generator.generate(let.form(), VALUES);
        code.emit(Opcode.SPREAD_VALUES, let.variables().size());
        generator.depth += let.variables().size() - 1;
        generator.exits.withBindings(popIntoAll(let.variables()), let.contour().dynamic, let.body(), destination);
    }

    private int popIntoAll(List<Binding> variables) {
        int bindings = 0;
        Set<Long> specials = new HashSet<>();
        for (Binding variable : variables.reversed()) {
            // Of two bindings of one special variable the later counts, and it has been made.
            if (variable.special && !specials.add(variable.symbol.get())) {
                generator.depth--;
                code.emit(Opcode.POP_PDL, 1);
            } else {
                bindings += popInto(variable);
            }
        }
        return bindings;
    }

    void parameter(Node.Parameter parameter, Destination destination) {
        Binding variable = parameter.variable();
        code.nameParameter(parameter.position(), variable.symbol.get());
        homes.put(variable, code.parameter(parameter.position()));
        if (variable.special) {
            code.move(PDL, home(variable));
            code.emit(Opcode.BIND_POP, address(variable));
        } else {
            moveToCell(variable);
        }
        generator.exits.withBindings(variable.special ? 1 : 0, false, parameter.body(), destination);
    }

    void supplyDefault(Node.Default defaulting) {
        Label supplied = new Label();
        code.move(IGNORE, code.parameter(defaulting.position()));
        code.branch(Opcode.BR_SUPPLIED, supplied);
        store(defaulting.value(), code.parameter(defaulting.position()));
        code.place(supplied);
    }

    void assign(Node.Assignment assignment, Destination destination) {
        Address address = address(assignment.variable());
        Opcode update = updateFor(assignment);
        if (destination != IGNORE) {
            generator.generate(assignment.value(), PDL);
            code.emit(Opcode.MOVEM, address);
            generator.deliver(destination);
        } else if (update != null) {
            code.emit(update, address);
        } else {
            store(assignment.value(), address);
        }
    }

    private void store(Node value, Address address) {
        if (value instanceof Node.Constant constant
                && (constant.value().isNil() || constant.value().get() == Word.fixnum(0))) {
            code.emit(constant.value().isNil() ? Opcode.SET_NIL : Opcode.SET_ZERO, address);
        } else {
            generator.generate(value, PDL);
            generator.depth--;
            code.emit(Opcode.POP, address);
        }
    }

    /** The instruction that does the whole of an assignment such as {@code (setq x (cdr x))}, if there is one. */
    private @Nullable Opcode updateFor(Node.Assignment assignment) {
        if (!(assignment.value() instanceof Node.Operation operation
                && operation.arguments().size() == 1
                && operation.arguments().getFirst() instanceof Node.Reference source
                && address(source.variable()).base()
                        == address(assignment.variable()).base()
                && address(source.variable()).offset()
                        == address(assignment.variable()).offset())) {
            return null;
        }
        return switch (operation.primitive().name()) {
            case "cdr" -> Opcode.SETE_CDR;
            case "cddr" -> Opcode.SETE_CDDR;
            case "1+" -> Opcode.SETE_INCREMENT;
            case "1-" -> Opcode.SETE_DECREMENT;
            default -> null;
        };
    }

    void locate(Binding variable, Destination destination) {
        code.emit(Opcode.PUSH_E, address(variable));
        generator.deliver(destination);
    }
}
