package lispm.primitives;

import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.Powers;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.LispError;
import lispm.memory.Word;

/** Exponentials and trigonometry (section 7.4). A small flonum gives a small flonum; other real numbers, a flonum. */
@Parallel
public final class TranscendentalPrimitives {
    private static final double RIGHT_ANGLE = 90;

    private TranscendentalPrimitives() {}

    private static double value(long real) {
        double value = Flonums.toDouble(real);
        Check.that(Double.isFinite(value), real, "within the range of flonums");
        return value;
    }

    private static long like(long argument, double result) {
        return Flonums.like(argument, argument, result, true);
    }

    @Defun(value = "exp number", doc = "The number e raised to a power.")
    public static long exp(long number) {
        return Powers.exp(number);
    }

    @Defun(value = "log number &optional base", doc = "The logarithm of a number: the natural one, or to a base.")
    public static long log(long number, long base) {
        return base == Word.NIL
                ? Powers.log(number)
                : ArithmeticPrimitives.divide(Powers.log(number), Powers.log(base));
    }

    @Defun(value = "sin radians", doc = "The sine of an angle in radians.")
    public static long sin(long radians) {
        double x = value(Complexes.real(radians));
        if (!Complexes.isComplex(radians)) {
            return like(radians, Math.sin(x));
        }
        double y = value(Complexes.imaginary(radians));
        return Powers.complexLike(radians, Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y));
    }

    @Defun(value = "cos radians", doc = "The cosine of an angle in radians.")
    public static long cos(long radians) {
        double x = value(Complexes.real(radians));
        if (!Complexes.isComplex(radians)) {
            return like(radians, Math.cos(x));
        }
        double y = value(Complexes.imaginary(radians));
        return Powers.complexLike(radians, Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y));
    }

    @Defun(value = "tan radians", doc = "The tangent of an angle in radians.")
    public static long tan(long radians) {
        return Complexes.isComplex(radians)
                ? Arithmetic.divide(sin(radians), cos(radians))
                : like(radians, Math.tan(value(radians)));
    }

    @Defun(value = "sind degrees", doc = "The sine of an angle in degrees.")
    public static long sind(long degrees) {
        return like(degrees, sineInDegrees(value(degrees), 0));
    }

    @Defun(value = "cosd degrees", doc = "The cosine of an angle in degrees.")
    public static long cosd(long degrees) {
        return like(degrees, sineInDegrees(value(degrees), 1));
    }

    /** Takes out whole right angles before converting to radians, so that they give exact results. */
    private static double sineInDegrees(double degrees, int extraQuadrants) {
        double angle = degrees % (4 * RIGHT_ANGLE);
        long quadrants = Math.round(angle / RIGHT_ANGLE);
        double rest = Math.toRadians(angle - quadrants * RIGHT_ANGLE);
        return switch (Math.floorMod(quadrants + extraQuadrants, 4)) {
            case 0 -> Math.sin(rest);
            case 1 -> Math.cos(rest);
            case 2 -> -Math.sin(rest);
            default -> -Math.cos(rest);
        };
    }

    private static double withinOne(long number) {
        double value = value(number);
        Check.that(Math.abs(value) <= 1, number, "a number from -1 to 1");
        return value;
    }

    @Defun(value = "asin number", doc = "The angle in radians that has a given sine.")
    public static long asin(long number) {
        return like(number, Math.asin(withinOne(number)));
    }

    @Defun(value = "acos number", doc = "The angle in radians that has a given cosine.")
    public static long acos(long number) {
        return like(number, Math.acos(withinOne(number)));
    }

    private static double angle(long y, long x) {
        if (Arithmetic.isZero(y) && Arithmetic.isZero(x)) {
            throw LispError.of("The point (~S, ~S) has no angle", x, y);
        }
        return Math.atan2(value(y), value(x));
    }

    @Defun(value = "atan y x", doc = "The angle of the point (x, y), from zero to two pi.")
    public static long atan(long y, long x) {
        double angle = angle(y, x);
        return Flonums.like(y, x, angle < 0 ? angle + Math.TAU : angle, true);
    }

    @Defun(value = "atan2 y x", doc = "The angle of the point (x, y), from minus pi to pi.")
    public static long atan2(long y, long x) {
        return Flonums.like(y, x, angle(y, x), true);
    }

    @Defun(value = "phase number", doc = "The angle of a number in the complex plane, from minus pi to pi.")
    public static long phase(long number) {
        return Flonums.like(Complexes.real(number), Complexes.imaginary(number), Complexes.phase(number), true);
    }

    @Defun(value = "cis radians", doc = "The number of magnitude one at an angle in the complex plane.")
    public static long cis(long radians) {
        return Powers.complexLike(radians, Math.cos(value(radians)), Math.sin(value(radians)));
    }

    @Defun(value = "sinh number", doc = "The hyperbolic sine of a real number.")
    public static long sinh(long number) {
        return like(number, Math.sinh(value(number)));
    }

    @Defun(value = "cosh number", doc = "The hyperbolic cosine of a real number.")
    public static long cosh(long number) {
        return like(number, Math.cosh(value(number)));
    }

    @Defun(value = "tanh number", doc = "The hyperbolic tangent of a real number.")
    public static long tanh(long number) {
        return like(number, Math.tanh(value(number)));
    }
}
