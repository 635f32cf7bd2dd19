package lispm.data;

import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Generic arithmetic. Each operation tries fixnums first, in few enough bytecodes for HotSpot to inline it. Otherwise it
 * works in the first of these that holds both numbers: integers, rationals, small flonums, flonums, complexnums.
 */
public final class Arithmetic {
    private enum Domain {
        INTEGER,
        RATIONAL,
        FLOAT,
        COMPLEX;

        static Domain of(long number) {
            if (Flonums.isFloat(number)) {
                return FLOAT;
            }
            if (Integers.isInteger(number)) {
                return INTEGER;
            }
            return Ratios.isRatio(number(number)) ? RATIONAL : COMPLEX;
        }

        static Domain of(long a, long b) {
            if (Integers.isInteger(a) && Integers.isInteger(b)) {
                return INTEGER;
            }
            Domain first = of(a);
            Domain second = of(b);
            return first.compareTo(second) >= 0 ? first : second;
        }
    }

    private Arithmetic() {}

    public static boolean isNumber(long word) {
        return Word.isFixnum(word) || Flonums.isFloat(word) || Word.is(word, Type.EXTENDED_NUMBER);
    }

    public static boolean isReal(long word) {
        return isNumber(word) && !Complexes.isComplex(word);
    }

    public static long number(long word) {
        return Check.that(isNumber(word), word, "a number");
    }

    public static long real(long word) {
        return Check.that(!Complexes.isComplex(number(word)), word, "a real number");
    }

    public static LispError divisionByZero(long dividend) {
        return LispError.named(
                "DIVIDE-BY-ZERO", LispError.Recovery.USE_VALUE, "There was an attempt to divide ~S by zero", dividend);
    }

    public static long add(long a, long b) {
        long sum = a + b;
        return Word.isFixnum(a | b) && ((a ^ sum) & (b ^ sum)) >= 0 ? sum : addMixed(a, b);
    }

    private static long addMixed(long a, long b) {
        return switch (Domain.of(a, b)) {
            case INTEGER -> Integers.add(a, b);
            case RATIONAL -> Ratios.add(a, b);
            case FLOAT -> Flonums.like(a, b, Flonums.toDouble(a) + Flonums.toDouble(b), true);
            case COMPLEX -> Complexes.add(a, b);
        };
    }

    public static long subtract(long a, long b) {
        long difference = a - b;
        return Word.isFixnum(a | b) && ((a ^ b) & (a ^ difference)) >= 0 ? difference : subtractMixed(a, b);
    }

    private static long subtractMixed(long a, long b) {
        return switch (Domain.of(a, b)) {
            case INTEGER -> a == Integers.ZERO ? Integers.negate(b) : Integers.subtract(a, b);
            case RATIONAL -> Ratios.subtract(a, b);
            case FLOAT -> Flonums.like(a, b, Flonums.toDouble(a) - Flonums.toDouble(b), true);
            case COMPLEX -> Complexes.subtract(a, b);
        };
    }

    public static long negate(long number) {
        return subtract(Integers.ZERO, number);
    }

    public static long multiply(long a, long b) {
        long factor = Word.fixnumValue(b);
        long product = a * factor;
        return Word.isFixnum(a | b) && Math.multiplyHigh(a, factor) == product >> 63 ? product : multiplyMixed(a, b);
    }

    private static long multiplyMixed(long a, long b) {
        return switch (Domain.of(a, b)) {
            case INTEGER -> Integers.multiply(a, b);
            case RATIONAL -> Ratios.multiply(a, b);
            case FLOAT -> {
                double product = Flonums.toDouble(a) * Flonums.toDouble(b);
                yield Flonums.like(a, b, product, product == 0 && (isZero(a) || isZero(b)));
            }
            case COMPLEX -> Complexes.multiply(a, b);
        };
    }

    /** Integers give an integer, truncated towards zero. */
    public static long divide(long a, long b) {
        return Word.isFixnum(a | b) && b > 0 ? Word.fixnum(a / b) : divideMixed(a, b);
    }

    private static long divideMixed(long a, long b) {
        Domain domain = Domain.of(a, b);
        if (isZero(b)) {
            throw divisionByZero(a);
        }
        return switch (domain) {
            case INTEGER -> Integers.quotient(a, b);
            case RATIONAL -> Ratios.divide(a, b);
            case FLOAT -> Flonums.like(a, b, Flonums.toDouble(a) / Flonums.toDouble(b), isZero(a));
            case COMPLEX -> Complexes.divide(a, b);
        };
    }

    /** As {@link #divide}, but integers may give a rationalnum. */
    public static long divideExactly(long a, long b) {
        return Domain.of(a, b) == Domain.INTEGER ? Ratios.of(a, b) : divideMixed(a, b);
    }

    public static long abs(long number) {
        if (Complexes.isComplex(number)) {
            return Flonums.like(
                    Complexes.real(number), Complexes.imaginary(number), Complexes.magnitude(number), false);
        }
        return signum(number) < 0 ? negate(number) : number;
    }

    /** Negative, zero or positive as the real number {@code a} is less than, equal to or greater than {@code b}. */
    public static int compare(long a, long b) {
        return Word.isFixnum(a | b) ? Long.compare(a, b) : compareMixed(a, b);
    }

    /** Exact even between a float and a rational, so that comparison is transitive. */
    private static int compareMixed(long a, long b) {
        Domain domain = Domain.of(a, b);
        if (domain == Domain.INTEGER) {
            return Integers.compare(a, b);
        }
        if (domain == Domain.FLOAT) {
            // Rounding keeps order, so only a tie with an inexact conversion needs a closer look.
            double x = Flonums.toDouble(a);
            double y = Flonums.toDouble(b);
            if (x != y) {
                return x < y ? -1 : 1;
            }
            if (convertsExactly(a) && convertsExactly(b)) {
                return 0;
            }
        }
        return Ratios.compare(Ratios.exact(a), Ratios.exact(b));
    }

    /** Whether a real number is the same as a double. */
    public static boolean convertsExactly(long real) {
        return Flonums.isFloat(real)
                || (Word.isFixnum(real) && Math.abs(Word.fixnumValue(real)) <= 1L << Double.PRECISION);
    }

    public static boolean isEqual(long a, long b) {
        return Word.isFixnum(a | b) ? a == b : isEqualMixed(a, b);
    }

    private static boolean isEqualMixed(long a, long b) {
        return Complexes.isComplex(a) || Complexes.isComplex(b) ? Complexes.isEqual(a, b) : compareMixed(a, b) == 0;
    }

    public static boolean isZero(long number) {
        return Word.isFixnum(number) ? number == 0 : Flonums.isFloat(number(number)) && Flonums.toDouble(number) == 0;
    }

    /** The sign of a real number: -1, 0 or 1. */
    public static int signum(long real) {
        return Word.isFixnum(real) ? Long.signum(real) : signumMixed(real);
    }

    private static int signumMixed(long real) {
        return Flonums.isFloat(real)
                ? (int) Math.signum(Flonums.toDouble(real))
                : Integers.signum(Ratios.numerator(real(real)));
    }
}
