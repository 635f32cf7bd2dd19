package lispm.micro.hardware;

/** A macroinstruction is 18 bits: an opcode (10) and an operand (8). The low half of a word comes first. */
public final class Macroinstruction {
    public static final int BITS = 18;
    public static final int OPERAND_BITS = 8;
    public static final int OPERAND_MASK = (1 << OPERAND_BITS) - 1;

    /** An address operand from this up counts from the stack pointer, which the highest addresses. */
    public static final int FIRST_STACK_ADDRESS = 0200;

    /** How the IFU treats an opcode. MIC files hold the ordinals. */
    public enum Branching {
        NONE,
        BRANCH,
        BRANCH_IF,
        BRANCH_IF_NOT
    }

    private Macroinstruction() {}

    public static int of(int opcode, int operand) {
        return opcode << OPERAND_BITS | operand;
    }

    public static int opcode(int instruction) {
        return instruction >>> OPERAND_BITS;
    }

    public static int inWord(long word, int halfword) {
        return (int) (word >>> (halfword & 1) * BITS) & (1 << BITS) - 1;
    }

    /** Adds an offset as the micro PC-ADD does: no carry leaves the halfword bit, and a negative offset flips it. */
    public static int branchTarget(int halfword, int offset) {
        return (halfword >> 1) + (offset >> 1) << 1 | (halfword ^ offset ^ offset >>> Integer.SIZE - 1) & 1;
    }

    /** The inverse of {@link #branchTarget}. */
    public static int branchOffset(int halfword, int target) {
        int words = (target >> 1) - (halfword >> 1);
        return words << 1 | (halfword ^ target ^ words >>> Integer.SIZE - 1) & 1;
    }
}
