package lispm.primitives;

import lispm.data.Arithmetic;
import lispm.data.Flonums;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Word;

/** Comparing numbers (section 7.2). Compiled code uses the two-argument forms. */
@Parallel
public final class ComparisonPrimitives {
    /** A test of two numbers. */
    private interface Relation {
        boolean holds(long a, long b);
    }

    private ComparisonPrimitives() {}

    /** Looks at every argument, so that one that is not a number is always an error. */
    private static boolean chain(long first, Arguments more, Relation relation) {
        boolean holds = true;
        long previous = Arithmetic.number(first);
        for (int i = 0; i < more.size(); i++) {
            holds &= relation.holds(previous, more.get(i));
            previous = more.get(i);
        }
        return holds;
    }

    @Defun(value = "si:*= a b", doc = "True if the first number is equal to the second.")
    public static boolean isEqual(long a, long b) {
        return Arithmetic.isEqual(a, b);
    }

    @Defun(value = "= number &rest more", doc = "True if the numbers are all equal.")
    public static boolean isEqualThroughout(long number, Arguments more) {
        return chain(number, more, ComparisonPrimitives::isEqual);
    }

    @Defun(value = "si:*< a b", doc = "True if the first number is less than the second.")
    public static boolean isLess(long a, long b) {
        return Arithmetic.compare(a, b) < 0;
    }

    @Defun(value = "< number &rest more", aliases = "lessp", doc = "True if the numbers increase.")
    public static boolean isLessThroughout(long number, Arguments more) {
        return chain(number, more, ComparisonPrimitives::isLess);
    }

    @Defun(value = "si:*> a b", doc = "True if the first number is greater than the second.")
    public static boolean isGreater(long a, long b) {
        return Arithmetic.compare(a, b) > 0;
    }

    @Defun(value = "> number &rest more", aliases = "greaterp", doc = "True if the numbers decrease.")
    public static boolean isGreaterThroughout(long number, Arguments more) {
        return chain(number, more, ComparisonPrimitives::isGreater);
    }

    @Defun(value = "si:*<= a b", doc = "True if the first number is at most the second.")
    public static boolean isAtMost(long a, long b) {
        return Arithmetic.compare(a, b) <= 0;
    }

    @Defun(value = "<= number &rest more", aliases = "\034", doc = "True if the numbers never decrease.")
    public static boolean isAtMostThroughout(long number, Arguments more) {
        return chain(number, more, ComparisonPrimitives::isAtMost);
    }

    @Defun(value = "si:*>= a b", doc = "True if the first number is at least the second.")
    public static boolean isAtLeast(long a, long b) {
        return Arithmetic.compare(a, b) >= 0;
    }

    @Defun(value = ">= number &rest more", aliases = "\035", doc = "True if the numbers never increase.")
    public static boolean isAtLeastThroughout(long number, Arguments more) {
        return chain(number, more, ComparisonPrimitives::isAtLeast);
    }

    @Defun(value = "\032 a b", doc = "True unless two numbers are equal.")
    public static boolean isUnequal(long a, long b) {
        return !Arithmetic.isEqual(a, b);
    }

    @Defun(value = "si:*max a b", doc = "The larger of two numbers.")
    public static long larger(long a, long b) {
        return Word.isFixnum(a | b) ? Math.max(a, b) : Flonums.coerce(Arithmetic.compare(a, b) >= 0 ? a : b, a, b);
    }

    @Defun(value = "max number &rest more", doc = "The largest of its arguments; a float if any of them is.")
    public static long max(long number, Arguments more) {
        long largest = Arithmetic.real(number);
        for (int i = 0; i < more.size(); i++) {
            largest = larger(largest, more.get(i));
        }
        return largest;
    }

    @Defun(value = "si:*min a b", doc = "The smaller of two numbers.")
    public static long smaller(long a, long b) {
        return Word.isFixnum(a | b) ? Math.min(a, b) : Flonums.coerce(Arithmetic.compare(a, b) <= 0 ? a : b, a, b);
    }

    @Defun(value = "min number &rest more", doc = "The smallest of its arguments; a float if any of them is.")
    public static long min(long number, Arguments more) {
        long smallest = Arithmetic.real(number);
        for (int i = 0; i < more.size(); i++) {
            smallest = smaller(smallest, more.get(i));
        }
        return smallest;
    }
}
