package lispm.compiler;

import static lispm.machine.Instruction.Destination.IGNORE;
import static lispm.machine.Instruction.Destination.PDL;
import static lispm.machine.Instruction.Destination.RETURN;
import static lispm.machine.Instruction.Destination.VALUES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lispm.compiler.Assembler.Label;
import lispm.machine.Instruction.Address;
import lispm.machine.Instruction.Base;
import lispm.machine.Instruction.Destination;
import lispm.machine.Opcode;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * Generates everything that leaves a stretch of code: unbinding, catches, and the exits of progs. A near exit is a
 * branch, after undoing what it crosses. A far one throws a tag number or a list of values to the prog's own catch.
 */
final class ExitGenerator {
    /** Entries on the special PDL: so many bindings, under any number of entries above a mark. */
    private record Extent(int bindings, @Nullable Address mark) {}

    /** A place that code can branch to, with the stack depth and the number of extents that it expects. */
    private record Landing(Label label, int depth, int extents) {}

    private record Target(Landing end, Destination destination, List<Landing> tags) {}

    private final Generator generator;
    private final Assembler code;
    private final List<Extent> extents = new ArrayList<>();
    private final Map<Block, Target> targets = new HashMap<>();

    ExitGenerator(Generator generator) {
        this.generator = generator;
        this.code = generator.code;
    }

    /** Generates a body inside some bindings that have just been made, and then undoes them. */
    void withBindings(int bindings, boolean dynamic, Node body, Destination destination) {
        if (bindings == 0 && !dynamic) {
            generator.generate(body, destination);
            return;
        }
        Address mark = dynamic ? code.newLocal(Word.NIL) : null;
        if (mark != null) {
            code.misc("si:%special-pdl-index", PDL);
            code.emit(Opcode.POP, mark);
        }
        extents.add(new Extent(bindings, mark));
        generator.generate(body, Generator.holding(destination));
        undo(extents.removeLast());
        generator.release(destination);
    }

    private void undo(Extent extent) {
        if (extent.mark() != null) {
            code.move(PDL, extent.mark());
            code.misc("si:%unbind-to-index", IGNORE);
        }
        if (extent.bindings() > 0) {
            code.emit(Opcode.UNBIND, extent.bindings());
        }
    }

    private Landing here() {
        return new Landing(new Label(), generator.depth, extents.size());
    }

    /** Branches to a landing, keeping the top word of the stack if {@code withValue}. */
    private void jump(Landing landing, boolean withValue) {
        for (Extent extent : extents.subList(landing.extents(), extents.size()).reversed()) {
            undo(extent);
        }
        int excess = generator.depth - landing.depth() - (withValue ? 1 : 0);
        if (excess > 0) {
            code.emit(withValue ? Opcode.SHRINK_PDL : Opcode.POP_PDL, excess);
        }
        code.branch(Opcode.BR, landing.label());
    }

    /** Makes the mark on top of the stack govern throws until it is popped. */
    private void openHandler(Label handler) {
        code.branch(Opcode.ON_THROW, handler);
        extents.add(new Extent(0, new Address(Base.PDL, generator.depth - 1)));
    }

    void catching(Node.Catch catching, Destination destination) {
        Label handler = new Label();
        Label end = new Label();
        generator.generate(catching.tag(), PDL);
        code.misc("si:%catch-open", PDL);
        openHandler(handler);
        generator.generate(catching.body(), PDL);
        extents.removeLast();
        code.misc("si:%catch-close", destination);
        code.branch(Opcode.BR, end);
        code.place(handler);
        receiveThrow(Generator.holding(destination));
        generator.release(destination);
        code.place(end);
    }

    /** If {@code *unwind-stack} gave an action, its value takes the place of those thrown. */
    private void receiveThrow(Destination destination) {
        Label received = new Label();
        code.misc("si:%catch-landing", destination);
        code.misc("si:%unwind-action-p", IGNORE);
        code.branch(Opcode.BR_NIL, received);
        if (Generator.pushes(destination)) {
            code.emit(Opcode.POP_PDL, 1);
        }
        code.misc("si:%perform-unwind-action", destination);
        code.place(received);
    }

    void unwindProtect(Node.UnwindProtect protection, Destination destination) {
        Label handler = new Label();
        Label cleanup = new Label();
        code.misc("si:%special-pdl-index", PDL);
        generator.depth++;
        code.branch(Opcode.ON_THROW, handler);
        generator.generate(protection.form(), VALUES);
        code.misc("si:%suspend-values", PDL);
        generator.depth--;
        code.branch(Opcode.BR, cleanup);
        code.place(handler);
        code.misc("si:%suspend-throw", PDL);
        code.place(cleanup);
        generator.generate(protection.cleanup(), IGNORE);
        code.misc("si:%resume", destination);
    }

    void prog(Node.Prog prog, Destination destination) {
        Block block = prog.block();
        Landing end = here();
        Label reentry = new Label();
        Label handler = new Label();
        Address resumption = block.hasFarExits ? openFarExits(block, reentry, handler) : Address.NIL;
        List<Landing> tags = new ArrayList<>();
        for (int number = 0; number < block.tags.size(); number++) {
            tags.add(here());
            if (block.hasFarExits) {
                code.move(PDL, resumption);
                code.emit(Opcode.EQ, code.constant(Word.fixnum(number)));
                code.branch(Opcode.BR_NOT_NIL, tags.getLast().label());
            }
        }
        Target target = new Target(end, destination, tags);
        targets.put(block, target);
        for (Node statement : prog.statements()) {
            if (statement instanceof Node.Tag tag) {
                code.place(tags.get(tag.number()).label());
            } else {
                generator.generate(statement, IGNORE);
            }
        }
        leave(target, Analyzer.constant(Word.NIL));
        if (block.hasFarExits) {
            extents.removeLast();
            receiveFarExit(resumption, reentry, handler, Generator.holding(destination));
        }
        code.place(end.label());
        generator.release(destination);
    }

    /** Returns the local that holds what the last far exit threw. */
    private Address openFarExits(Block block, Label reentry, Label handler) {
        Address resumption = code.newLocal(Word.NIL);
        code.emit(Opcode.SET_NIL, resumption);
        generator.generate(Analyzer.operation("ncons", Analyzer.constant(Word.NIL)), PDL);
        generator.variables.popInto(block.exitTag);
        code.place(reentry);
        generator.generate(new Node.Reference(block.exitTag), PDL);
        code.misc("si:%exit-open", PDL);
        openHandler(handler);
        return resumption;
    }

    private void receiveFarExit(Address resumption, Label reentry, Label handler, Destination destination) {
        code.place(handler);
        code.misc("si:%catch-landing", PDL);
        code.emit(Opcode.MOVEM, resumption);
        code.misc("fixnump", IGNORE);
        code.branch(Opcode.BR_NOT_NIL, reentry);
        code.move(PDL, resumption);
        code.misc("values-list", destination);
    }

    void go(Node.Go go) {
        if (go.far()) {
            throwTo(go.block(), Analyzer.constant(Word.fixnum(go.tag())));
        } else {
            jump(Objects.requireNonNull(targets.get(go.block())).tags().get(go.tag()), false);
        }
    }

    void leave(Node.Return exit) {
        if (exit.far()) {
            throwTo(exit.block(), new Node.ValueList(exit.value()));
        } else {
            leave(Objects.requireNonNull(targets.get(exit.block())), exit.value());
        }
    }

    private void leave(Target target, Node value) {
        if (target.destination() == RETURN && extents.isEmpty()) {
            generator.generate(value, RETURN);
        } else {
            Destination destination = Generator.holding(target.destination());
            generator.generate(value, destination);
            jump(target.end(), Generator.pushes(destination));
        }
    }

    /** The throw never returns a value; the destination only tells the decoder that nothing follows. */
    private void throwTo(Block block, Node payload) {
        generator.generate(Analyzer.operation("si:%exit", new Node.Reference(block.exitTag), payload), RETURN);
    }
}
