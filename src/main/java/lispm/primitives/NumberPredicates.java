package lispm.primitives;

import lispm.data.Arithmetic;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.Ratios;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Word;

/** The predicates on numbers (sections 2.2 and 7.1). */
@Parallel
public final class NumberPredicates {
    private NumberPredicates() {}

    @Defun(value = "numberp object", doc = "True of a number.", instruction = true)
    public static boolean isNumber(long object) {
        return Arithmetic.isNumber(object);
    }

    @Defun(value = "fixnump object", doc = "True of a fixnum.", instruction = true)
    public static boolean isFixnum(long object) {
        return Word.isFixnum(object);
    }

    @Defun(value = "fixp object", aliases = "integerp", doc = "True of an integer.", instruction = true)
    public static boolean isInteger(long object) {
        return Integers.isInteger(object);
    }

    @Defun(value = "bigp object", doc = "True of a bignum.")
    public static boolean isBignum(long object) {
        return Integers.isBignum(object);
    }

    @Defun(value = "floatp object", doc = "True of a flonum or a small flonum.", instruction = true)
    public static boolean isFloat(long object) {
        return Flonums.isFloat(object);
    }

    @Defun(value = "flonump object", doc = "True of a flonum that is not small.")
    public static boolean isFlonum(long object) {
        return Flonums.isFlonum(object);
    }

    @Defun(value = "small-floatp object", doc = "True of a small flonum.")
    public static boolean isSmallFlonum(long object) {
        return Flonums.isSmall(object);
    }

    @Defun(value = "rationalp object", doc = "True of an integer or a rationalnum.")
    public static boolean isRational(long object) {
        return Ratios.isRational(object);
    }

    @Defun(value = "complexp object", doc = "True of a complexnum.")
    public static boolean isComplex(long object) {
        return Complexes.isComplex(object);
    }

    @Defun(value = "realp object", doc = "True of any number but a complexnum.")
    public static boolean isReal(long object) {
        return Arithmetic.isReal(object);
    }

    @Defun(value = "zerop number", doc = "True if a number is zero.", instruction = true)
    public static boolean isZero(long number) {
        return Arithmetic.isZero(number);
    }

    @Defun(value = "plusp number", doc = "True if a number is above zero.", instruction = true)
    public static boolean isPositive(long number) {
        return Word.isFixnum(number) ? number > 0 : Arithmetic.signum(number) > 0;
    }

    @Defun(value = "minusp number", doc = "True if a number is below zero.", instruction = true)
    public static boolean isNegative(long number) {
        return Word.isFixnum(number) ? number < 0 : Arithmetic.signum(number) < 0;
    }

    @Defun(value = "oddp integer", doc = "True if an integer is odd.", instruction = true)
    public static boolean isOdd(long integer) {
        return ((Word.isFixnum(integer) ? Word.fixnumValue(integer) : Integers.lowBits(integer)) & 1) != 0;
    }

    @Defun(value = "evenp integer", doc = "True if an integer is even.", instruction = true)
    public static boolean isEven(long integer) {
        return !isOdd(integer);
    }
}
