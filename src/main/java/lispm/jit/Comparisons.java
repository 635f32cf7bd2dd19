package lispm.jit;

import java.lang.classfile.Opcode;
import org.jspecify.annotations.Nullable;

/** The numeric predicates that are a comparison of two operands, or of one with zero. */
final class Comparisons {
    private Comparisons() {}

    /** The branch that is taken on the result of that comparison when a primitive is true; null for other primitives. */
    static @Nullable Opcode ifTrue(String primitive) {
        return switch (primitive) {
            case "si:*=", "zerop" -> Opcode.IFEQ;
            case "si:*<", "minusp" -> Opcode.IFLT;
            case "si:*>", "plusp" -> Opcode.IFGT;
            case "si:*<=" -> Opcode.IFLE;
            case "si:*>=" -> Opcode.IFGE;
            default -> null;
        };
    }
}
