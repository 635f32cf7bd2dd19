package lispm.primitives;

import static lispm.data.Integers.ONE;
import static lispm.data.Integers.ZERO;

import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.Powers;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Patience;
import lispm.memory.Word;

/** Arithmetic (section 7.3). Compiled code uses the two-argument forms of the four operations. */
@Parallel
public final class ArithmeticPrimitives {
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
        return Word.isFixnum(a | b) && b != 0 ? a % b : Integers.remainder(a, b);
    }

    @Defun(value = "abs number", doc = "The magnitude of a number.", instruction = true)
    public static long abs(long number) {
        long magnitude = Math.abs(number);
        return Word.isFixnum(number) && magnitude >= 0 ? magnitude : Arithmetic.abs(number);
    }

    @Defun(value = "signum number", doc = "A number divided by its magnitude, or zero.")
    public static long signum(long number) {
        return Arithmetic.isZero(number) ? number : divide(number, abs(number));
    }

    @Defun(value = "gcd &rest integers", aliases = "\\\\", doc = "The greatest common divisor of its arguments.")
    public static long gcd(Arguments integers) {
        long divisor = ZERO;
        for (int i = 0; i < integers.size(); i++) {
            divisor = Integers.gcd(integers.get(i), divisor);
        }
        return divisor;
    }

    @Defun(value = "lcm &rest integers", doc = "The least common multiple of its arguments.")
    public static long lcm(Arguments integers) {
        long multiple = ONE;
        for (int i = 0; i < integers.size(); i++) {
            long common = Integers.gcd(integers.get(i), multiple);
            multiple = common == ZERO ? ZERO : multiply(multiple, abs(divide(integers.get(i), common)));
        }
        return multiple;
    }

    @Defun(
            value = "expt base exponent",
            aliases = {"^", "^$"},
            doc = "A number raised to a power; of two integers, an integer.")
    public static long expt(long base, long exponent) {
        return Powers.power(base, exponent);
    }

    @Defun(value = "sqrt number", doc = "The square root of a number.", instruction = true)
    public static long sqrt(long number) {
        return Flonums.isFlonum(number) && Flonums.unbox(number) > 0
                ? Flonums.box(Math.sqrt(Flonums.unbox(number)))
                : Powers.sqrt(number);
    }

    @Defun(value = "isqrt integer", doc = "The greatest integer whose square is at most the argument.")
    public static long isqrt(long integer) {
        Check.that(Integers.signum(integer) >= 0, integer, "an integer that is not negative");
        if (!Word.isFixnum(integer)) {
            return Integers.of(
                    Patience.compute((double) Integers.magnitudeBits(integer), Integers.toBig(integer)::sqrt));
        }
        long square = Word.fixnumValue(integer);
        long root = Math.round(Math.sqrt((double) square));
        return Word.fixnum(root * root > square ? root - 1 : root);
    }
}
