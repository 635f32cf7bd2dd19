package lispm.data;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Integers. One that does not fit a fixnum is a bignum: a raw structure of 64-bit digits, least significant first and
 * with no leading zero, whose header holds the sign.
 */
public final class Integers {
    private static final int POSITIVE_BIGNUM = 1;
    private static final int NEGATIVE_BIGNUM = 2;

    private Integers() {}

    public static boolean isBignum(long word) {
        if (!Word.is(word, Type.EXTENDED_NUMBER)) {
            return false;
        }
        int kind = Header.info(Structures.header(word));
        return kind == POSITIVE_BIGNUM || kind == NEGATIVE_BIGNUM;
    }

    public static boolean isInteger(long word) {
        return Word.isFixnum(word) || isBignum(word);
    }

    public static long of(long value) {
        return Word.fitsFixnum(value) ? Word.fixnum(value) : of(BigInteger.valueOf(value));
    }

    public static long of(BigInteger value) {
        if (value.bitLength() < Long.SIZE - Word.TAG_BITS) {
            return Word.fixnum(value.longValue());
        }
        BigInteger magnitude = value.abs();
        int digits = Math.ceilDiv(magnitude.bitLength(), Long.SIZE);
        byte[] bytes = magnitude.toByteArray();
        ByteBuffer padded = ByteBuffer.allocate((digits + 1) * Long.BYTES);
        padded.put(padded.capacity() - bytes.length, bytes);
        long header = Header.of(
                Type.HEADER, Header.WORD_WIDE, value.signum() < 0 ? NEGATIVE_BIGNUM : POSITIVE_BIGNUM, digits);
        long bignum = Word.of(Type.EXTENDED_NUMBER, Heap.structure(Area.WORKING_STORAGE, Region.Kind.RAW, header));
        for (int i = 0; i < digits; i++) {
            Heap.storeRaw(Structures.slotAddress(bignum, i), padded.getLong((digits - i) * Long.BYTES));
        }
        return bignum;
    }

    public static BigInteger toBig(long integer) {
        if (Word.isFixnum(integer)) {
            return BigInteger.valueOf(Word.fixnumValue(integer));
        }
        long header = Structures.header(Check.that(isBignum(integer), integer, "an integer"));
        int digits = (int) Header.length(header);
        ByteBuffer bytes = ByteBuffer.allocate(digits * Long.BYTES);
        for (int i = digits - 1; i >= 0; i--) {
            bytes.putLong(Heap.loadRaw(Structures.slotAddress(integer, i)));
        }
        return new BigInteger(Header.info(header) == NEGATIVE_BIGNUM ? -1 : 1, bytes.array());
    }
}
