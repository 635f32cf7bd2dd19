package lispm.primitives;

import lispm.data.Check;
import lispm.data.Integers;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Word;

/** Fields of bits in integers (section 7.7). A byte specifier is 64 times the position, plus the size. */
@Parallel
public final class BytePrimitives {
    private static final int SIZE_BITS = 6;
    private static final int SIZE_MASK = (1 << SIZE_BITS) - 1;
    private static final int FIXNUM_BITS = Long.SIZE - Word.TAG_BITS;

    private BytePrimitives() {}

    @Defun(value = "byte size position", doc = "The specifier of a byte.")
    public static long specifier(long size, long position) {
        int bits = Check.range(size, 0, SIZE_MASK);
        return Word.fixnum((long) Check.range(position, 0, Integers.MOST_BITS) << SIZE_BITS | bits);
    }

    @Defun(value = "byte-size specifier", doc = "The size of a byte, in bits.")
    public static long size(long specifier) {
        return Word.fixnum(checked(specifier) & SIZE_MASK);
    }

    @Defun(value = "byte-position specifier", doc = "The position of a byte's lowest bit.")
    public static long position(long specifier) {
        return Word.fixnum(checked(specifier) >> SIZE_BITS);
    }

    private static long checked(long specifier) {
        return Word.fixnumValue(Check.that(Word.isFixnum(specifier) && specifier >= 0, specifier, "a byte specifier"));
    }

    /** Whether a fixnum specifies a byte that lies wholly below a fixnum's sign bit. */
    private static boolean isNarrow(long specifier) {
        long ppss = Word.fixnumValue(specifier);
        return (ppss >>> SIZE_BITS) + (ppss & SIZE_MASK) < FIXNUM_BITS;
    }

    /** The right-justified mask of a narrow byte, as a fixnum. A shift uses only the low six bits of its count. */
    private static long narrowMask(long specifier) {
        return (Integers.ONE << Word.fixnumValue(specifier)) - Integers.ONE;
    }

    private static long narrowPosition(long specifier) {
        return Word.fixnumValue(specifier) >> SIZE_BITS;
    }

    private static long mask(long position, long size) {
        return BitPrimitives.ash(BitPrimitives.ones(Check.count(size)), Word.fixnum(Check.count(position)));
    }

    @Defun(value = "ldb specifier integer", doc = "A byte of an integer.", instruction = true)
    public static long ldb(long specifier, long integer) {
        return Word.isFixnum(specifier | integer) && isNarrow(specifier)
                ? integer >> narrowPosition(specifier) & narrowMask(specifier)
                : loadByte(integer, position(specifier), size(specifier));
    }

    @Defun(value = "load-byte integer position size", doc = "The byte of an integer at a position and of a size.")
    public static long loadByte(long integer, long position, long size) {
        long shifted = BitPrimitives.ash(Integers.integer(integer), Word.fixnum(-Check.count(position)));
        return BitPrimitives.and(shifted, BitPrimitives.ones(Check.count(size)));
    }

    @Defun(value = "ldb-test specifier integer", doc = "True if a byte of an integer is not zero.")
    public static boolean ldbTest(long specifier, long integer) {
        return ldb(specifier, integer) != Integers.ZERO;
    }

    @Defun(value = "mask-field specifier integer", doc = "An integer with all but one byte cleared.")
    public static long maskField(long specifier, long integer) {
        return BitPrimitives.and(mask(position(specifier), size(specifier)), integer);
    }

    @Defun(
            value = "dpb value specifier integer",
            doc = "An integer with one byte replaced by the low bits of a value.",
            instruction = true)
    public static long dpb(long value, long specifier, long integer) {
        if (Word.isFixnum(value | specifier | integer) && isNarrow(specifier)) {
            long position = narrowPosition(specifier);
            return integer ^ ((integer ^ value << position) & narrowMask(specifier) << position);
        }
        return depositByte(integer, position(specifier), size(specifier), value);
    }

    @Defun(
            value = "deposit-byte integer position size value",
            doc = "An integer with the byte at a position and of a size replaced.")
    public static long depositByte(long integer, long position, long size, long value) {
        return BitPrimitives.select(
                mask(position, size), BitPrimitives.ash(Integers.integer(value), position), integer);
    }

    @Defun(
            value = "deposit-field value specifier integer",
            doc = "An integer with one byte replaced by the same byte of a value.")
    public static long depositField(long value, long specifier, long integer) {
        return BitPrimitives.select(mask(position(specifier), size(specifier)), value, integer);
    }

    @Defun(
            value = "%logldb specifier fixnum",
            doc = "Like LDB on a fixnum, but the byte may fill the result, sign bit and all.")
    public static long logicalLdb(long specifier, long fixnum) {
        Check.fixnum(fixnum);
        return Word.fixnum(Integers.lowBits(ldb(specifier, fixnum)));
    }

    @Defun(
            value = "%logdpb value specifier fixnum",
            doc = "Like DPB on a fixnum, but the result is a fixnum even if its sign bit changes.")
    public static long logicalDpb(long value, long specifier, long fixnum) {
        Check.fixnum(fixnum);
        return Word.fixnum(Integers.lowBits(dpb(value, specifier, fixnum)));
    }
}
