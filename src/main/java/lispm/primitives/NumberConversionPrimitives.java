package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Arithmetic;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.Ratios;
import lispm.data.Rounding;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.machine.Values;
import lispm.memory.Word;

/** From one type of number to another (section 7.5), and the parts of rationalnums and complexnums. */
@Parallel
public final class NumberConversionPrimitives {

    private NumberConversionPrimitives() {}

    @Defun(value = "fix number", doc = "The greatest integer that is not above a number.", instruction = true)
    public static long fix(long number) {
        if (Flonums.isFlonum(number) && Flonums.isInFixnumRange(Flonums.unbox(number))) {
            return Flonums.floor(Flonums.unbox(number));
        }
        return Word.isFixnum(number) ? number : Rounding.FLOOR.of(number);
    }

    @Defun(value = "fixr number", doc = "The nearest integer to a number; halves go up.")
    public static long fixr(long number) {
        if (Flonums.isFloat(number) && Flonums.isInFixnumRange(Flonums.toDouble(number))) {
            return Word.fixnum(Math.round(Flonums.toDouble(number)));
        }
        return fix(Arithmetic.add(Ratios.exact(number), Ratios.of(Integers.ONE, Word.fixnum(2))));
    }

    @Defun(value = "float number", doc = "A number as a flonum.", instruction = true)
    public static long toFlonum(long number) {
        return Word.isFixnum(number) ? Flonums.box((double) Word.fixnumValue(number)) : otherToFlonum(number);
    }

    private static long otherToFlonum(long number) {
        return Flonums.isFlonum(number) ? number : Flonums.result(Flonums.toDouble(number), Arithmetic.isZero(number));
    }

    @Defun(value = "small-float number", doc = "A number as a small flonum.")
    public static long toSmallFlonum(long number) {
        return Flonums.small(Flonums.unbox(toFlonum(number)));
    }

    /** Fixnums divide with their tags on, and a positive divisor cannot overflow. */
    private static boolean isShortDivision(long number, long divisor) {
        return Word.isFixnum(number | divisor) && divisor > 0;
    }

    private static long divide(Rounding rounding, long number, long optionalDivisor) {
        long divisor = optionalDivisor == NIL ? Integers.ONE : optionalDivisor;
        long quotient = rounding.quotient(number, divisor);
        return Values.of(quotient, Rounding.remainder(number, divisor, quotient));
    }

    @Defun(
            value = "floor number &optional divisor",
            doc = "The quotient rounded down, and the remainder.",
            values = true)
    public static long floor(long number, long divisor) {
        return isShortDivision(number, divisor)
                ? Values.of(Word.fixnum(Math.floorDiv(number, divisor)), Math.floorMod(number, divisor))
                : divide(Rounding.FLOOR, number, divisor);
    }

    @Defun(
            value = "ceiling number &optional divisor",
            doc = "The quotient rounded up, and the remainder.",
            values = true)
    public static long ceiling(long number, long divisor) {
        return isShortDivision(number, divisor)
                ? Values.of(Word.fixnum(Math.ceilDiv(number, divisor)), Math.ceilMod(number, divisor))
                : divide(Rounding.CEILING, number, divisor);
    }

    @Defun(
            value = "truncate number &optional divisor",
            doc = "The quotient rounded towards zero, and the remainder.",
            values = true)
    public static long truncate(long number, long divisor) {
        return isShortDivision(number, divisor)
                ? Values.of(Word.fixnum(number / divisor), number % divisor)
                : divide(Rounding.TRUNCATE, number, divisor);
    }

    @Defun(
            value = "round number &optional divisor",
            doc = "The quotient rounded to the nearest integer (halves to even), and the remainder.",
            values = true)
    public static long round(long number, long divisor) {
        return divide(Rounding.NEAREST, number, divisor);
    }

    @Defun(value = "mod number divisor", doc = "The remainder from FLOOR, which has the divisor's sign.")
    public static long mod(long number, long divisor) {
        return Word.isFixnum(number | divisor) && divisor != 0
                ? Math.floorMod(number, divisor)
                : Rounding.remainder(number, divisor, Rounding.FLOOR.quotient(number, divisor));
    }

    @Defun(value = "%div a b", doc = "The quotient of two numbers; of integers, exact.")
    public static long divideExactly(long a, long b) {
        return Arithmetic.divideExactly(a, b);
    }

    @Defun(value = "rational number", doc = "The rational number that is exactly equal to a real number.")
    public static long rational(long number) {
        return Ratios.exact(number);
    }

    @Defun(value = "rationalize number", doc = "A simple rational number that rounds to a float.")
    public static long rationalize(long number) {
        return Ratios.simplest(number);
    }

    @Defun(value = "numerator rational", doc = "The numerator of a rational number in lowest terms.")
    public static long numerator(long rational) {
        return Ratios.numerator(rational);
    }

    @Defun(value = "denominator rational", doc = "The positive denominator of a rational number in lowest terms.")
    public static long denominator(long rational) {
        return Ratios.denominator(rational);
    }

    @Defun(value = "complex real &optional imaginary", doc = "The number with the given real and imaginary parts.")
    public static long complex(long real, long imaginary) {
        return Complexes.of(real, imaginary == NIL ? Integers.ZERO : imaginary);
    }

    @Defun(value = "realpart number", doc = "The real part of a number.")
    public static long realPart(long number) {
        return Complexes.real(number);
    }

    @Defun(value = "imagpart number", doc = "The imaginary part of a number.")
    public static long imaginaryPart(long number) {
        return Complexes.imaginary(number);
    }

    @Defun(value = "conjugate number", doc = "A number with its imaginary part negated.")
    public static long conjugate(long number) {
        return Complexes.conjugate(number);
    }
}
