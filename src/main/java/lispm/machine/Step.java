package lispm.machine;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One small operation on the words of a frame, which are called slots. Each macrocode instruction is a few steps (see
 * {@link Decoder}), so the interpreter and the JIT need to know only these. A step also carries what the interpreter has
 * seen it do. It is one class with open fields, not a sealed family, because the interpreter's dispatch must be cheap
 * before HotSpot has compiled anything.
 */
public final class Step implements Cloneable {
    /** For {@link #handler}: the frame passes a throw on to its caller. For {@link #offset}: there is no such constant. */
    public static final int NONE = -1;

    /** The operations. */
    public enum Kind {
        /** {@code result} gets {@code source}. */
        MOVE,
        /** {@code result} gets {@code word}, which never moves. */
        IMMEDIATE,
        /** {@code result} gets the FEF's constant at {@code offset}. */
        CONSTANT,
        /** {@code result} gets the outcome of {@code primitive} on {@code count} slots from {@code source}. */
        PRIMITIVE,
        /**
         * {@code result} gets the outcome of the frame at {@code source}, which has {@code count} arguments. Its function
         * is in place, or else is the definition of the symbol at {@code offset}.
         */
        CALL,
        JUMP,
        /** Goes to {@code target} if {@code source} is nil. */
        IF_NIL,
        IF_NOT_NIL,
        /** A safepoint, with every slot below {@code source} in use. */
        POLL,
        /** A place in an {@link OpenAllocation} where the interpreter may stop. That ends before {@code target}. */
        PREEMPTION,
        RETURN
    }

    public final Kind kind;
    public int result;
    public int source;
    public int count;
    public long word;
    public int offset = NONE;
    public int target;
    /** Where a throw out of this step goes. */
    public int handler = NONE;
    /** Whether {@link Values#MULTIPLE} is stored as it is, rather than replaced by the first value. */
    public boolean keepsValues;
    /** The macrocode instruction that this step is part of. */
    public int pc;

    @Nullable
    Primitive primitive;

    public int executions;

    /** The turns of the loop that begins here, as they count towards translating it. */
    public int heat;

    /** How often a branch has gone to its target. */
    public int jumps;
    /** For each of a primitive's first two arguments, and its result, a bit for every type that it has had. */
    public int firstTypes;

    public int secondTypes;
    public int resultTypes;
    /** How often a primitive has returned the cell after its argument, as the cdr of a compact list is. */
    public int nextCells;

    /** The header of the array from which {@code ar-1} last read a fixnum, or zero. */
    public long arrayHeader;

    /**
     * The functions that a computed call or {@code apply} has run, or that a named call has passed; or the instances that a
     * primitive has had as its first argument.
     */
    public @Nullable Receivers receivers;
    /** Which of its own function's arguments a computed call runs; or which argument of a named call has been a function. */
    public int functionalArgument = NONE;

    /** How many translations have been dropped for guessing wrongly here. */
    public int mispredictions;

    public Step(Kind kind) {
        this.kind = kind;
    }

    /** A step that replaces some slots by a primitive's result. */
    public static Step applying(Primitive primitive, int first, int count) {
        Step step = new Step(Kind.PRIMITIVE);
        step.primitive = primitive;
        step.result = first;
        step.source = first;
        step.count = count;
        return step;
    }

    /** A copy for a frame that begins some slots further on. */
    public Step shifted(int slots) {
        try {
            Step copy = (Step) clone();
            copy.result += slots;
            copy.source += slots;
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    public Primitive primitive() {
        return Objects.requireNonNull(primitive);
    }

    /** Whether the step calls its first operand on the others, the last of which is a list of further arguments. */
    public boolean spreads() {
        return primitive != null && primitive.spreads() && count >= 2;
    }

    /** The slot at which the frame of the function that the step calls begins. */
    public int calleeFrame() {
        return kind == Kind.CALL ? source : source + count;
    }

    public boolean isBranch() {
        return kind == Kind.JUMP || kind == Kind.IF_NIL || kind == Kind.IF_NOT_NIL;
    }

    /** The fraction of its runs on which the step has gone to its target. A test that has never run counts as even. */
    public double shareTaken() {
        return kind == Kind.JUMP ? 1 : isBranch() ? (jumps + 1.0) / (executions + 2.0) : 0;
    }

    public boolean fallsThrough() {
        return kind != Kind.JUMP && kind != Kind.RETURN;
    }

    void noteReceiver(long receiver, long firstArgument, int argumentCount) {
        if (receivers == null) {
            receivers = new Receivers();
        }
        receivers.note(receiver, firstArgument, argumentCount);
    }
}
