package lispm.syntax;

import static lispm.memory.Word.NIL;

import java.math.BigDecimal;
import java.math.BigInteger;
import lispm.data.Check;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.Ratios;
import lispm.data.Strings;
import lispm.data.Variable;
import lispm.memory.Patience;
import lispm.memory.Word;

/** Recognizes the tokens that are numbers. Digits above the radix are accepted, as on the Lisp Machine. */
public final class NumberParser {
    public static final Variable INPUT_BASE = Variable.special("ibase", Word.fixnum(10));

    private static final int MOST_SCALING = 1 << 24;
    private static final int FEW_DIGITS = 1000;

    /** So many digits make a fixnum in any radix. */
    private static final int FIXNUM_DIGITS = 10;

    private NumberParser() {}

    public static int radix() {
        return Check.range(INPUT_BASE.get(), Character.MIN_RADIX, Character.MAX_RADIX);
    }

    /** The number that an upper-case token stands for, or nil. */
    static long parse(String token, Reader.Observer observer) {
        if (!mayBeNumber(token)) {
            return NIL;
        }
        long small = smallInteger(token, observer);
        if (small != NIL) {
            return small;
        }
        int sign = imaginaryPosition(token);
        if (sign > 0) {
            return Complexes.of(
                    parse(token.substring(0, sign), observer),
                    parse(token.substring(sign, token.length() - 1), observer));
        }
        int bar = ratioPosition(token);
        if (bar > 0) {
            long denominator = parse(token.substring(bar + 1), observer);
            if (denominator == Integers.ZERO) {
                throw Reader.error("The number ~A has a denominator of zero", Strings.make(token));
            }
            return Ratios.of(parse(token.substring(0, bar), observer), denominator);
        }
        if (isInteger(token)) {
            BigInteger value = integer(token);
            if (!token.endsWith(".") && value.abs().compareTo(BigInteger.valueOf(radix())) >= 0) {
                observer.radixMatters();
            }
            return Integers.of(value);
        }
        int scaling = scalingPosition(token);
        if (scaling > 0) {
            BigInteger count = integer(token.substring(scaling + 1));
            if (count.compareTo(BigInteger.valueOf(MOST_SCALING)) > 0) {
                throw Reader.error("The number ~A is too large", Strings.make(token));
            }
            BigInteger factor = BigInteger.valueOf(token.charAt(scaling) == '_' ? 2 : radix());
            BigInteger scaled = integer(token.substring(0, scaling));
            return Integers.of(Patience.compute(count.intValue(), () -> scaled.multiply(factor.pow(count.intValue()))));
        }
        return isFloat(token) ? flonum(token) : NIL;
    }

    /** The commonest numbers, a few digits with perhaps a minus sign; otherwise nil. */
    private static long smallInteger(String token, Reader.Observer observer) {
        int start = token.charAt(0) == '-' ? 1 : 0;
        if (token.length() == start || token.length() > start + FIXNUM_DIGITS) {
            return NIL;
        }
        int radix = radix();
        long value = 0;
        for (int i = start; i < token.length(); i++) {
            if (token.charAt(i) < '0' || token.charAt(i) > '9') {
                return NIL;
            }
            value = value * radix + token.charAt(i) - '0';
        }
        if (value >= radix) {
            observer.radixMatters();
        }
        return Word.fixnum(start == 0 ? value : -value);
    }

    /** Whether a symbol of this name must be quoted when it is printed. */
    static boolean looksLikeNumber(String token) {
        return mayBeNumber(token) && (isReal(token) || imaginaryPosition(token) > 0);
    }

    /** Dismisses most symbols by their first character. */
    private static boolean mayBeNumber(String token) {
        return !token.isEmpty() && (token.charAt(0) <= '9' || radix() > 10);
    }

    private static boolean isReal(String token) {
        return isInteger(token) || scalingPosition(token) > 0 || ratioPosition(token) > 0 || isFloat(token);
    }

    /** The place of the bar in a token such as {@code -1\2}; otherwise negative. */
    private static int ratioPosition(String token) {
        int position = token.indexOf(ratioBar());
        String denominator = token.substring(position + 1);
        boolean isRatio = position > 0
                && isInteger(token.substring(0, position))
                && isInteger(denominator)
                && unsigned(denominator).equals(denominator);
        return isRatio ? position : -1;
    }

    static char ratioBar() {
        return Dialect.current() == Dialect.COMMON_LISP ? '/' : '\\';
    }

    /** The place of the middle sign in a token such as {@code 1e-3+2i}; otherwise negative. */
    private static int imaginaryPosition(String token) {
        int end = token.endsWith("I") ? token.length() - 1 : 0;
        for (int i = 1; i < end; i++) {
            boolean isSign = token.charAt(i) == '+' || token.charAt(i) == '-';
            if (isSign && isReal(token.substring(0, i)) && isReal(token.substring(i, end))) {
                return i;
            }
        }
        return -1;
    }

    private static String unsigned(String token) {
        return token.startsWith("+") || token.startsWith("-") ? token.substring(1) : token;
    }

    private static String digitsOf(String token) {
        return unsigned(token.endsWith(".") ? token.substring(0, token.length() - 1) : token);
    }

    private static boolean allDigits(String text, int radix) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 'Z' || Character.digit(text.charAt(i), radix) < 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean isInteger(String token) {
        String digits = digitsOf(token);
        return !digits.isEmpty() && allDigits(digits, token.endsWith(".") ? 10 : Math.max(10, radix()));
    }

    private static BigInteger integer(String token) {
        int radix = token.endsWith(".") ? 10 : radix();
        String digits = digitsOf(token);
        BigInteger value = digits.length() <= FEW_DIGITS
                ? magnitude(digits, radix)
                : Patience.compute((double) digits.length() * Integer.SIZE, () -> magnitude(digits, radix));
        return token.startsWith("-") ? value.negate() : value;
    }

    /** Halving keeps a long token from taking quadratic time. A digit may be too large for the radix. */
    private static BigInteger magnitude(String digits, int radix) {
        if (digits.length() > FEW_DIGITS) {
            int half = digits.length() / 2;
            return magnitude(digits.substring(0, half), radix)
                    .multiply(BigInteger.valueOf(radix).pow(digits.length() - half))
                    .add(magnitude(digits.substring(half), radix));
        }
        if (allDigits(digits, radix)) {
            return new BigInteger(digits, radix);
        }
        BigInteger value = BigInteger.ZERO;
        for (int i = 0; i < digits.length(); i++) {
            value = value.multiply(BigInteger.valueOf(radix)).add(BigInteger.valueOf(digits.charAt(i) - '0'));
        }
        return value;
    }

    /** The place of the operator in a token such as {@code 645_6} or {@code 645^3}; otherwise negative. */
    private static int scalingPosition(String token) {
        int position = Math.max(token.indexOf('_'), token.indexOf('^'));
        boolean scaled = position > 0
                && isInteger(token.substring(0, position))
                && isInteger(token.substring(position + 1))
                && token.charAt(position + 1) != '-';
        return scaled ? position : -1;
    }

    private static int exponentPosition(String token) {
        int position = Math.max(token.indexOf('E'), token.indexOf('S'));
        if (Dialect.current() == Dialect.COMMON_LISP) {
            position =
                    Math.max(Math.max(position, token.indexOf('D')), Math.max(token.indexOf('F'), token.indexOf('L')));
        }
        return position;
    }

    private static boolean isFloat(String token) {
        int marker = exponentPosition(token);
        String mantissa = unsigned(marker < 0 ? token : token.substring(0, marker));
        int point = mantissa.indexOf('.');
        String digits = point < 0 ? mantissa : mantissa.substring(0, point) + mantissa.substring(point + 1);
        if (digits.isEmpty() || !allDigits(digits, 10)) {
            return false;
        }
        String exponent = unsigned(token.substring(marker + 1));
        return marker < 0 ? point >= 0 && !mantissa.endsWith(".") : !exponent.isEmpty() && allDigits(exponent, 10);
    }

    private static long flonum(String token) {
        int marker = exponentPosition(token);
        double value =
                Double.parseDouble(marker < 0 ? token : token.substring(0, marker) + 'E' + token.substring(marker + 1));
        boolean isZero = new BigDecimal(marker < 0 ? token : token.substring(0, marker)).signum() == 0;
        long flonum = Flonums.result(value, isZero);
        return token.indexOf('S') >= 0 ? Flonums.small(Flonums.unbox(flonum)) : flonum;
    }
}
