package lispm.jit;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_void;
import static lispm.memory.Word.NIL;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import lispm.machine.Primitive;
import lispm.machine.Step;
import org.jspecify.annotations.Nullable;

/**
 * Writes a primitive that cannot reach a safepoint: its commonest case in line, if it has one, and otherwise a plain call
 * of its Java method. The method is the definition; a case in line only does the same sooner.
 */
final class LeafWriter {
    final CodeBuilder body;
    final SlotWriter slots;
    final Step step;

    private final MethodWriter method;
    private final int index;
    private final Primitive primitive;
    private final int operands;
    private final SlotState state;
    private final MethodTypeDesc signature;
    private final Label done;
    private @Nullable Label generalCase;

    /** How the int that a predicate leaves on the JVM stack shows that it is true. */
    private Opcode ifTrue = Opcode.IFNE;

    LeafWriter(MethodWriter method, int index) {
        this.method = method;
        this.index = index;
        body = method.body;
        slots = method.slots;
        step = method.step(index);
        primitive = method.flow.plan(index).requirePrimitive();
        operands = method.flow.plan(index).operands();
        state = method.flow.before(index);
        signature = MethodTypeDesc.ofDescriptor(primitive.declaration().descriptor());
        done = body.newLabel();
    }

    void write() {
        CallWriter.guardDefinition(method, index);
        boolean anyUnboxed =
                !state.unboxed().get(operands, operands + step.count).isEmpty();
        if (anyUnboxed
                || !(new ListCases(this).write(primitive.name()) || new FixnumCases(this).write(primitive.name()))) {
            callMethod();
        }
        body.labelBinding(done);
        if (isPredicate()) {
            method.conclude(index, ifTrue);
        } else if (primitive.has(Primitive.RETURNS_MARKERS)) {
            method.receive(index);
        } else {
            slots.store(step.result);
        }
    }

    private boolean isPredicate() {
        return signature.returnType().equals(CD_boolean);
    }

    CodeBuilder operand(int number) {
        return slots.load(operands + number, state);
    }

    /** Pushes an int that is zero if an operand has a type. */
    CodeBuilder compareType(int number, int type) {
        return slots.compareType(operands + number, state, type);
    }

    void requireType(int number, int type) {
        compareType(number, type).ifne(generalCase());
    }

    void setTruth(Opcode branchIfTrue) {
        ifTrue = branchIfTrue;
    }

    void guarded(Runnable code) {
        method.guarded(index, code);
    }

    /** Where a case in line goes, with nothing on the JVM stack, when it does not apply. */
    Label generalCase() {
        if (generalCase == null) {
            generalCase = method.rarely(() -> {
                callMethod();
                if (isPredicate() && ifTrue != Opcode.IFNE) {
                    imitateComparison();
                }
                body.goto_(done);
            });
        }
        return generalCase;
    }

    /** Turns a boolean into an int that {@link #ifTrue} treats the same way. */
    private void imitateComparison() {
        switch (ifTrue) {
            case IFEQ, IFGE -> body.iconst_1().isub();
            case IFLT -> body.ineg();
            case IFLE -> body.iconst_1().ixor();
            default -> {}
        }
    }

    private void callMethod() {
        Primitive.Declaration declaration = primitive.declaration();
        int spread = declaration.required() + declaration.optional();
        if (primitive.has(Primitive.HAS_REST)) {
            slots.spillRange(operands, step.count, state);
        }
        if (step.kind == Step.Kind.CALL) {
            // An ordinary primitive may use the PDL for itself; an instruction may not.
            Support.call(slots.address(operands + step.count), "setStackPointer");
        }
        guarded(() -> {
            for (int i = 0; i < spread; i++) {
                if (i < step.count) {
                    operand(i);
                } else {
                    body.loadConstant(NIL);
                }
            }
            if (primitive.has(Primitive.HAS_REST)) {
                Support.call(
                        slots.address(operands + spread).loadConstant(Math.max(0, step.count - spread)), "arguments");
            }
            body.invokestatic(ClassDesc.of(declaration.owner()), declaration.method(), signature);
        });
        if (signature.returnType().equals(CD_void)) {
            body.loadConstant(NIL);
        }
    }
}
