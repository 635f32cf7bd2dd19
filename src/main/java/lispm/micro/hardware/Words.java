package lispm.micro.hardware;

/**
 * The 36-bit word, in a {@code long}: a cdr code (2 bits), a {@link DataType} (6) and a pointer (28). A number has only
 * the two high bits of the type, and 32 of data.
 */
public final class Words {
    public static final int BITS = 36;
    public static final long MASK = (1L << BITS) - 1;
    public static final int POINTER_BITS = 28;
    public static final int POINTER_MASK = (1 << POINTER_BITS) - 1;
    public static final long DATA_MASK = 0xFFFF_FFFFL;
    public static final int CDR_SHIFT = 34;
    public static final long CDR_MASK = 3L << CDR_SHIFT;
    public static final long HIGH_TYPE_MASK = 3L << Integer.SIZE;

    public static final int CDR_NEXT = 0;
    public static final int CDR_NIL = 1;
    public static final int CDR_NORMAL = 2;

    public static final long FIXNUM_TAG = 1L << Integer.SIZE;
    public static final long FLONUM_TAG = 2L << Integer.SIZE;

    private Words() {}

    public static long of(int type, long pointer) {
        return (long) type << POINTER_BITS | pointer & POINTER_MASK;
    }

    public static long fixnum(int value) {
        return FIXNUM_TAG | value & DATA_MASK;
    }

    public static long flonum(float value) {
        return FLONUM_TAG | Float.floatToRawIntBits(value) & DATA_MASK;
    }

    public static boolean isFixnum(long word) {
        return (word & HIGH_TYPE_MASK) == FIXNUM_TAG;
    }

    public static int type(long word) {
        return (int) (word >>> POINTER_BITS) & DataType.CODES - 1;
    }

    public static int highType(long word) {
        return (int) (word >>> Integer.SIZE) & 3;
    }

    public static int pointer(long word) {
        return (int) word & POINTER_MASK;
    }

    public static int cdrCode(long word) {
        return (int) (word >>> CDR_SHIFT);
    }

    public static long withCdrCode(long word, int code) {
        return word & ~CDR_MASK | (long) code << CDR_SHIFT;
    }

    /** The word that an integer stands for. A negative one is taken as 32 bits of two's complement. */
    public static long ofInteger(long integer) {
        return integer & (integer < 0 ? DATA_MASK : MASK);
    }

    /** The PC, as a word, of a macroinstruction whose address counts halfwords. */
    public static long pc(int halfword) {
        return ((halfword & 1) == 0 ? DataType.DTP_EVEN_PC : DataType.DTP_ODD_PC).word(halfword >>> 1);
    }

    public static int halfword(long pc) {
        return pointer(pc) << 1 | (int) pc >>> Integer.SIZE - 1;
    }
}
