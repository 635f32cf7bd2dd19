package lispm.primitives;

import lispm.data.Arithmetic;
import lispm.data.Integers;
import lispm.machine.Defun;
import lispm.memory.Word;

/** The predicates on numbers (sections 2.2 and 7.1). */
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

    @Defun(value = "zerop number", doc = "True if a number is zero.", instruction = true)
    public static boolean isZero(long number) {
        return Arithmetic.isEqual(number, Word.fixnum(0));
    }

    @Defun(value = "plusp number", doc = "True if a number is above zero.", instruction = true)
    public static boolean isPositive(long number) {
        return Arithmetic.compare(number, Word.fixnum(0)) > 0;
    }

    @Defun(value = "minusp number", doc = "True if a number is below zero.", instruction = true)
    public static boolean isNegative(long number) {
        return Arithmetic.compare(number, Word.fixnum(0)) < 0;
    }
}
