package lispm.data;

import static lispm.data.Integers.MINUS_ONE;
import static lispm.data.Integers.ONE;
import static lispm.data.Integers.ZERO;

import java.math.BigInteger;
import lispm.memory.LispError;
import lispm.memory.Patience;
import lispm.memory.Word;

/** Powers, roots and logarithms. Real arguments give a real result or an error; only complexnums give complexnums. */
public final class Powers {
    /** No fixnum to this power is large enough to need a check of its size, or the JDK's multiplication. */
    private static final long SMALL_EXPONENT = Word.fixnum(Long.SIZE);

    private Powers() {}

    public static long power(long base, long exponent) {
        if (Word.isFixnum(base | exponent) && exponent >= 0 && exponent <= SMALL_EXPONENT) {
            return bySquaring(base, exponent);
        }
        Arithmetic.number(base);
        if (Complexes.isComplex(Arithmetic.number(exponent)) && Arithmetic.isZero(base)) {
            Check.that(
                    Arithmetic.signum(Complexes.real(exponent)) > 0, exponent, "a power to which zero can be raised");
            return base;
        }
        if (Arithmetic.isZero(base) && Arithmetic.signum(exponent) < 0) {
            throw Arithmetic.divisionByZero(ONE);
        }
        if (Integers.isInteger(exponent) && !Flonums.isFloat(base)) {
            return exactPower(base, exponent);
        }
        if (Complexes.isComplex(base) || Complexes.isComplex(exponent)) {
            return exp(Arithmetic.multiply(exponent, complexLog(base)));
        }
        return floatPower(base, exponent);
    }

    private static long floatPower(long base, long exponent) {
        double x = Flonums.toDouble(base);
        boolean negative = false;
        if (x < 0) {
            long whole = Ratios.exact(exponent);
            if (!Integers.isInteger(whole)) {
                throw LispError.of("The negative number ~S has no real power ~S", base, exponent);
            }
            negative = (Integers.lowBits(whole) & 1) != 0;
        }
        double magnitude = Math.abs(x) == 1 ? 1 : Math.pow(Math.abs(x), Flonums.toDouble(exponent));
        return Flonums.like(base, exponent, negative ? -magnitude : magnitude, Arithmetic.isZero(base));
    }

    private static long exactPower(long base, long exponent) {
        if (exponent == ZERO) {
            return ONE;
        }
        if (base == ZERO || base == ONE || base == MINUS_ONE) {
            return base == MINUS_ONE && (Integers.lowBits(exponent) & 1) == 0 ? ONE : base;
        }
        if (Integers.signum(exponent) < 0) {
            return Integers.isInteger(base)
                    ? ZERO
                    : exactPower(Arithmetic.divideExactly(ONE, base), Integers.negate(exponent));
        }
        if (Ratios.isRatio(base)) {
            return Ratios.reduced(
                    exactPower(Ratios.numerator(base), exponent), exactPower(Ratios.denominator(base), exponent));
        }
        double bits = growth(base) * Flonums.toDouble(exponent);
        Integers.checkSize(bits);
        if (Integers.isInteger(base) && bits > Long.SIZE) {
            BigInteger big = Integers.toBig(base);
            return Integers.of(Patience.compute(bits, () -> big.pow((int) Word.fixnumValue(exponent))));
        }
        return bySquaring(base, exponent);
    }

    /** About how many bits each multiplication by a number adds; none if it has a float in it. */
    private static double growth(long number) {
        if (Flonums.isFloat(Complexes.real(number)) || Flonums.isFloat(Complexes.imaginary(number))) {
            return 0;
        }
        long norm = Arithmetic.multiply(number, Complexes.conjugate(number));
        long denominator = Ratios.denominator(Complexes.imaginary(number));
        return Math.max(logOfInteger(Ratios.numerator(norm)) / 2, logOfInteger(denominator)) / Math.log(2);
    }

    private static long bySquaring(long base, long exponent) {
        long result = (Integers.lowBits(exponent) & 1) == 0 ? ONE : base;
        long square = base;
        for (long rest = Integers.shift(exponent, -1); rest != ZERO; rest = Integers.shift(rest, -1)) {
            square = Arithmetic.multiply(square, square);
            if ((Integers.lowBits(rest) & 1) != 0) {
                result = Arithmetic.multiply(result, square);
            }
        }
        return result;
    }

    public static long sqrt(long number) {
        if (!Complexes.isComplex(number)) {
            Check.that(Arithmetic.signum(number) >= 0, number, "a number that is not negative");
            return Flonums.like(number, number, Math.sqrt(Flonums.toDouble(number)), Arithmetic.isZero(number));
        }
        double x = Flonums.toDouble(Complexes.real(number));
        double y = Flonums.toDouble(Complexes.imaginary(number));
        double larger = Math.sqrt(Complexes.magnitude(number) / 2 + Math.abs(x) / 2);
        double smaller = Math.abs(y) / (2 * larger);
        return x >= 0
                ? complexLike(number, larger, Math.copySign(smaller, y))
                : complexLike(number, smaller, Math.copySign(larger, y));
    }

    public static long exp(long number) {
        double magnitude = Math.exp(Flonums.toDouble(Complexes.real(number)));
        if (!Complexes.isComplex(number)) {
            return Flonums.like(number, number, magnitude, false);
        }
        double angle = Flonums.toDouble(Complexes.imaginary(number));
        return complexLike(number, magnitude * Math.cos(angle), magnitude * Math.sin(angle));
    }

    public static long log(long number) {
        if (Complexes.isComplex(number)) {
            return complexLog(number);
        }
        Check.that(Arithmetic.signum(number) > 0, number, "a positive number");
        double log = Integers.isInteger(number) ? logOfInteger(number) : Math.log(Flonums.toDouble(number));
        return Flonums.like(number, number, log, true);
    }

    /** Works beyond the range of flonums too. */
    private static double logOfInteger(long integer) {
        long excess = Math.max(0, Integers.magnitudeBits(integer) - Double.MAX_EXPONENT);
        return Math.log(Flonums.toDouble(Integers.shift(integer, -excess))) + excess * Math.log(2);
    }

    private static long complexLog(long number) {
        return complexLike(number, Math.log(Complexes.magnitude(number)), Complexes.phase(number));
    }

    /** The number with these parts, in the precision of a model. */
    public static long complexLike(long model, double real, double imaginary) {
        long x = Complexes.real(model);
        long y = Complexes.imaginary(model);
        return Complexes.of(Flonums.like(x, y, real, true), Flonums.like(x, y, imaginary, true));
    }
}
