package lispm.data;

import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Flonums are boxed IEEE doubles. A small flonum is immediate: a float rounded to a 17-bit mantissa, with the range of
 * a seven-bit exponent. Neither is ever infinite, subnormal or not a number.
 */
public final class Flonums {
    private static final long HEADER = Header.of(Type.HEADER, Header.WORD_WIDE, 0, 1);
    private static final int SMALL_MANTISSA_BITS = 17;
    private static final int SMALL_MAX_EXPONENT = 63;
    private static final int SMALL_MIN_EXPONENT = -64;

    private Flonums() {}

    /** Holds the variable apart, since flonums are used before there is a world to look it up in. */
    private static final class Underflow {
        static final Variable GIVES_ZERO = Variable.special("zunderflow", Word.NIL);
    }

    public static boolean isFlonum(long word) {
        return Word.is(word, Type.FLONUM);
    }

    public static boolean isSmall(long word) {
        return Word.is(word, Type.SMALL_FLONUM);
    }

    public static boolean isFloat(long word) {
        return isFlonum(word) || isSmall(word);
    }

    public static long box(double value) {
        return Word.of(Type.FLONUM, Heap.box(HEADER, Double.doubleToRawLongBits(value)));
    }

    public static double unbox(long flonum) {
        return Double.longBitsToDouble(Heap.loadRaw(Structures.slotAddress(flonum, 0)));
    }

    /** Whether a result is neither zero nor out of range, so that it needs no further check. */
    public static boolean isOrdinary(double value) {
        double magnitude = Math.abs(value);
        return magnitude >= Double.MIN_NORMAL && magnitude <= Double.MAX_VALUE;
    }

    /** Whether a value is sure to give a fixnum, however it is rounded. */
    public static boolean isInFixnumRange(double value) {
        return Math.abs(value) < Word.MOST_POSITIVE_FIXNUM;
    }

    /** The greatest fixnum that is not above a value {@linkplain #isInFixnumRange in range}. */
    public static long floor(double value) {
        return Word.fixnum((long) Math.floor(value));
    }

    /** Boxes a result, signalling overflow or underflow. {@code exactZero} says that a zero is not an underflow. */
    public static long result(double value, boolean exactZero) {
        if (isOrdinary(value) || (value == 0 && exactZero)) {
            return box(value + 0.0);
        }
        return box(outOfRange(value));
    }

    /** Rounds to the precision of a small flonum. */
    public static double roundToSmall(double value) {
        int shift = SMALL_MANTISSA_BITS - 1 - Math.getExponent(value);
        return Math.scalb(Math.rint(Math.scalb(value, shift)), -shift);
    }

    public static long small(double value) {
        double rounded = roundToSmall(value);
        int scale = Math.getExponent(rounded);
        if (value != 0 && (scale > SMALL_MAX_EXPONENT || scale < SMALL_MIN_EXPONENT)) {
            rounded = outOfRange(value);
        }
        return Word.of(Type.SMALL_FLONUM, Integer.toUnsignedLong(Float.floatToRawIntBits((float) rounded + 0f)));
    }

    private static double outOfRange(double value) {
        if (!(Math.abs(value) < 1)) {
            throw LispError.named(
                    "FLOATING-EXPONENT-OVERFLOW", LispError.Recovery.USE_VALUE, "A floating-point result is too large");
        }
        if (!Underflow.GIVES_ZERO.isTrue()) {
            throw LispError.named(
                    "FLOATING-EXPONENT-UNDERFLOW",
                    LispError.Recovery.USE_VALUE,
                    "A floating-point result is too small");
        }
        return 0;
    }

    /** A {@link #result} computed from two numbers: small if one of them is small and neither is a flonum. */
    public static long like(long a, long b, double value, boolean exactZero) {
        if (isFlonum(a) || isFlonum(b) || !(isSmall(a) || isSmall(b))) {
            return result(value, exactZero);
        }
        return small(value == 0 && !exactZero ? outOfRange(value) : value);
    }

    /** A real number in the type that two numbers have in common, if that is a float. */
    public static long coerce(long real, long a, long b) {
        return isFlonum(real) || !(isFloat(a) || isFloat(b))
                ? real
                : like(a, b, toDouble(real), Arithmetic.isZero(real));
    }

    /** The value of any real number. A huge one gives an infinity, which {@link #result} refuses. */
    public static double toDouble(long number) {
        if (isFlonum(number)) {
            return unbox(number);
        }
        return Word.isFixnum(number) ? (double) Word.fixnumValue(number) : otherToDouble(number);
    }

    private static double otherToDouble(long number) {
        if (isSmall(number)) {
            return Float.intBitsToFloat((int) Word.address(number));
        }
        return Ratios.isRatio(Arithmetic.real(number))
                ? Ratios.toDouble(number)
                : Integers.toBig(number).doubleValue();
    }
}
