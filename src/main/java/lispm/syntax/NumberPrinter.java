package lispm.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Locale;
import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.Ratios;
import lispm.data.Variable;
import lispm.memory.Patience;
import lispm.memory.Word;

/** The printed representation of numbers. A flonum gets the fewest digits that read back as the same number. */
public final class NumberPrinter {
    public static final Variable BASE = Variable.special("base", Word.fixnum(10));
    public static final Variable NO_POINT = Variable.special("*nopoint", Word.T);

    private static final double SMALLEST_PLAIN = 1e-3;
    private static final double LARGEST_PLAIN = 1e7;

    private NumberPrinter() {}

    public static String text(long number) {
        if (Flonums.isFloat(number)) {
            return floatText(number);
        }
        if (Ratios.isRatio(number)) {
            return text(Ratios.numerator(number)) + NumberParser.ratioBar() + text(Ratios.denominator(number));
        }
        if (Complexes.isComplex(number)) {
            long imaginary = Complexes.imaginary(number);
            return text(Complexes.real(number)) + (Arithmetic.signum(imaginary) > 0 ? "+" : "") + text(imaginary) + "i";
        }
        int radix = Check.range(BASE.get(), Character.MIN_RADIX, Character.MAX_RADIX);
        return integerText(number, radix) + (radix == 10 && !NO_POINT.isTrue() ? "." : "");
    }

    public static String integerText(long integer, int radix) {
        String digits = Word.isFixnum(integer)
                ? Long.toString(Word.fixnumValue(integer), radix)
                : digits(Integers.toBig(integer), radix);
        return radix > 10 ? digits.toUpperCase(Locale.ROOT) : digits;
    }

    private static String digits(BigInteger integer, int radix) {
        return Patience.compute(integer.bitLength(), () -> integer.toString(radix));
    }

    private static String floatText(long number) {
        double value = Flonums.toDouble(number);
        boolean small = Flonums.isSmall(number);
        if (value == 0) {
            return small ? "0.0s0" : "0.0";
        }
        BigDecimal shortest =
                (small ? shortestSmall(value) : new BigDecimal(Double.toString(value))).stripTrailingZeros();
        if (!small && Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN) {
            return withPoint(shortest);
        }
        int exponent = shortest.precision() - shortest.scale() - 1;
        return withPoint(shortest.scaleByPowerOfTen(-exponent)) + (small ? "s" : "e") + exponent;
    }

    private static String withPoint(BigDecimal value) {
        return value.setScale(Math.max(1, value.scale())).toPlainString();
    }

    private static BigDecimal shortestSmall(double value) {
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
            if (Flonums.roundToSmall(rounded.doubleValue()) == value) {
                return rounded;
            }
        }
    }
}
