package lispm.jit;

import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Set;
import lispm.machine.Step;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * The cases in line for fixnums, which add and compare with their tags on. Overflow is an ArithmeticException, which
 * HotSpot tests with one instruction; where one has happened, the next translation calls the primitive instead.
 */
final class FixnumCases {
    private static final ClassDesc MATH = ClassDesc.of(Math.class.getName());
    private static final MethodTypeDesc BINARY = MethodTypeDesc.of(CD_long, CD_long, CD_long);
    private static final int FIXNUM = 1 << Type.FIXNUM;
    private static final Set<String> ARITHMETIC = Set.of(
            "si:*logand",
            "si:*logior",
            "si:*logxor",
            "si:*max",
            "si:*min",
            "*plus",
            "1+",
            "*dif",
            "1-",
            "minus",
            "*times",
            "*quo",
            "remainder",
            "ash");

    private final LeafWriter leaf;
    private final CodeBuilder body;

    FixnumCases(LeafWriter leaf) {
        this.leaf = leaf;
        this.body = leaf.body;
    }

    /** Whether a step has a case here, and has never needed any other. */
    static boolean suits(Step step) {
        String name = step.primitive().name();
        boolean onlyFixnums = step.firstTypes == FIXNUM && (step.count == 1 || step.secondTypes == FIXNUM);
        return onlyFixnums
                && (Comparisons.ifTrue(name) != null || (step.resultTypes == FIXNUM && ARITHMETIC.contains(name)));
    }

    /** Leaves the primitive's result on the JVM stack, or writes nothing and returns false. */
    boolean write(String primitive) {
        Opcode ifTrue = Comparisons.ifTrue(primitive);
        if (ifTrue != null) {
            operands(0).lcmp();
            leaf.setTruth(ifTrue);
            return true;
        }
        if ((leaf.step.resultTypes & ~FIXNUM) != 0 || leaf.step.mispredictions > 0) {
            return false;
        }
        switch (primitive) {
            case "si:*logand" -> operands(0).land();
            case "si:*logior" -> operands(0).lor();
            case "si:*logxor" -> operands(0).lxor();
            case "si:*max" -> operands(0).invokestatic(MATH, "max", BINARY);
            case "si:*min" -> operands(0).invokestatic(MATH, "min", BINARY);
            case "remainder" -> {
                operands(0);
                leaf.guarded(body::lrem);
            }
            case "*quo" -> {
                operands(0);
                leaf.guarded(() -> Support.call(body, "quotient"));
            }
            case "ash" -> {
                operands(0);
                leaf.guarded(() -> Support.call(body, "shift"));
            }
            case "*plus", "1+" -> exactly(operands(1), "addExact");
            case "*dif", "1-" -> exactly(operands(1), "subtractExact");
            case "minus" -> exactly(operands(-1).loadConstant(Word.TAG_BITS).lshr(), "multiplyExact");
            case "*times" -> exactly(operands(0).loadConstant(Word.TAG_BITS).lshr(), "multiplyExact");
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Pushes two fixnums: the operands, with an implied second one if there is only one. */
    private CodeBuilder operands(int implied) {
        for (int i = 0; i < leaf.step.count; i++) {
            leaf.requireType(i, Type.FIXNUM);
        }
        leaf.operand(0);
        return leaf.step.count == 2 ? leaf.operand(1) : body.loadConstant(Word.fixnum(implied));
    }

    private void exactly(CodeBuilder operands, String operation) {
        leaf.guarded(() -> operands.invokestatic(MATH, operation, BINARY));
    }
}
