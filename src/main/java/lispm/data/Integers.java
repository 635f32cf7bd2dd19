package lispm.data;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import lispm.memory.LispError;
import lispm.memory.Patience;
import lispm.memory.Word;

/**
 * Integers: a fixnum if it fits, and otherwise one of the {@link Bignums}. Work that is linear in the length is done in
 * the heap; {@link BigInteger} takes over where its better algorithms repay the copying.
 */
public final class Integers {
    public static final long ZERO = Word.fixnum(0);
    public static final long ONE = Word.fixnum(1);
    public static final long MINUS_ONE = Word.fixnum(-1);

    /** Operations that multiply sizes refuse to go past this many bits. */
    public static final int MOST_BITS = 1 << 28;

    /** Long multiplication and division are used while one side of their table has at most this many digits. */
    private static final int MOST_ROWS = 24;

    private Integers() {}

    public static boolean isBignum(long word) {
        return ExtendedNumbers.is(word, ExtendedNumbers.POSITIVE_BIGNUM) || Bignums.isNegative(word);
    }

    public static boolean isInteger(long word) {
        return Word.isFixnum(word) || isBignum(word);
    }

    public static long integer(long word) {
        return Check.that(isInteger(word), word, "an integer");
    }

    public static long of(long value) {
        return Word.fitsFixnum(value) ? Word.fixnum(value) : Bignums.of(value);
    }

    public static long of(BigInteger value) {
        return value.bitLength() < Long.SIZE ? of(value.longValue()) : Bignums.of(value);
    }

    public static BigInteger toBig(long integer) {
        return Word.isFixnum(integer) ? BigInteger.valueOf(Word.fixnumValue(integer)) : Bignums.toBig(integer(integer));
    }

    /** The low 64 bits of an integer, in two's complement. */
    public static long lowBits(long integer) {
        if (Word.isFixnum(integer)) {
            return Word.fixnumValue(integer);
        }
        long digit = Bignums.digit(integer(integer), 0);
        return Bignums.isNegative(integer) ? -digit : digit;
    }

    /** The number of bits in an integer's magnitude. */
    public static long magnitudeBits(long integer) {
        return Word.isFixnum(integer)
                ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(Word.fixnumValue(integer)))
                : Bignums.bitLength(integer(integer));
    }

    /** Refuses to start on a result of absurd size. */
    public static void checkSize(double bits) {
        if (bits > MOST_BITS) {
            throw LispError.of("The result would be an integer of more than ~D bits", Word.fixnum(MOST_BITS));
        }
    }

    public static int signum(long integer) {
        if (Word.isFixnum(integer)) {
            return Long.signum(integer);
        }
        return Bignums.isNegative(integer(integer)) ? -1 : 1;
    }

    /** Multiplies by a power of two, rounding down. */
    public static long shift(long integer, long count) {
        if (integer(integer) == ZERO) {
            return ZERO;
        }
        if (count >= 0 && count < Long.SIZE - Word.TAG_BITS - 1) {
            return multiply(integer, Word.fixnum(1L << count));
        }
        if (count > 0) {
            checkSize((double) magnitudeBits(integer) + count);
            return Bignums.shiftLeft(Bignums.widen(integer), count);
        }
        if (Word.isFixnum(integer)) {
            return Word.fixnum(Word.fixnumValue(integer) >> Math.min(-count, Long.SIZE - 1));
        }
        // Rounding down is rounding the complement towards zero.
        return Bignums.isNegative(integer)
                ? subtract(MINUS_ONE, shift(subtract(MINUS_ONE, integer), count))
                : Bignums.shiftRight(integer, -count);
    }

    /** The greatest common divisor, which is never negative. */
    public static long gcd(long a, long b) {
        if (!Word.isFixnum(integer(a)) && !Word.isFixnum(integer(b))) {
            return viaJdk(BigInteger::gcd, a, b);
        }
        long x = a;
        long y = integer(b);
        while (y != ZERO) {
            long rest = remainder(x, y);
            x = y;
            y = rest;
        }
        return signum(x) < 0 ? negate(x) : x;
    }

    /** What truncating division leaves; it has the sign of {@code a}. */
    public static long remainder(long a, long b) {
        integer(a);
        if (integer(b) == ZERO) {
            throw Arithmetic.divisionByZero(a);
        }
        if (Word.isFixnum(b)) {
            return isShort(a)
                    ? Word.fixnum(lowBits(a) % Word.fixnumValue(b))
                    : Bignums.remainder(a, Word.fixnumValue(b));
        }
        return divideByBignum(a, b, true);
    }

    private static long divideByBignum(long a, long b, boolean wantsRemainder) {
        long dividend = Bignums.widen(a);
        if (Bignums.compareMagnitudes(dividend, b) < 0) {
            return wantsRemainder ? a : ZERO;
        }
        if (Math.min(Bignums.length(b), Bignums.length(dividend) - Bignums.length(b)) <= MOST_ROWS) {
            return Bignums.divide(dividend, b, wantsRemainder);
        }
        return viaJdk(wantsRemainder ? BigInteger::remainder : BigInteger::divide, a, b);
    }

    private static long viaJdk(BinaryOperator<BigInteger> operation, long a, long b) {
        BigInteger x = toBig(a);
        BigInteger y = a == b ? x : toBig(b);
        return of(Patience.compute(Math.max(x.bitLength(), y.bitLength()), () -> operation.apply(x, y)));
    }

    // The rest are for generic arithmetic, which has checked the types and that no divisor is zero.

    static int compare(long a, long b) {
        if (Word.isFixnum(a)) {
            return Word.isFixnum(b) ? Long.compare(a, b) : -signum(b);
        }
        int sign = signum(a);
        return Word.isFixnum(b) || sign != signum(b) ? sign : sign * Bignums.compareMagnitudes(a, b);
    }

    static long negate(long a) {
        return Word.isFixnum(a) ? of(-Word.fixnumValue(a)) : Bignums.negate(a);
    }

    /** Whether an integer is so small that two of them add in a long. Most that overflow a fixnum are. */
    private static boolean isShort(long integer) {
        return Word.isFixnum(integer)
                || (Bignums.length(integer) == 1 && Bignums.digit(integer, 0) >>> Long.SIZE - 2 == 0);
    }

    static long add(long a, long b) {
        return isShort(a) && isShort(b)
                ? of(lowBits(a) + lowBits(b))
                : Bignums.add(Bignums.widen(a), Bignums.widen(b), signum(b) < 0);
    }

    static long subtract(long a, long b) {
        return isShort(a) && isShort(b)
                ? of(lowBits(a) - lowBits(b))
                : Bignums.add(Bignums.widen(a), Bignums.widen(b), signum(b) > 0);
    }

    static long multiply(long a, long b) {
        if (Word.isFixnum(a)) {
            long x = Word.fixnumValue(a);
            return Word.isFixnum(b) ? product(x, Word.fixnumValue(b)) : Bignums.scale(b, x);
        }
        if (Word.isFixnum(b)) {
            return Bignums.scale(a, Word.fixnumValue(b));
        }
        checkSize((double) Bignums.bitLength(a) + Bignums.bitLength(b) - 1);
        if (Math.min(Bignums.length(a), Bignums.length(b)) <= MOST_ROWS) {
            return Bignums.length(a) >= Bignums.length(b) ? Bignums.multiply(a, b) : Bignums.multiply(b, a);
        }
        return viaJdk(BigInteger::multiply, a, b);
    }

    private static long product(long x, long y) {
        long low = x * y;
        return Math.multiplyHigh(x, y) == low >> (Long.SIZE - 1) ? of(low) : Bignums.product(x, y);
    }

    static long quotient(long a, long b) {
        if (Word.isFixnum(b)) {
            long divisor = Word.fixnumValue(b);
            return Word.isFixnum(a) ? of(Word.fixnumValue(a) / divisor) : Bignums.quotient(a, divisor);
        }
        return divideByBignum(a, b, false);
    }
}
