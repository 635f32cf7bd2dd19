package lispm.compiler;

import static lispm.machine.Instruction.Destination.IGNORE;
import static lispm.machine.Instruction.Destination.LAST;
import static lispm.machine.Instruction.Destination.PDL;
import static lispm.machine.Instruction.Destination.RETURN;
import static lispm.machine.Instruction.Destination.VALUES;

import java.util.List;
import lispm.compiler.Assembler.Label;
import lispm.data.Variable;
import lispm.machine.Instruction;
import lispm.machine.Instruction.Address;
import lispm.machine.Instruction.Base;
import lispm.machine.Instruction.Destination;
import lispm.machine.Opcode;
import lispm.machine.Primitive;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Generates the macrocode of one procedure. Each node is compiled for the destination of its value. */
final class Generator {
    private static final int LARGEST_PUSHED_NUMBER = 511;
    private static final long MAKE_CLOSURE = Primitive.named("si:%make-closure").word();

    private static final Variable OPEN_CODE_CONS = Variable.special("open-code-cons-switch", Word.NIL);

    final Assembler code;
    final VariableGenerator variables;
    final ExitGenerator exits;

    /** The number of words on the expression stack. */
    int depth;

    private Generator(Procedure procedure) {
        code = new Assembler(procedure);
        variables = new VariableGenerator(this);
        exits = new ExitGenerator(this);
    }

    /** Returns the FEF. */
    static long generate(Node.Lambda lambda) {
        Generator generator = new Generator(lambda.procedure());
        generator.variables.fetchCaptures(lambda.procedure().captures);
        generator.generate(lambda.body(), RETURN);
        return generator.code.finish();
    }

    static boolean pushes(Destination destination) {
        return destination == PDL || destination == VALUES;
    }

    /** Where to leave a value that must wait on the stack before going to a destination. */
    static Destination holding(Destination destination) {
        return destination == RETURN ? VALUES : destination == LAST ? PDL : destination;
    }

    /** Sends on a value that was generated for {@code holding(destination)}. */
    void release(Destination destination) {
        if (destination != holding(destination)) {
            code.move(destination, Address.POP);
        }
    }

    void generate(Node node, Destination destination) {
        int before = depth;
        if (destination == LAST && !isAtomic(node)) {
            generate(node, PDL);
            release(destination);
        } else if (destination != IGNORE || !hasNoEffect(node)) {
            dispatch(node, destination);
        }
        depth = before + (pushes(destination) ? 1 : 0);
    }

    private static boolean hasNoEffect(Node node) {
        return node instanceof Node.Constant
                || (node instanceof Node.Reference reference && !reference.variable().special);
    }

    /** Whether a node's code ends with one instruction that has a destination, and so sets the indicators. */
    private static boolean isAtomic(Node node) {
        return node instanceof Node.Constant
                || node instanceof Node.Reference
                || node instanceof Node.Definition
                || node instanceof Node.Call
                || node instanceof Node.Operation;
    }

    private void dispatch(Node node, Destination destination) {
        switch (node) {
            case Node.Constant constant -> constant(constant.value().get(), destination);
            case Node.Reference reference -> code.move(destination, variables.address(reference.variable()));
            case Node.Definition definition -> code.move(destination, operand(definition));
            case Node.Assignment assignment -> variables.assign(assignment, destination);
            case Node.Location location -> variables.locate(location.variable(), destination);
            case Node.Lambda lambda -> closure(lambda, destination);
            case Node.If conditional -> conditional(conditional, destination);
            case Node.Connective connective -> connective(connective, destination);
            case Node.Sequence sequence -> sequence(sequence.forms(), destination);
            case Node.Prog1 prog1 -> {
                generate(prog1.first(), PDL);
                generate(prog1.rest(), IGNORE);
                deliver(destination);
            }
            case Node.Let let -> variables.let(let, destination);
            case Node.ValuesLet let -> variables.valuesLet(let, destination);
            case Node.ValueList list -> {
                generate(list.form(), VALUES);
                code.misc("si:%value-list", destination);
            }
            case Node.Parameter parameter -> variables.parameter(parameter, destination);
            case Node.Supplied supplied -> {
                code.move(PDL, code.parameter(supplied.position()));
                code.misc("si:%supplied-p", destination);
            }
            case Node.Default defaulting -> variables.supplyDefault(defaulting);
            case Node.Call call -> call(call.function(), call.arguments(), destination);
            case Node.Operation operation -> operation(operation, destination);
            case Node.Prog prog -> exits.prog(prog, destination);
            case Node.Tag tag -> throw new IllegalStateException(tag + " is outside a prog");
            case Node.Go go -> exits.go(go);
            case Node.Return exit -> exits.leave(exit);
            case Node.Catch catching -> exits.catching(catching, destination);
            case Node.UnwindProtect protection -> exits.unwindProtect(protection, destination);
        }
    }

    /** Sends the top of the stack to a destination. */
    void deliver(Destination destination) {
        if (!pushes(destination)) {
            code.move(destination, Address.POP);
        }
    }

    void constant(long value, Destination destination) {
        boolean small = Word.isFixnum(value) && value >= 0 && value <= Word.fixnum(LARGEST_PUSHED_NUMBER);
        if (small && pushes(destination) && !Address.isStandardConstant(value)) {
            code.emit(Opcode.PUSH_NUMBER, (int) Word.fixnumValue(value));
        } else {
            code.move(destination, code.constant(value));
        }
    }

    /** An address for a node's value; if it has none, the value is computed on to the stack. */
    Address operand(Node node) {
        if (node instanceof Node.Constant constant) {
            return code.constant(constant.value().get());
        }
        if (node instanceof Node.Reference reference) {
            return variables.address(reference.variable());
        }
        if (node instanceof Node.Definition definition) {
            return code.inFef(Base.FUNCTION, definition.symbol().get());
        }
        generate(node, PDL);
        depth--;
        return Address.POP;
    }

    private void sequence(List<Node> forms, Destination destination) {
        for (Node form : forms.subList(0, forms.size() - 1)) {
            generate(form, IGNORE);
        }
        generate(forms.getLast(), destination);
    }

    private void closure(Node.Lambda lambda, Destination destination) {
        Address fef = code.constant(generate(lambda));
        List<Binding> captures = lambda.procedure().captures;
        boolean asInstruction = captures.size() < Instruction.MAX_MISC_ARGUMENTS;
        if (!asInstruction) {
            code.emit(Opcode.CALL, destination, code.constant(MAKE_CLOSURE));
        }
        code.move(captures.isEmpty() ? destination : PDL, fef);
        for (Binding variable : captures) {
            code.move(!asInstruction && variable == captures.getLast() ? LAST : PDL, variables.home(variable));
        }
        if (asInstruction && !captures.isEmpty()) {
            code.misc(Primitive.of(MAKE_CLOSURE), captures.size() + 1, destination);
        }
    }

    private void call(Node function, List<Node> arguments, Destination destination) {
        code.emit(arguments.isEmpty() ? Opcode.CALL0 : Opcode.CALL, destination, operand(function));
        depth += 2;
        for (int i = 0; i < arguments.size(); i++) {
            generate(arguments.get(i), i == arguments.size() - 1 ? LAST : PDL);
        }
    }

    private void operation(Node.Operation operation, Destination destination) {
        List<Node> arguments = operation.arguments();
        Opcode opcode = opcodeFor(operation.primitive());
        if (opcode != null && opcode.format() == Opcode.Format.UNARY) {
            code.emit(opcode, destination, operand(arguments.getFirst()));
        } else if (opcode != null && (opcode.format() == Opcode.Format.BINARY || destination == IGNORE)) {
            generate(arguments.getFirst(), PDL);
            code.emit(opcode, operand(arguments.getLast()));
            deliver(opcode.format() == Opcode.Format.BINARY ? destination : PDL);
        } else {
            for (Node argument : arguments) {
                generate(argument, PDL);
            }
            if (operation.primitive().name().equals("cons") && OPEN_CODE_CONS.isTrue()) {
                allocateCons(destination);
            } else {
                code.misc(operation.primitive(), arguments.size(), destination);
            }
        }
    }

    /** See {@link lispm.machine.OpenAllocation}. */
    private void allocateCons(Destination destination) {
        code.emit(Opcode.STORE_FREE, 1);
        code.emit(Opcode.STORE_FREE, 0);
        code.emit(Opcode.PUSH_FREE, 0);
        code.emit(Opcode.ADVANCE_FREE, 2);
        deliver(destination);
    }

    /** The instruction with an address that does the same as a primitive, if there is one. */
    private static @Nullable Opcode opcodeFor(Primitive primitive) {
        for (Opcode opcode : Opcode.values()) {
            boolean matches = switch (opcode.format()) {
                case UNARY -> opcode.mnemonic().equalsIgnoreCase(primitive.name());
                case BINARY, COMPARISON -> opcode.primitives().contains(primitive.name());
                default -> false;
            };
            if (matches) {
                return opcode;
            }
        }
        return null;
    }

    private void conditional(Node.If conditional, Destination destination) {
        if (conditional.test() instanceof Node.Constant constant) {
            generate(constant.value().isNil() ? conditional.otherwise() : conditional.then(), destination);
            return;
        }
        int before = depth;
        Label otherwise = new Label();
        Label end = new Label();
        branch(conditional.test(), false, otherwise);
        generate(conditional.then(), destination);
        if (destination != RETURN && !(destination == IGNORE && hasNoEffect(conditional.otherwise()))) {
            code.branch(Opcode.BR, end);
        }
        depth = before;
        code.place(otherwise);
        generate(conditional.otherwise(), destination);
        code.place(end);
    }

    private void connective(Node.Connective connective, Destination destination) {
        List<Node> forms = connective.forms();
        Label decided = new Label();
        for (Node form : forms.subList(0, forms.size() - 1)) {
            if (destination == IGNORE) {
                branch(form, !connective.stopsAtNil(), decided);
            } else {
                generate(form, PDL);
                code.branch(connective.stopsAtNil() ? Opcode.BR_NIL_POP : Opcode.BR_NOT_NIL_POP, decided);
                depth--;
            }
        }
        generate(forms.getLast(), destination);
        code.place(decided);
        if (forms.size() > 1) {
            release(destination);
        }
    }

    /** Branches if a node's truth is {@code sense}, and otherwise falls through. */
    void branch(Node test, boolean sense, Label target) {
        if (test instanceof Node.Connective connective) {
            Label decided = new Label();
            boolean deciding = !connective.stopsAtNil();
            for (Node form : connective.forms().subList(0, connective.forms().size() - 1)) {
                branch(form, deciding, deciding == sense ? target : decided);
            }
            branch(connective.forms().getLast(), sense, target);
            code.place(decided);
            return;
        }
        String predicate =
                test instanceof Node.Operation operation ? operation.primitive().name() : "";
        switch (predicate) {
            case "not" -> branch(((Node.Operation) test).arguments().getFirst(), !sense, target);
            case "atom", "listp" -> {
                setIndicators(((Node.Operation) test).arguments().getFirst());
                code.branch(predicate.equals("atom") == sense ? Opcode.BR_ATOM : Opcode.BR_NOT_ATOM, target);
            }
            default -> {
                setIndicators(test);
                code.branch(sense ? Opcode.BR_NOT_NIL : Opcode.BR_NIL, target);
            }
        }
    }

    private void setIndicators(Node node) {
        int before = depth;
        if (isAtomic(node)) {
            dispatch(node, IGNORE);
        } else {
            code.move(IGNORE, operand(node));
        }
        depth = before;
    }
}
