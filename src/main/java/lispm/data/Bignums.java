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
 * A bignum is a raw structure of 64-bit digits, least significant first and with no leading zero, whose header holds
 * the sign. Results are computed straight into the heap, at the greatest length that they might have, and then trimmed.
 *
 * <p>Operands are bignums, unless a method says otherwise; {@link #widen} lends a fixnum that form.
 */
final class Bignums {
    private Bignums() {}

    static boolean isNegative(long bignum) {
        return ExtendedNumbers.is(bignum, ExtendedNumbers.NEGATIVE_BIGNUM);
    }

    static int length(long bignum) {
        return (int) Header.length(Structures.header(bignum));
    }

    private static long digits(long bignum) {
        return Structures.slotAddress(bignum, 0);
    }

    static long digit(long bignum, int index) {
        return Digits.get(digits(bignum), index);
    }

    /** The number of bits in the magnitude. */
    static long bitLength(long bignum) {
        int length = length(bignum);
        return (long) length * Long.SIZE - Long.numberOfLeadingZeros(digit(bignum, length - 1));
    }

    private static long header(boolean negative, int length) {
        int kind = negative ? ExtendedNumbers.NEGATIVE_BIGNUM : ExtendedNumbers.POSITIVE_BIGNUM;
        return Header.of(Type.HEADER, Header.WORD_WIDE, kind, length);
    }

    /** A bignum of one digit, however small the value. */
    static long of(long value) {
        return Word.of(Type.EXTENDED_NUMBER, Heap.box(header(value < 0, 1), Math.abs(value)));
    }

    /** Any integer as an operand. The result must not reach Lisp. */
    static long widen(long integer) {
        return Word.isFixnum(integer) ? of(Word.fixnumValue(integer)) : integer;
    }

    /** The address of uninitialized digits, which must go to {@link #finish}. */
    private static long reserve(int length) {
        return Heap.allocate(Area.WORKING_STORAGE, Region.Kind.RAW, length + 1L) + Word.BYTES;
    }

    /** The integer in reserved digits. Leading zeros get a header of their own, so the region can still be parsed. */
    private static long finish(long digits, int reserved, boolean negative) {
        int length = reserved;
        while (length > 1 && Digits.get(digits, length - 1) == 0) {
            length--;
        }
        if (length < reserved) {
            Digits.set(digits, length, Header.of(Type.HEADER, Header.WORD_WIDE, 0, reserved - length - 1L));
        }
        Heap.storeRaw(digits - Word.BYTES, header(negative, length));
        long lowest = Digits.get(digits, 0);
        long value = negative ? -lowest : lowest;
        return length == 1 && lowest >= 0 && Word.fitsFixnum(value)
                ? Word.fixnum(value)
                : Word.of(Type.EXTENDED_NUMBER, digits - Word.BYTES);
    }

    static long of(BigInteger value) {
        byte[] bytes = value.abs().toByteArray();
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int whole = bytes.length / Long.BYTES;
        long digits = reserve(whole + 1);
        for (int i = 0; i < whole; i++) {
            Digits.set(digits, i, buffer.getLong(bytes.length - (i + 1) * Long.BYTES));
        }
        long highest = 0;
        for (int i = 0; i < bytes.length % Long.BYTES; i++) {
            highest = highest << Byte.SIZE | Byte.toUnsignedLong(bytes[i]);
        }
        Digits.set(digits, whole, highest);
        return finish(digits, whole + 1, value.signum() < 0);
    }

    static BigInteger toBig(long bignum) {
        int length = length(bignum);
        ByteBuffer bytes = ByteBuffer.allocate(length * Long.BYTES);
        for (int i = length - 1; i >= 0; i--) {
            bytes.putLong(digit(bignum, i));
        }
        return new BigInteger(isNegative(bignum) ? -1 : 1, bytes.array());
    }

    static int compareMagnitudes(long a, long b) {
        int length = length(a);
        return length == length(b) ? Digits.compare(digits(a), digits(b), length) : Integer.compare(length, length(b));
    }

    /** The sum of {@code a} and the magnitude of {@code b}, taken with the given sign. */
    static long add(long a, long b, boolean minus) {
        boolean negative = isNegative(a);
        if (negative == minus) {
            return length(a) >= length(b) ? addMagnitudes(a, b, negative) : addMagnitudes(b, a, negative);
        }
        return compareMagnitudes(a, b) >= 0 ? subtractMagnitudes(a, b, negative) : subtractMagnitudes(b, a, minus);
    }

    private static long addMagnitudes(long longer, long shorter, boolean negative) {
        int length = length(longer);
        long sum = reserve(length + 1);
        Digits.set(sum, length, Digits.add(digits(longer), length, digits(shorter), length(shorter), sum));
        return finish(sum, length + 1, negative);
    }

    private static long subtractMagnitudes(long larger, long smaller, boolean negative) {
        int length = length(larger);
        long difference = reserve(length);
        Digits.subtract(digits(larger), length, digits(smaller), length(smaller), difference);
        return finish(difference, length, negative);
    }

    /** The product of two fixnums' values. */
    static long product(long x, long y) {
        long product = reserve(2);
        Digits.set(product, 0, Math.abs(x) * Math.abs(y));
        Digits.set(product, 1, Math.multiplyHigh(Math.abs(x), Math.abs(y)));
        return finish(product, 2, (x ^ y) < 0);
    }

    /** Multiplies by a fixnum's value. */
    static long scale(long bignum, long factor) {
        if (Math.abs(factor) == 1) {
            return factor == 1 ? bignum : negate(bignum);
        }
        int length = length(bignum);
        long product = reserve(length + 1);
        Digits.set(product, length, Digits.multiply(digits(bignum), length, Math.abs(factor), product));
        return finish(product, length + 1, isNegative(bignum) != factor < 0);
    }

    static long negate(long bignum) {
        int length = length(bignum);
        long copy = reserve(length);
        Digits.copy(digits(bignum), length, copy);
        return finish(copy, length, !isNegative(bignum));
    }

    static long shiftLeft(long bignum, long count) {
        int zeros = (int) (count / Long.SIZE);
        int length = zeros + length(bignum);
        long shifted = reserve(length + 1);
        for (int i = 0; i < zeros; i++) {
            Digits.set(shifted, i, 0);
        }
        long carry =
                Digits.multiply(digits(bignum), length(bignum), 1L << count % Long.SIZE, Digits.at(shifted, zeros));
        Digits.set(shifted, length, carry);
        return finish(shifted, length + 1, isNegative(bignum));
    }

    /** Of a positive bignum. */
    static long shiftRight(long bignum, long count) {
        if (count >= bitLength(bignum)) {
            return Word.fixnum(0);
        }
        int dropped = (int) (count / Long.SIZE);
        int length = length(bignum) - dropped;
        long shifted = reserve(length);
        Digits.copy(Digits.at(digits(bignum), dropped), length, shifted);
        Digits.shiftRight(shifted, length, (int) (count % Long.SIZE));
        return finish(shifted, length, false);
    }

    /** Long multiplication, with one row for each digit of {@code shorter}. */
    static long multiply(long longer, long shorter) {
        int length = length(longer);
        int rows = length(shorter);
        long product = reserve(length + rows);
        Digits.set(product, length, Digits.multiply(digits(longer), length, digit(shorter, 0), product));
        for (int row = 1; row < rows; row++) {
            long carry = Digits.addProduct(digits(longer), length, digit(shorter, row), Digits.at(product, row));
            Digits.set(product, length + row, carry);
        }
        return finish(product, length + rows, isNegative(longer) != isNegative(shorter));
    }

    /** Divides by a fixnum's value, which is not zero. */
    static long quotient(long bignum, long divisor) {
        int length = length(bignum);
        long quotient = reserve(length);
        ShortDivision.divide(digits(bignum), length, Math.abs(divisor), quotient);
        return finish(quotient, length, isNegative(bignum) != divisor < 0);
    }

    /** The quotient or the remainder of a long division. The dividend is at least as long as the divisor. */
    static long divide(long a, long b, boolean wantsRemainder) {
        int length = length(a) + 1;
        int divisorLength = length(b);
        int shift = Long.numberOfLeadingZeros(digit(b, divisorLength - 1));
        long divisor = reserve(divisorLength);
        long rest = reserve(length);
        long quotient = reserve(length - divisorLength);
        Digits.multiply(digits(b), divisorLength, 1L << shift, divisor);
        Digits.set(rest, length - 1, Digits.multiply(digits(a), length - 1, 1L << shift, rest));
        Digits.divide(rest, length, divisor, divisorLength, quotient);
        Digits.shiftRight(rest, divisorLength, shift);
        finish(divisor, divisorLength, false);
        long remainder = finish(rest, length, isNegative(a));
        long whole = finish(quotient, length - divisorLength, isNegative(a) != isNegative(b));
        return wantsRemainder ? remainder : whole;
    }

    /** The fixnum left over after dividing by a fixnum's value, which is not zero. */
    static long remainder(long bignum, long divisor) {
        long remainder = ShortDivision.divide(digits(bignum), length(bignum), Math.abs(divisor), ShortDivision.NOWHERE);
        return Word.fixnum(isNegative(bignum) ? -remainder : remainder);
    }
}
