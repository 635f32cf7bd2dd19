package lispm.micro.simulator;

import lispm.micro.hardware.Addresses;
import lispm.micro.hardware.Controls.Base;
import lispm.micro.hardware.Controls.Multiplier;
import lispm.micro.hardware.Domain;
import lispm.micro.hardware.Macroinstruction;
import lispm.micro.hardware.Words;

/** A and B memory, the registers that address them, the shifter, the ALU and the multiplier. */
final class Datapath {
    // The bits of the control register.
    static final int STACK_BASE = 3;
    static final int SEQUENCE_BREAK = 1 << 2;
    static final int TRACE_FLAG_1 = 1 << 3;
    static final int TRACE_FLAG_2 = 1 << 4;

    /** The width of the control register, and of byte-r and byte-s. */
    static final int FIVE_BITS = 037;

    private static final int SIGN = Integer.SIZE - 1;
    private static final int TAG_BYTE_CDR_SHIFT = 6;
    private static final int TAG_BYTE_TYPE_SHIFT = 4;
    private static final Base[] BASES = Base.values();

    final long[] amem;
    final long[] bmem;
    int stackPointer;
    int framePointer;
    int xbas;
    int stackAdjustment;
    int byteR;
    int byteS;
    int control;

    // The busses, in the cycle under way.
    long abus;
    long bbus;
    long xbus;
    long ybus;
    int alub;
    int result;
    long obus;

    private int mask;
    private int addend;
    private long sum;
    private long multiplicand;
    private long multiplier;

    Datapath(Microcode microcode) {
        amem = microcode.amem.clone();
        bmem = microcode.bmem.clone();
    }

    /** The location that a value of an A-memory address field means just now. */
    int amemAddress(int field, int macroinstruction) {
        if (field < Addresses.AMEM_WORDS) {
            return field;
        }
        int operand = macroinstruction & Macroinstruction.OPERAND_MASK;
        int address = switch (BASES[(field - Addresses.AMEM_WORDS) / Domain.OFFSETS]) {
            case STACK_POINTER -> stackPointer + (byte) field;
            case FRAME_POINTER -> framePointer + (byte) field;
            case XBAS -> xbas + (byte) field;
            case MACROCODE ->
                operand < Macroinstruction.FIRST_STACK_ADDRESS
                        ? framePointer + operand
                        : stackPointer + operand - Macroinstruction.OPERAND_MASK;
        };
        return bufferAddress(address);
    }

    int bufferAddress(int stackAddress) {
        return (control & STACK_BASE) * Addresses.STACK_BUFFER_WORDS | stackAddress & Addresses.STACK_BUFFER_WORDS - 1;
    }

    /** Settles every bus, given the Abus. Nothing is stored. */
    void compute(Decoded word, long source, int macroinstruction) {
        abus = source;
        bbus = switch (word.bbus) {
            case BMEM -> bmem[word.bmemRead];
            case MACRO_UNSIGNED_IMMEDIATE -> Words.fixnum(macroinstruction & Macroinstruction.OPERAND_MASK);
            case MACRO_SIGNED_IMMEDIATE -> Words.fixnum((byte) macroinstruction);
        };
        xbus = switch (word.xbus) {
            case ABUS -> abus;
            case BBUS -> bbus;
            case PRODUCT -> Words.fixnum((int) (multiplicand * multiplier));
        };
        ybus = switch (word.ybus) {
            case BBUS -> bbus;
            case ABUS -> abus;
            case CROCKS_1 -> abus >>> Words.POINTER_BITS | (~abus >>> SIGN & 1) << 8 | (~bbus >>> SIGN & 1) << 9;
            case CROCKS_2 -> stackAdjustment & 017 | byteR << 4 | byteS << 9 | control << 16;
        };
        shift(word, macroinstruction);
        result = alu(word, (int) xbus);
        obus = tagged(word, result & Words.DATA_MASK);
    }

    private void shift(Decoded word, int macroinstruction) {
        int rotation = switch (word.rotation) {
            case Domain.FROM_REGISTER -> byteR;
            case Domain.FROM_MACROCODE -> macroinstruction & FIVE_BITS;
            default -> word.rotation;
        };
        int sizeLessOne = switch (word.size) {
            case Domain.FROM_REGISTER -> byteS;
            case Domain.FROM_MACROCODE -> macroinstruction >>> 5 & FIVE_BITS;
            default -> word.size - 1 & FIVE_BITS;
        };
        mask = -1 >>> SIGN - sizeLessOne << (word.deposits ? rotation : 0);
        alub = Integer.rotateLeft((int) ybus, rotation) & mask;
    }

    private int alu(Decoded word, int x) {
        return switch (word.alu) {
            case XBUS -> x;
            case ALUB -> alub;
            case MERGE -> alub | x & ~mask;
            case INCREMENT -> add(0, 1);
            case DECREMENT -> add(-1, 0);
            case SUM, CHECKED_SUM -> add(alub, 0);
            case SUM_PLUS_ONE -> add(alub, 1);
            case DIFFERENCE, CHECKED_DIFFERENCE -> add(~alub, 1);
            case DIFFERENCE_MINUS_ONE -> add(~alub, 0);
            case AND -> x & alub;
            case IOR -> x | alub;
            case XOR -> x ^ alub;
            case NAND -> ~(x & alub);
            case ANDC2 -> x & ~alub;
        };
    }

    private int add(int y, int carry) {
        addend = y;
        sum = (xbus & Words.DATA_MASK) + (y & Words.DATA_MASK) + carry;
        return (int) sum;
    }

    private long tagged(Decoded word, long data) {
        long cdrCode = switch (word.cdrSource) {
            case OPERAND, ABUS -> abus >>> Words.CDR_SHIFT;
            case BBUS -> bbus >>> Words.CDR_SHIFT;
            case BBUS_TAG -> bbus >>> TAG_BYTE_CDR_SHIFT & 3;
            case CDR_NEXT -> Words.CDR_NEXT;
            case CDR_NIL -> Words.CDR_NIL;
            case CDR_NORMAL -> Words.CDR_NORMAL;
            case CDR_SPARE -> 3;
        };
        long typed = word.pointerType != Decoded.NONE
                ? Words.of(word.pointerType, data)
                : switch (word.typeSource) {
                    case OPERAND, ABUS -> abus & Words.HIGH_TYPE_MASK | data;
                    case BBUS -> bbus & Words.HIGH_TYPE_MASK | data;
                    case BBUS_TAG -> Words.of((int) bbus & 077, data);
                    case BBUS_HIGH_TAG -> (bbus >>> TAG_BYTE_TYPE_SHIFT & 3) << Integer.SIZE | data;
                    case DTP_FIX -> Words.FIXNUM_TAG | data;
                    case DTP_FLOAT -> Words.FLONUM_TAG | data;
                    case PC -> Words.HIGH_TYPE_MASK | data;
                };
        return cdrCode << Words.CDR_SHIFT | typed;
    }

    /** Whether the last addition carried into a bit. */
    boolean carriedInto(int bit) {
        return ((xbus & Words.DATA_MASK ^ addend & Words.DATA_MASK ^ sum) >>> bit & 1) != 0;
    }

    boolean overflowed() {
        return (((int) xbus ^ (int) sum) & (addend ^ (int) sum)) < 0;
    }

    /** Writes the memories, at the addresses that they had when the cycle began, and counts the stack pointer. */
    void store(Decoded word, int macroinstruction) {
        if (word.amemWrite != Decoded.NONE) {
            amem[amemAddress(word.amemWrite, macroinstruction)] = obus;
        }
        if (word.bmemWrite != Decoded.NONE) {
            bmem[word.bmemWrite] = word.bmemFromXbus ? xbus : obus;
        }
        stackPointer = stackPointer + word.stackCount & Words.POINTER_MASK;
        stackAdjustment += word.stackCount;
    }

    void loadMultiplier(Multiplier loads) {
        multiplicand = loaded(loads.x(), (short) xbus, multiplicand);
        multiplier = loaded(loads.y(), (short) (ybus >>> Short.SIZE), multiplier);
    }

    private static long loaded(Multiplier.Load load, short half, long old) {
        return switch (load) {
            case NONE -> old;
            case UNSIGNED -> Short.toUnsignedLong(half);
            case SIGNED -> half;
        };
    }

    /** For elements of two to the power of the dispatched field bits: the rotation that makes an index count words. */
    void loadByteRFromProm() {
        byteR = alub < 5 ? Integer.SIZE - 5 + alub : 0;
    }
}
