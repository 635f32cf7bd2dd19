package lispm.jit;

import static java.lang.constant.ConstantDescs.CD_double;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Set;
import lispm.machine.Step;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Writes arithmetic that has so far always been on flonums, on JVM doubles. Another type of operand, or a result that is
 * out of range, leaves for the interpreter.
 */
final class FlonumWriter {
    private static final ClassDesc MATH = ClassDesc.of(Math.class.getName());
    private static final MethodTypeDesc BINARY = MethodTypeDesc.of(CD_double, CD_double, CD_double);
    private static final int FLONUM = 1 << Type.FLONUM;
    private static final int FIXNUM = 1 << Type.FIXNUM;
    private static final Set<String> ARITHMETIC =
            Set.of("*plus", "*dif", "*times", "*quo", "1+", "1-", "minus", "abs", "sqrt", "float");
    private static final Set<String> OF_FLONUMS_ALONE = Set.of("si:*max", "si:*min", "fix");

    private final MethodWriter method;
    private final CodeBuilder body;
    private final SlotWriter slots;
    private final int index;
    private final Step step;
    private final SlotState state;
    private final Label wrongGuess;

    FlonumWriter(MethodWriter method, int index) {
        this.method = method;
        this.index = index;
        body = method.body;
        slots = method.slots;
        step = method.step(index);
        state = method.flow.before(index);
        wrongGuess = method.exits.wrongGuess(index);
    }

    /** Each operand must have had one type only. */
    static boolean suits(Step step) {
        String name = step.primitive().name();
        int secondTypes = step.count == 2 ? step.secondTypes : step.firstTypes;
        if (Comparisons.ifTrue(name) != null) {
            return (step.firstTypes | secondTypes) != FIXNUM && isSteady(step.firstTypes) && isSteady(secondTypes);
        }
        if (OF_FLONUMS_ALONE.contains(name)) {
            return step.firstTypes == FLONUM && secondTypes == FLONUM && isSteady(step.resultTypes);
        }
        return ARITHMETIC.contains(name)
                && step.resultTypes == FLONUM
                && isSteady(step.firstTypes)
                && isSteady(secondTypes);
    }

    private static boolean isSteady(int types) {
        return types == FLONUM || types == FIXNUM;
    }

    void write() {
        String name = step.primitive().name();
        for (int i = 0; i < step.count; i++) {
            if (!state.unboxed().get(step.source + i)) {
                slots.requireType(step.source + i, state, isFixnum(i) ? Type.FIXNUM : Type.FLONUM, wrongGuess);
            }
        }
        Opcode ifTrue = Comparisons.ifTrue(name);
        if (ifTrue != null) {
            compare(ifTrue);
        } else if (name.equals("fix")) {
            Support.call(operand(0), "isInFixnumRange").ifeq(wrongGuess);
            Support.call(operand(0), "floor");
            slots.store(step.result);
        } else {
            compute(name);
        }
    }

    /** A comparison is exact, so a fixnum must be one that a double can hold. */
    private void compare(Opcode ifTrue) {
        for (int i = 0; i < step.count; i++) {
            if (isFixnum(i) && !state.unboxed().get(step.source + i)) {
                Support.call(slots.load(step.source + i, state), "convertsExactly")
                        .ifeq(wrongGuess);
            }
        }
        operands(0).dcmpl();
        method.conclude(index, ifTrue);
    }

    private void compute(String name) {
        switch (name) {
            case "*plus", "1+" -> check(operands(1).dadd(), false);
            case "*dif", "1-" -> check(operands(1).dsub(), false);
            case "*times" -> check(operands(1).dmul(), true);
            case "*quo" -> check(operands(1).ddiv(), true);
            case "sqrt" -> check(callMath(name), false);
            case "abs" -> callMath(name);
            case "si:*max" -> operands(0).invokestatic(MATH, "max", BINARY);
            case "si:*min" -> operands(0).invokestatic(MATH, "min", BINARY);
            case "minus" -> operand(0).dneg();
            default -> operand(0);
        }
        slots.storeDouble(step.result);
    }

    private boolean isFixnum(int number) {
        return (number == 0 ? step.firstTypes : step.secondTypes) == FIXNUM;
    }

    private CodeBuilder operand(int number) {
        int slot = step.source + number;
        if (state.unboxed().get(slot)) {
            return slots.loadDouble(slot);
        }
        slots.load(slot, state);
        return isFixnum(number) ? body.loadConstant(Word.TAG_BITS).lshr().l2d() : Support.call(body, "unbox");
    }

    private CodeBuilder operands(double implied) {
        operand(0);
        return step.count == 2 ? operand(1) : body.loadConstant(implied);
    }

    private CodeBuilder callMath(String function) {
        return operand(0).invokestatic(MATH, function, MethodTypeDesc.of(CD_double, CD_double));
    }

    /** Lets through a result that is in range, or is a true zero. A product is one only if an operand was zero. */
    private void check(CodeBuilder computed, boolean mayUnderflowToZero) {
        int result = body.allocateLocal(TypeKind.DOUBLE);
        Label good = body.newLabel();
        Support.call(computed.dstore(result).dload(result), "isOrdinary").ifne(good);
        body.dload(result).dconst_0().dcmpl().ifne(wrongGuess);
        for (int i = 0; mayUnderflowToZero && i < step.count; i++) {
            operand(i).dconst_0().dcmpl().ifeq(good);
        }
        if (mayUnderflowToZero) {
            body.goto_(wrongGuess);
        }
        body.labelBinding(good).dload(result);
    }
}
