package lispm.data;

import static lispm.data.Integers.ONE;
import static lispm.data.Integers.ZERO;

import java.math.BigInteger;

/**
 * Rationalnums: a numerator and a denominator with no common factor, the denominator above one. A <em>rational</em> is
 * one of these or an integer.
 */
public final class Ratios {
    private static final int FRACTION_BITS = Double.PRECISION - 1;

    private Ratios() {}

    public static boolean isRatio(long word) {
        return ExtendedNumbers.is(word, ExtendedNumbers.RATIO);
    }

    public static boolean isRational(long word) {
        return Integers.isInteger(word) || isRatio(word);
    }

    private static long rational(long word) {
        return Check.that(isRational(word), word, "a rational number");
    }

    public static long numerator(long rational) {
        return isRatio(rational) ? Structures.get(rational, 0) : rational(rational);
    }

    public static long denominator(long rational) {
        return isRatio(rational(rational)) ? Structures.get(rational, 1) : ONE;
    }

    /** The exact quotient of two integers. */
    public static long of(long numerator, long denominator) {
        long common = Integers.gcd(numerator, denominator);
        if (denominator == ZERO) {
            throw Arithmetic.divisionByZero(numerator);
        }
        long divisor = Integers.signum(denominator) < 0 ? Integers.negate(common) : common;
        return reduced(Integers.quotient(numerator, divisor), Integers.quotient(denominator, divisor));
    }

    /** As {@link #of}, for parts that are already in lowest terms. */
    static long reduced(long numerator, long denominator) {
        return denominator == ONE ? numerator : ExtendedNumbers.pair(ExtendedNumbers.RATIO, numerator, denominator);
    }

    /** The rational that is exactly equal to a real number. */
    public static long exact(long real) {
        if (!Flonums.isFloat(real)) {
            return Arithmetic.real(real);
        }
        double value = Flonums.toDouble(real);
        int exponent = Math.getExponent(value) - FRACTION_BITS;
        long mantissa = Integers.of((long) Math.scalb(value, -exponent));
        return exponent >= 0 ? Integers.shift(mantissa, exponent) : of(mantissa, Integers.shift(ONE, -exponent));
    }

    /** The first convergent of a float's continued fraction that rounds to that float. */
    public static long simplest(long real) {
        if (!Flonums.isFloat(real)) {
            return Arithmetic.real(real);
        }
        double goal = Flonums.toDouble(real);
        long rest = exact(real);
        long[] previous = {ZERO, ONE};
        long[] latest = {ONE, ZERO};
        while (true) {
            long term = Rounding.FLOOR.of(rest);
            long[] next = {
                Integers.add(Integers.multiply(term, latest[0]), previous[0]),
                Integers.add(Integers.multiply(term, latest[1]), previous[1])
            };
            long convergent = reduced(next[0], next[1]);
            double value = Flonums.toDouble(convergent);
            if ((Flonums.isSmall(real) ? Flonums.roundToSmall(value) : value) == goal) {
                return convergent;
            }
            previous = latest;
            latest = next;
            rest = divide(ONE, subtract(rest, term));
        }
    }

    /** Rounds once: the quotient has spare bits, and the lowest says whether anything was left over. */
    static double toDouble(long ratio) {
        BigInteger top = Integers.toBig(numerator(ratio));
        BigInteger bottom = Integers.toBig(denominator(ratio));
        int scale = Long.SIZE + bottom.bitLength() - top.bitLength();
        BigInteger[] parts =
                top.abs().shiftLeft(Math.max(scale, 0)).divideAndRemainder(bottom.shiftLeft(Math.max(-scale, 0)));
        BigInteger quotient = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
        return top.signum() * Math.scalb(quotient.doubleValue(), -scale);
    }

    /** The numerator of {@code a} over the product of both denominators. */
    private static long across(long a, long b) {
        return Integers.multiply(numerator(a), denominator(b));
    }

    private static long denominators(long a, long b) {
        return Integers.multiply(denominator(a), denominator(b));
    }

    static int compare(long a, long b) {
        return Integers.compare(across(a, b), across(b, a));
    }

    static long add(long a, long b) {
        return of(Integers.add(across(a, b), across(b, a)), denominators(a, b));
    }

    static long subtract(long a, long b) {
        return of(Integers.subtract(across(a, b), across(b, a)), denominators(a, b));
    }

    static long multiply(long a, long b) {
        return of(Integers.multiply(numerator(a), numerator(b)), denominators(a, b));
    }

    static long divide(long a, long b) {
        return of(across(a, b), across(b, a));
    }
}
