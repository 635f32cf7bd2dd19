package lispm.primitives;

import lispm.data.Arithmetic;
import lispm.data.Integers;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.memory.Word;

/** The four operations, and their two-argument forms, which compiled code uses (section 7.3). */
public final class ArithmeticPrimitives {
    private static final long ZERO = Word.fixnum(0);
    private static final long ONE = Word.fixnum(1);

    private ArithmeticPrimitives() {}

    @Defun(value = "*plus a b", doc = "The sum of two numbers.", instruction = true)
    public static long add(long a, long b) {
        return Arithmetic.add(a, b);
    }

    @Defun(value = "*dif a b", doc = "The difference of two numbers.", instruction = true)
    public static long subtract(long a, long b) {
        return Arithmetic.subtract(a, b);
    }

    @Defun(value = "*times a b", doc = "The product of two numbers.", instruction = true)
    public static long multiply(long a, long b) {
        return Arithmetic.multiply(a, b);
    }

    @Defun(value = "*quo a b", doc = "The quotient of two numbers; of integers, truncated.", instruction = true)
    public static long divide(long a, long b) {
        return Arithmetic.divide(a, b);
    }

    @Defun(
            value = "plus &rest numbers",
            aliases = {"+", "+$"},
            doc = "The sum of its arguments.")
    public static long plus(Arguments numbers) {
        long sum = ZERO;
        for (int i = 0; i < numbers.size(); i++) {
            sum = add(sum, numbers.get(i));
        }
        return sum;
    }

    @Defun(
            value = "times &rest numbers",
            aliases = {"*", "*$"},
            doc = "The product of its arguments.")
    public static long times(Arguments numbers) {
        long product = ONE;
        for (int i = 0; i < numbers.size(); i++) {
            product = multiply(product, numbers.get(i));
        }
        return product;
    }

    @Defun(value = "difference number &rest more", doc = "The first argument minus the others.")
    public static long difference(long number, Arguments more) {
        long difference = Arithmetic.number(number);
        for (int i = 0; i < more.size(); i++) {
            difference = subtract(difference, more.get(i));
        }
        return difference;
    }

    @Defun(
            value = "- number &rest more",
            aliases = "-$",
            doc = "The first argument minus the others; with one, its negative.")
    public static long minusOrDifference(long number, Arguments more) {
        return more.size() == 0 ? minus(number) : difference(number, more);
    }

    @Defun(value = "quotient number &rest more", doc = "The first argument divided by the others.")
    public static long quotient(long number, Arguments more) {
        long quotient = Arithmetic.number(number);
        for (int i = 0; i < more.size(); i++) {
            quotient = divide(quotient, more.get(i));
        }
        return quotient;
    }

    @Defun(
            value = "/ number &rest more",
            aliases = "/$",
            doc = "The first argument divided by the others; with one, its reciprocal.")
    public static long reciprocalOrQuotient(long number, Arguments more) {
        return more.size() == 0 ? divide(ONE, number) : quotient(number, more);
    }

    @Defun(value = "minus number", doc = "The negative of a number.", instruction = true)
    public static long minus(long number) {
        return subtract(ZERO, number);
    }

    @Defun(
            value = "1+ number",
            aliases = {"add1", "1+$"},
            doc = "One more than a number.",
            instruction = true)
    public static long increment(long number) {
        return add(number, ONE);
    }

    @Defun(
            value = "1- number",
            aliases = {"sub1", "1-$"},
            doc = "One less than a number.",
            instruction = true)
    public static long decrement(long number) {
        return subtract(number, ONE);
    }

    @Defun(
            value = "remainder a b",
            aliases = "\\",
            doc = "What is left after dividing two integers; it has the sign of the first.",
            instruction = true)
    public static long remainder(long a, long b) {
        if (Word.isFixnum(a | b) && b != 0) {
            return a % b;
        }
        Integers.toBig(a);
        Integers.toBig(b);
        return subtract(a, multiply(b, divide(a, b)));
    }
}
