package lispm.data;

import java.math.BigDecimal;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** Generic arithmetic. Each operation tries fixnums first, in few enough bytecodes for HotSpot to inline it. */
public final class Arithmetic {
    private enum Operation {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE
    }

    private Arithmetic() {}

    public static boolean isNumber(long word) {
        return Word.isFixnum(word) || Flonums.isFloat(word) || Word.is(word, Type.EXTENDED_NUMBER);
    }

    public static long number(long word) {
        return Check.that(isNumber(word), word, "a number");
    }

    public static long add(long a, long b) {
        long sum = a + b;
        return Word.isFixnum(a | b) && ((a ^ sum) & (b ^ sum)) >= 0 ? sum : operate(Operation.ADD, a, b);
    }

    public static long subtract(long a, long b) {
        long difference = a - b;
        return Word.isFixnum(a | b) && ((a ^ b) & (a ^ difference)) >= 0
                ? difference
                : operate(Operation.SUBTRACT, a, b);
    }

    public static long multiply(long a, long b) {
        long factor = Word.fixnumValue(b);
        long product = a * factor;
        return Word.isFixnum(a | b) && Math.multiplyHigh(a, factor) == product >> 63
                ? product
                : operate(Operation.MULTIPLY, a, b);
    }

    /** Integers give an integer, truncated towards zero. */
    public static long divide(long a, long b) {
        return Word.isFixnum(a | b) && b > 0 ? Word.fixnum(a / b) : operate(Operation.DIVIDE, a, b);
    }

    /** Negative, zero or positive as {@code a} is less than, equal to or greater than {@code b}. */
    public static int compare(long a, long b) {
        return Word.isFixnum(a | b) ? Long.compare(a, b) : compareMixed(number(a), number(b));
    }

    public static boolean isEqual(long a, long b) {
        return compare(a, b) == 0;
    }

    private static int compareMixed(long a, long b) {
        if (Flonums.isFloat(a) && Flonums.isFloat(b)) {
            return Double.compare(Flonums.toDouble(a) + 0.0, Flonums.toDouble(b) + 0.0);
        }
        return exact(a).compareTo(exact(b));
    }

    private static BigDecimal exact(long number) {
        return Flonums.isFloat(number)
                ? new BigDecimal(Flonums.toDouble(number))
                : new BigDecimal(Integers.toBig(number));
    }

    private static long operate(Operation operation, long a, long b) {
        number(a);
        if (operation == Operation.DIVIDE && Flonums.toDouble(b) == 0) {
            throw LispError.named(
                    "DIVIDE-BY-ZERO", LispError.Recovery.USE_VALUE, "There was an attempt to divide ~S by zero", a);
        }
        if (!Flonums.isFloat(a) && !Flonums.isFloat(number(b))) {
            return Integers.of(
                    switch (operation) {
                        case ADD -> Integers.toBig(a).add(Integers.toBig(b));
                        case SUBTRACT -> Integers.toBig(a).subtract(Integers.toBig(b));
                        case MULTIPLY -> Integers.toBig(a).multiply(Integers.toBig(b));
                        case DIVIDE -> Integers.toBig(a).divide(Integers.toBig(b));
                    });
        }
        double x = Flonums.toDouble(a);
        double y = Flonums.toDouble(b);
        double result = switch (operation) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> x / y;
        };
        boolean exactZero = operation == Operation.ADD || operation == Operation.SUBTRACT || x == 0 || y == 0;
        return Flonums.isFlonum(a) || Flonums.isFlonum(b) ? Flonums.result(result, exactZero) : Flonums.small(result);
    }
}
