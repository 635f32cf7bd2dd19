package lispm.world.store.file;

/** The contents of a cell, as a file holds them: a payload above a tag. Small payloads make short varints. */
public final class Fields {
    public static final int INTEGER = 0;
    public static final int REFERENCE = 1;
    public static final int CONSTANT = 2;
    public static final int SMALL_FLONUM = 3;

    private static final int TAG_BITS = 2;

    public static final long NIL = CONSTANT;
    public static final long T = 1 << TAG_BITS | CONSTANT;
    public static final long EMPTY = 2 << TAG_BITS | CONSTANT;

    private Fields() {}

    public static int tag(long field) {
        return (int) field & (1 << TAG_BITS) - 1;
    }

    static boolean isWellFormed(long field) {
        return tag(field) != REFERENCE || (id(field) > Ids.NONE && reference(id(field)) == field);
    }

    /** The sign goes in the lowest bit. */
    public static long integer(long value) {
        return (value << 1 ^ value >> Long.SIZE - 1) << TAG_BITS;
    }

    public static long integerValue(long field) {
        long payload = field >>> TAG_BITS;
        return payload >>> 1 ^ -(payload & 1);
    }

    public static long reference(int id) {
        return (long) id << TAG_BITS | REFERENCE;
    }

    public static int id(long field) {
        return (int) (field >>> TAG_BITS);
    }

    /** The double's lowest bits are zero, which leaves room for the tag. */
    public static long smallFlonum(double value) {
        return Double.doubleToRawLongBits(value) | SMALL_FLONUM;
    }

    public static double smallFlonumValue(long field) {
        return Double.longBitsToDouble(field - SMALL_FLONUM);
    }
}
