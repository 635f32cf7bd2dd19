package lispm.primitives;

import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.LispError;
import lispm.memory.Word;

/** The operations that treat a fixnum as the Lisp Machine's signed 24-bit word (sections 7.6, 7.9 and 7.10). */
@Parallel
public final class TwentyFourBitPrimitives {
    private static final int BITS = 24;
    private static final long MASK = (1L << BITS) - 1;

    private TwentyFourBitPrimitives() {}

    /** The fixnum that the low 24 bits stand for. */
    private static long wrap(long bits) {
        return Word.fixnum(signed(bits));
    }

    private static long signed(long bits) {
        return bits << -BITS >> -BITS;
    }

    private static long unsigned(long fixnum) {
        return Check.fixnum(fixnum) & MASK;
    }

    @Defun(
            value = "lsh fixnum count",
            doc = "Shifts a 24-bit word left, or right if count is negative, bringing in zeros.",
            instruction = true)
    public static long lsh(long fixnum, long count) {
        long bits = unsigned(fixnum);
        long places = Check.fixnum(count);
        return wrap(places >= 0 ? bits << Math.min(places, BITS) : bits >>> Math.min(-places, BITS));
    }

    @Defun(value = "rot fixnum count", doc = "Rotates a 24-bit word left, or right if count is negative.")
    public static long rot(long fixnum, long count) {
        long bits = unsigned(fixnum);
        int places = Math.floorMod(Check.fixnum(count), BITS);
        return wrap(bits << places | bits >>> (BITS - places));
    }

    @Defun(value = "%24-bit-plus a b", doc = "The sum of two fixnums, wrapped to 24 bits.")
    public static long plus(long a, long b) {
        return wrap(unsigned(a) + unsigned(b));
    }

    @Defun(value = "%24-bit-difference a b", doc = "The difference of two fixnums, wrapped to 24 bits.")
    public static long difference(long a, long b) {
        return wrap(unsigned(a) - unsigned(b));
    }

    @Defun(value = "%24-bit-times a b", doc = "The product of two fixnums, wrapped to 24 bits.")
    public static long times(long a, long b) {
        return wrap(unsigned(a) * unsigned(b));
    }

    @Defun(value = "%multiply-fractions a b", doc = "The high half of the product of two 24-bit words.")
    public static long multiplyFractions(long a, long b) {
        return wrap(signed(unsigned(a)) * signed(unsigned(b)) >> BITS);
    }

    private static long join(long high, long low) {
        return Word.fixnum(signed(unsigned(high)) << BITS | unsigned(low));
    }

    @Defun(
            value = "%divide-double high low divisor",
            doc = "The 24-bit quotient of a number given as two 24-bit halves.")
    public static long divideDouble(long high, long low, long divisor) {
        long dividend = join(high, low);
        long quotient = Arithmetic.divide(dividend, wrap(unsigned(divisor)));
        if (quotient != wrap(Word.fixnumValue(quotient))) {
            throw LispError.of("The quotient of ~S and ~S does not fit in 24 bits", dividend, divisor);
        }
        return quotient;
    }

    @Defun(
            value = "%remainder-double high low divisor",
            doc = "The remainder from dividing a number given as two 24-bit halves.")
    public static long remainderDouble(long high, long low, long divisor) {
        return Integers.remainder(join(high, low), wrap(unsigned(divisor)));
    }

    @Defun(value = "%float-double high low", doc = "The flonum for an unsigned integer given as two 24-bit halves.")
    public static long floatDouble(long high, long low) {
        return Flonums.box((double) (unsigned(high) << BITS | unsigned(low)));
    }
}
