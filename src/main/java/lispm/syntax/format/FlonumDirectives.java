package lispm.syntax.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import lispm.data.Arithmetic;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.syntax.NumberPrinter;
import lispm.syntax.format.Piece.Directive;

/**
 * The text of ~F, ~E and ~$. One parameter to ~F or ~E is the manual's count of digits; more are the later edition's
 * width, places and so on. An argument that is not a real number is printed as by ~A, which may call Lisp.
 */
record FlonumDirectives(BigDecimal value, char exponentLetter, Directive directive, Parameters parameters) {
    private static final int FEWEST_DIGITS = 2;
    private static final int CENT_PLACES = 2;

    // The powers of ten that ~F writes with no exponent, as the printer does.
    private static final int LEAST_PLAIN_EXPONENT = -3;
    private static final int GREATEST_PLAIN_EXPONENT = 6;

    static String text(long number, Directive directive, Parameters parameters) {
        if (!Arithmetic.isNumber(number) || Complexes.isComplex(number)) {
            return NumberDirectives.inRadix(number, 10);
        }
        FlonumDirectives flonum =
                new FlonumDirectives(decimal(number), Flonums.isSmall(number) ? 's' : 'e', directive, parameters);
        if (directive.code() == '$') {
            return flonum.money();
        }
        if (parameters.values().length <= 1) {
            return flonum.significant();
        }
        return directive.code() == 'F' ? flonum.fixed() : flonum.exponential();
    }

    /** The digits that the printer would show, so that rounding never exposes the error of binary fractions. */
    private static BigDecimal decimal(long number) {
        if (Integers.isInteger(number)) {
            return new BigDecimal(Integers.toBig(number));
        }
        return Flonums.isSmall(number)
                ? new BigDecimal(NumberPrinter.text(number).replace('s', 'e'))
                : BigDecimal.valueOf(Flonums.toDouble(number));
    }

    private String significant() {
        int digits = parameters.has(0) ? Math.max(FEWEST_DIGITS, parameters.count(0, 0)) : 0;
        BigDecimal rounded = value.abs().round(new MathContext(digits)).stripTrailingZeros();
        int exponent = exponent(rounded);
        if (directive.code() == 'F' && exponent >= LEAST_PLAIN_EXPONENT && exponent <= GREATEST_PLAIN_EXPONENT) {
            return sign() + allPlaces(rounded);
        }
        return sign() + allPlaces(rounded.scaleByPowerOfTen(-exponent)) + exponentLetter + exponent;
    }

    /** The parameters are width, places, scale, overflow character and pad character. */
    private String fixed() {
        BigDecimal scaled = value.abs().scaleByPowerOfTen(parameters.integer(2, 0));
        int room = parameters.count(0, 0) - sign().length() - Math.max(0, exponent(scaled) + 1) - 1;
        String digits = parameters.has(1)
                ? places(scaled, parameters.count(1, 0))
                : parameters.has(0) && scaled.stripTrailingZeros().scale() > room
                        ? places(scaled, Math.max(0, room))
                        : allPlaces(scaled);
        return inField(digits, 3);
    }

    /** The parameters are width, places, exponent digits, scale, and the overflow, pad and exponent characters. */
    private String exponential() {
        int scale = parameters.integer(3, 1);
        int places = parameters.count(1, 0);
        int digits = parameters.has(1) ? Math.max(1, scale > 0 ? Math.max(scale, places + 1) : places + scale) : 0;
        BigDecimal rounded = value.abs().round(new MathContext(digits));
        int exponent = value.signum() == 0 ? 0 : exponent(rounded) + 1 - scale;
        BigDecimal mantissa = rounded.scaleByPowerOfTen(-exponent);
        String power = new Padding(parameters.count(2, 1), 1, 0, '0').extend(String.valueOf(Math.abs(exponent)), true);
        return inField(
                (parameters.has(1) ? places(mantissa, digits - scale) : allPlaces(mantissa))
                        + parameters.character(6, exponentLetter)
                        + (exponent < 0 ? '-' : '+')
                        + power,
                4);
    }

    /** Sets a magnitude in the width of the first parameter. The pad character follows the overflow character. */
    private String inField(String digits, int overflow) {
        int width = parameters.count(0, 0);
        boolean tight = parameters.has(0) && sign().length() + digits.length() > width;
        String text = sign() + (tight && digits.startsWith("0.") && digits.length() > 2 ? digits.substring(1) : digits);
        if (tight && text.length() > width && parameters.has(overflow)) {
            return String.valueOf(parameters.character(overflow, '*')).repeat(width);
        }
        return new Padding(width, 1, 0, parameters.character(overflow + 1, ' ')).extend(text, true);
    }

    /** The parameters are places, least digits before the point, width and pad character. */
    private String money() {
        int places = parameters.count(0, CENT_PLACES);
        String digits = new Padding(parameters.count(1, 1) + 1 + places, 1, 0, '0')
                .extend(places(value.abs(), places).replaceFirst("^0", ""), true);
        String before = directive.colon() ? sign() : "";
        Padding field = new Padding(parameters.count(2, 0) - before.length(), 1, 0, parameters.character(3, ' '));
        return before + field.extend(directive.colon() ? digits : sign() + digits, true);
    }

    private String sign() {
        return value.signum() < 0 ? "-" : directive.atsign() ? "+" : "";
    }

    private static int exponent(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }

    private static String places(BigDecimal number, int count) {
        return number.setScale(count, RoundingMode.HALF_UP).toPlainString() + (count == 0 ? "." : "");
    }

    private static String allPlaces(BigDecimal number) {
        return places(number, Math.max(1, number.stripTrailingZeros().scale()));
    }
}
