package lispm.data;

import lispm.memory.Word;

/** The ways to choose an integer near a real number or a quotient. */
public enum Rounding {
    FLOOR,
    CEILING,
    TRUNCATE,
    /** To the nearest, and from halfway to the even one. */
    NEAREST;

    /** The integer for a real number. */
    public long of(long real) {
        if (!Flonums.isFloat(real)) {
            return Ratios.isRatio(real)
                    ? ofIntegers(Ratios.numerator(real), Ratios.denominator(real))
                    : Arithmetic.real(real);
        }
        double value = Flonums.toDouble(real);
        double whole = switch (this) {
            case FLOOR -> Math.floor(value);
            case CEILING -> Math.ceil(value);
            case TRUNCATE -> value < 0 ? Math.ceil(value) : Math.floor(value);
            case NEAREST -> Math.rint(value);
        };
        return Flonums.isInFixnumRange(whole) ? Word.fixnum((long) whole) : Ratios.exact(real);
    }

    /** The integer for the exact quotient of two real numbers. */
    public long quotient(long dividend, long divisor) {
        Arithmetic.real(dividend);
        if (divisor == Integers.ONE) {
            return of(dividend);
        }
        if (Arithmetic.signum(divisor) == 0) {
            throw Arithmetic.divisionByZero(dividend);
        }
        return Integers.isInteger(dividend) && Integers.isInteger(divisor)
                ? ofIntegers(dividend, divisor)
                : of(Ratios.divide(Ratios.exact(dividend), Ratios.exact(divisor)));
    }

    /** What a quotient leaves. It is computed exactly, and then made a float if either number is one. */
    public static long remainder(long dividend, long divisor, long quotient) {
        if (divisor == Integers.ONE) {
            return Arithmetic.subtract(dividend, quotient);
        }
        long exact = Arithmetic.subtract(Ratios.exact(dividend), Arithmetic.multiply(quotient, Ratios.exact(divisor)));
        return Flonums.coerce(exact, dividend, divisor);
    }

    private long ofIntegers(long dividend, long divisor) {
        long quotient = Integers.quotient(dividend, divisor);
        long remainder = Integers.subtract(dividend, Integers.multiply(quotient, divisor));
        int away = Integers.signum(remainder) * Integers.signum(divisor);
        boolean moves = switch (this) {
            case FLOOR -> away < 0;
            case CEILING -> away > 0;
            case TRUNCATE -> false;
            case NEAREST -> {
                int half =
                        Integers.compare(Arithmetic.abs(Integers.add(remainder, remainder)), Arithmetic.abs(divisor));
                yield half > 0 || (half == 0 && (Integers.lowBits(quotient) & 1) != 0);
            }
        };
        return moves ? Integers.add(quotient, Word.fixnum(away)) : quotient;
    }
}
