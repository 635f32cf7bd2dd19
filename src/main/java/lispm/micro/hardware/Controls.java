package lispm.micro.hardware;

/** The values of the fields that choose among operations. MIC files hold the ordinals. */
public final class Controls {
    private Controls() {}

    /** Where the next microinstruction comes from. The successor of an address is the address after it. */
    public enum Sequencer {
        SUCCESSOR,
        JUMP,
        /** Goes to the next-address field, and returns to the successor. */
        CALL,
        /** Goes to the successor and returns to its twin, which leaves the next-address field free. */
        CALL_SUCCESSOR,
        RETURN,
        TAKE_DISPATCH,
        /** Goes to the next-address field, and returns to the NPC. */
        CALL_AND_DISPATCH,
        CALL_CTOS;

        public boolean calls() {
            return this == CALL || this == CALL_SUCCESSOR || this == CALL_AND_DISPATCH || this == CALL_CTOS;
        }
    }

    /** The inputs of the condition multiplexor. */
    public enum Condition {
        ALWAYS,
        ALU_ZERO_28,
        ALU_ZERO,
        /** The ALU gives zero, and its operands agree in the two bits above it. */
        ALU_ZERO_34,
        ALU_ONES,
        ALU_CARRY_28,
        ALU_CARRY,
        ALU_31,
        /** The signed result is negative, even if it overflowed. */
        ALU_NEGATIVE,
        ALUB_0,
        YBUS_31,
        TYPE_CONDITION,
        CDR_CODE_0,
        CDR_CODE_1,
        CDR_CODE_2,
        CDR_CODE_3,
        SEQUENCE_BREAK,
        TRACE_FLAG_1,
        TRACE_FLAG_2,
        LBUS_DEV_COND,
        MAP_LOAD_SUCCESSFUL,
        CONDEMNED_TEMPORARY
    }

    /** What the condition decides. A skip goes to the twin of the next address when the condition is false. */
    public enum ConditionUse {
        NONE,
        SKIP,
        TRAP_IF_TRUE,
        TRAP_IF_FALSE
    }

    /** The sources of the Abus. */
    public enum Abus {
        AMEM,
        MEMORY_DATA,
        MEMORY_DATA_HELD,
        MEMORY_DATA_ADVANCE,
        MEMORY_DATA_HELD_ADVANCE,
        BLOCK_MEMORY_DATA,
        BLOCK_MEMORY_DATA_ADVANCE,
        STACK_POINTER,
        FRAME_POINTER,
        VMA,
        PC,
        MAP,
        LBUS,
        CONTROL_STACK;

        public boolean isMemoryData() {
            return compareTo(MEMORY_DATA) >= 0 && compareTo(BLOCK_MEMORY_DATA_ADVANCE) <= 0;
        }

        public boolean advances() {
            return this == MEMORY_DATA_ADVANCE || this == MEMORY_DATA_HELD_ADVANCE || this == BLOCK_MEMORY_DATA_ADVANCE;
        }
    }

    /** What an offset into the stack buffer counts from. */
    public enum Base {
        STACK_POINTER,
        FRAME_POINTER,
        XBAS,
        MACROCODE
    }

    /** The sources of the Bbus. */
    public enum Bbus {
        BMEM,
        MACRO_UNSIGNED_IMMEDIATE,
        MACRO_SIGNED_IMMEDIATE
    }

    /** What B memory is written from. */
    public enum BmemInput {
        OBUS,
        XBUS
    }

    /** The sources of the Xbus, which feeds the ALU. */
    public enum Xbus {
        ABUS,
        BBUS,
        PRODUCT
    }

    /** The sources of the Ybus, which feeds the shifter. */
    public enum Ybus {
        BBUS,
        ABUS,
        CROCKS_1,
        CROCKS_2
    }

    /** The functions of the ALU, on the Xbus and the output of the shifter. */
    public enum Alu {
        XBUS("XBUS"),
        ALUB("ALUB"),
        /** The shifter's byte, and the Xbus around it. */
        MERGE("MERGE"),
        INCREMENT("X+1"),
        DECREMENT("X-1"),
        SUM("X+Y"),
        SUM_PLUS_ONE("X+Y+1"),
        DIFFERENCE("X-Y"),
        DIFFERENCE_MINUS_ONE("X-Y-1"),
        CHECKED_SUM("X+Y-OVERFLOW"),
        CHECKED_DIFFERENCE("X-Y-OVERFLOW"),
        AND("AND"),
        IOR("IOR"),
        XOR("XOR"),
        NAND("NAND"),
        ANDC2("ANDC2");

        private final String symbol;

        Alu(String symbol) {
            this.symbol = symbol;
        }

        public String symbol() {
            return symbol;
        }

        public boolean usesX() {
            return this != ALUB;
        }

        public boolean usesY() {
            return this != XBUS && this != INCREMENT && this != DECREMENT;
        }

        public boolean checksOverflow() {
            return this == CHECKED_SUM || this == CHECKED_DIFFERENCE;
        }
    }

    /** Both rotate left; a deposit moves the mask too. */
    public enum ByteFunction {
        LDB,
        DPB
    }

    /** Where the cdr code of the Obus comes from. */
    public enum CdrSource {
        /** The Abus if it reaches the ALU, or else the Bbus. */
        OPERAND,
        ABUS,
        BBUS,
        /** Bits 7 and 6 of the Bbus. */
        BBUS_TAG,
        CDR_NEXT,
        CDR_NIL,
        CDR_NORMAL,
        CDR_SPARE
    }

    /** Where the two high bits of the type of the Obus come from. */
    public enum TypeSource {
        OPERAND,
        ABUS,
        BBUS,
        /** Bits 5 to 0 of the Bbus, which replace all six bits. */
        BBUS_TAG,
        /** Bits 5 and 4 of the Bbus. */
        BBUS_HIGH_TAG,
        DTP_FIX,
        DTP_FLOAT,
        PC
    }

    /** The operations of the memory control. */
    public enum Memory {
        NONE,
        LOAD_VMA,
        LOAD_PC,
        READ,
        /** A read that checks for permission to write. */
        READ_WRITE,
        READ_PHYSICAL,
        READ_PHTC,
        READ_FIRST_BLOCK,
        READ_BLOCK,
        READ_DMA,
        INSTRUCTION_FETCH,
        WRITE,
        WRITE_PHYSICAL,
        WRITE_PHTC,
        WRITE_BLOCK,
        WRITE_DMA;

        public boolean starts() {
            return compareTo(READ) >= 0;
        }

        /** Whether it brings data to the processor. */
        public boolean reads() {
            return starts() && compareTo(READ_BLOCK) <= 0;
        }

        public boolean writes() {
            return compareTo(WRITE) >= 0;
        }

        public boolean isPhysical() {
            return this == READ_PHYSICAL || this == WRITE_PHYSICAL || this == READ_DMA || this == WRITE_DMA;
        }

        public boolean continuesBlock() {
            return this == READ_BLOCK || this == WRITE_BLOCK;
        }
    }

    /** The map that is written. */
    public enum MapWrite {
        MAP_A,
        MAP_B,
        BOTH_MAPS,
        LRU_MAP,
        GC_MAP
    }

    /** How the stack pointer counts. */
    public enum Count {
        NONE,
        INCREMENT,
        DECREMENT
    }

    /** How long a cycle takes. */
    public enum Speed {
        NORMAL(0),
        SLOW_FIRST_HALF(45),
        SLOW_SECOND_HALF(30),
        VERY_SLOW(75);

        private static final int NORMAL_NANOSECONDS = 200;

        private final int extra;

        Speed(int extra) {
            this.extra = extra;
        }

        public int nanoseconds() {
            return NORMAL_NANOSECONDS + extra;
        }
    }

    /** What sets the NPC: an entry of the table at the next-address field, or for a long dispatch the Obus. */
    public enum Dispatch {
        NONE,
        ALUB,
        CDR_CODE,
        OBUS
    }

    /** The operations that are too rare for bits of their own. */
    public enum Special {
        NONE,
        LOAD_STACK_POINTER,
        LOAD_FRAME_POINTER,
        LOAD_XBAS,
        LOAD_BYTE_R,
        LOAD_BYTE_S,
        LOAD_BYTE_R_FROM_PROM,
        LOAD_DP_CONTROL,
        CLEAR_STACK_ADJUSTMENT,
        INCREMENT_MACRO_IMMEDIATE,
        SKIP_INSTRUCTION,
        ACCEPT_RESTART_PC,
        IFU_BRANCH,
        IFU_BRANCH_INVERTED,
        ADVANCE_MD,
        INHIBIT_PAGE_TAGS,
        TRAP_SAVE,
        POPJ_INTO_NPC,
        HALT,
        DISMISS,
        DEFER_DISMISS,
        DEFERRED_DISMISS,
        DISABLE_TASKING,
        /** The word only stands for the one at its next-address field, and takes no cycle. */
        LINK
    }

    /** The registers of the multiplier that are loaded. */
    public enum Multiplier {
        X,
        SIGNED_X,
        Y,
        X_AND_Y,
        SIGNED_X_AND_Y,
        SIGNED_Y,
        X_AND_SIGNED_Y,
        SIGNED_X_AND_SIGNED_Y;

        /** How one register is loaded. */
        public enum Load {
            NONE,
            UNSIGNED,
            SIGNED
        }

        public Load x() {
            return Load.values()[(ordinal() + 1) % Load.values().length];
        }

        public Load y() {
            return Load.values()[(ordinal() + 1) / Load.values().length];
        }
    }
}
