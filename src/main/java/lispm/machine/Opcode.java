package lispm.machine;

import java.util.List;

/**
 * The macrocode instructions. Worlds and QFASL files hold the ordinals: add new ones at the end. Most are defined by
 * the primitives that they apply, in order, to their operands.
 */
public enum Opcode {
    MOVE("MOVE", Format.UNARY),
    /** Opens a call. Sending the last argument to D-LAST makes it, and its result goes to this destination. */
    CALL("CALL", Format.CALL),
    CALL0("CALL0", Format.CALL),
    CAR("CAR", Format.UNARY, "car"),
    CDR("CDR", Format.UNARY, "cdr"),
    CAAR("CAAR", Format.UNARY, "car", "car"),
    CADR("CADR", Format.UNARY, "cdr", "car"),
    CDAR("CDAR", Format.UNARY, "car", "cdr"),
    CDDR("CDDR", Format.UNARY, "cdr", "cdr"),

    ADD("+", Format.BINARY, "*plus"),
    SUBTRACT("-", Format.BINARY, "*dif"),
    MULTIPLY("*", Format.BINARY, "*times"),
    DIVIDE("/", Format.BINARY, "*quo"),
    LOGAND("LOGAND", Format.BINARY, "si:*logand"),
    LOGXOR("LOGXOR", Format.BINARY, "si:*logxor"),
    LOGIOR("LOGIOR", Format.BINARY, "si:*logior"),

    EQUAL_NUMBERS("=", Format.COMPARISON, "si:*="),
    GREATER(">", Format.COMPARISON, "si:*>"),
    LESS("<", Format.COMPARISON, "si:*<"),
    EQ("EQ", Format.COMPARISON, "eq"),

    SETE_CDR("SETE-CDR", Format.UPDATE, "cdr"),
    SETE_CDDR("SETE-CDDR", Format.UPDATE, "cdr", "cdr"),
    SETE_INCREMENT("SETE-1+", Format.UPDATE, "1+"),
    SETE_DECREMENT("SETE-1-", Format.UPDATE, "1-"),

    POP("POP", Format.ADDRESS),
    MOVEM("MOVEM", Format.ADDRESS),
    BIND_NIL("BIND-NIL", Format.ADDRESS),
    BIND_POP("BIND-POP", Format.ADDRESS),
    SET_NIL("SET-NIL", Format.ADDRESS),
    SET_ZERO("SET-ZERO", Format.ADDRESS),
    /** Pushes a locative to a variable that lives in a cell. */
    PUSH_E("PUSH-E", Format.ADDRESS),
    /** Moves a variable to a new heap cell, so that a closure or a locative can outlive the frame. */
    MAKE_CELL("MAKE-CELL", Format.UPDATE, "si:%make-cell"),

    BR("BR", Format.BRANCH),
    BR_NIL("BR-NIL", Format.BRANCH),
    BR_NOT_NIL("BR-NOT-NIL", Format.BRANCH),
    BR_ATOM("BR-ATOM", Format.BRANCH, "atom"),
    BR_NOT_ATOM("BR-NOT-ATOM", Format.BRANCH, "listp"),
    /** Branches with nil left on the stack, or else pops. */
    BR_NIL_POP("BR-NIL-POP", Format.BRANCH),
    BR_NOT_NIL_POP("BR-NOT-NIL-POP", Format.BRANCH),
    /** Branches unless the indicators show an optional argument that was left out. */
    BR_SUPPLIED("BR-SUPPLIED", Format.BRANCH, "si:%supplied-p"),
    /** Until the top word of the stack is popped, a throw goes to the target, with that word on top again. */
    ON_THROW("ON-THROW", Format.BRANCH),

    /** Applies a primitive, a constant of the FEF, to words from the stack. */
    MISC("(MISC)", Format.MISCELLANEOUS),
    PUSH_NUMBER("PUSH-NUMBER", Format.COUNT),
    UNBIND("(MISC) UNBIND", Format.COUNT),
    POP_PDL("(MISC) POP-PDL", Format.COUNT),
    /** Removes words from under the top one. */
    SHRINK_PDL("(MISC) SHRINK-PDL-SAVE-TOP", Format.COUNT),
    /** Replaces the outcome on top of the stack by so many of its values. */
    SPREAD_VALUES("(MISC) SPREAD-VALUES", Format.COUNT),

    /** Pops into the word at an offset from the free pointer. This and the next two make an {@link OpenAllocation}. */
    STORE_FREE("STORE-FREE", Format.COUNT),
    /** Pushes a list pointer to the word at an offset from it. */
    PUSH_FREE("PUSH-FREE", Format.COUNT),
    ADVANCE_FREE("ADVANCE-FREE", Format.COUNT);

    /** The fields that an instruction has, and what it does with them. */
    public enum Format {
        /** From an address to a destination. */
        UNARY,
        /** A function's address, and the destination of its result. */
        CALL,
        /** Replaces the top of the stack, with an address as the second operand. */
        BINARY,
        /** Pops the first operand, addresses the second, and sets the indicators. */
        COMPARISON,
        /** Reads an address and writes it back. */
        UPDATE,
        ADDRESS,
        BRANCH,
        MISCELLANEOUS,
        COUNT
    }

    private final String mnemonic;
    private final Format format;
    private final List<String> primitives;

    Opcode(String mnemonic, Format format, String... primitives) {
        this.mnemonic = mnemonic;
        this.format = format;
        this.primitives = List.of(primitives);
    }

    public String mnemonic() {
        return mnemonic;
    }

    public Format format() {
        return format;
    }

    public boolean hasAddress() {
        return format != Format.BRANCH && format != Format.MISCELLANEOUS && format != Format.COUNT;
    }

    public List<String> primitives() {
        return primitives;
    }
}
