package lispm.primitives;

import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Word;

/** Integers as strings of bits, in two's complement (section 7.6). */
@Parallel
public final class BitPrimitives {
    private static final int LAST_BOOLE_FUNCTION = 15;

    private BitPrimitives() {}

    @Defun(value = "si:*logand a b", doc = "The bitwise and of two integers.")
    public static long and(long a, long b) {
        return Word.isFixnum(a | b) ? a & b : andBignums(a, b);
    }

    /** Masking a product down to a fixnum is common in hash functions, and needs only the lowest digit. */
    private static long andBignums(long a, long b) {
        long low = Integers.lowBits(a) & Integers.lowBits(b);
        return (Word.isFixnum(a) && a >= 0) || (Word.isFixnum(b) && b >= 0)
                ? Word.fixnum(low)
                : Integers.of(Integers.toBig(a).and(Integers.toBig(b)));
    }

    @Defun(value = "logand &rest integers", doc = "The bitwise and of its arguments.")
    public static long logand(Arguments integers) {
        long result = Word.fixnum(-1);
        for (int i = 0; i < integers.size(); i++) {
            result = and(result, integers.get(i));
        }
        return result;
    }

    @Defun(value = "si:*logior a b", doc = "The bitwise or of two integers.")
    public static long or(long a, long b) {
        return Word.isFixnum(a | b) ? a | b : Integers.of(Integers.toBig(a).or(Integers.toBig(b)));
    }

    @Defun(value = "logior &rest integers", doc = "The bitwise or of its arguments.")
    public static long logior(Arguments integers) {
        long result = Word.fixnum(0);
        for (int i = 0; i < integers.size(); i++) {
            result = or(result, integers.get(i));
        }
        return result;
    }

    @Defun(value = "si:*logxor a b", doc = "The bitwise xor of two integers.")
    public static long xor(long a, long b) {
        return Word.isFixnum(a | b) ? a ^ b : Integers.of(Integers.toBig(a).xor(Integers.toBig(b)));
    }

    @Defun(value = "logxor &rest integers", doc = "The bitwise xor of its arguments.")
    public static long logxor(Arguments integers) {
        long result = Word.fixnum(0);
        for (int i = 0; i < integers.size(); i++) {
            result = xor(result, integers.get(i));
        }
        return result;
    }

    @Defun(value = "lognot integer", doc = "The bitwise complement of an integer.", instruction = true)
    public static long not(long integer) {
        return xor(integer, Integers.MINUS_ONE);
    }

    @Defun(
            value = "boole function integer &rest more",
            doc = "Combines integers bit by bit, by a four-bit truth table.")
    public static long boole(long function, long integer, Arguments more) {
        int table = Check.range(function, 0, LAST_BOOLE_FUNCTION);
        long x = Integers.integer(integer);
        for (int i = 0; i < more.size(); i++) {
            long y = more.get(i);
            long whereSet = select(x, entry(table, 0), entry(table, 1));
            long whereClear = select(x, entry(table, 2), entry(table, 3));
            x = select(y, whereSet, whereClear);
        }
        return x;
    }

    /** One bit of a truth table, repeated in every position. */
    private static long entry(int table, int index) {
        return Word.fixnum(-(table >> index & 1));
    }

    /** The bits of {@code ones} where the mask is set, and of {@code zeros} elsewhere. */
    static long select(long mask, long ones, long zeros) {
        return xor(zeros, and(mask, xor(ones, zeros)));
    }

    @Defun(
            value = "bit-test a b",
            aliases = "logtest",
            doc = "True if two integers have a one in the same position.",
            instruction = true)
    public static boolean bitTest(long a, long b) {
        return and(a, b) != Integers.ZERO;
    }

    @Defun(value = "logbitp position integer", doc = "True if the bit at a position of an integer is one.")
    public static boolean isBitSet(long position, long integer) {
        return NumberPredicates.isOdd(ash(Integers.integer(integer), Word.fixnum(-Check.count(position))));
    }

    @Defun(value = "ash number count", doc = "Multiplies by a power of two; integers round down.", instruction = true)
    public static long ash(long number, long count) {
        if (Word.isFixnum(number | count)) {
            long places = Word.fixnumValue(count);
            if (places <= 0) {
                return number >> Math.min(-places, Long.SIZE - 1) & ~Word.TAG_MASK;
            }
            if (places < Long.SIZE && number << places >> places == number) {
                return number << places;
            }
        }
        return scale(number, count);
    }

    private static long scale(long number, long count) {
        Check.that(Integers.isInteger(number) || Flonums.isFloat(number), number, "an integer or a float");
        // Any count beyond an int is as good as infinite.
        int places = Word.isFixnum(count)
                ? Math.clamp(Word.fixnumValue(count), -Integer.MAX_VALUE, Integer.MAX_VALUE)
                : Integers.signum(count) * Integer.MAX_VALUE;
        return Flonums.isFloat(number)
                ? Flonums.like(number, number, Math.scalb(Flonums.toDouble(number), places), Arithmetic.isZero(number))
                : Integers.shift(number, places);
    }

    @Defun(value = "haulong integer", doc = "The number of bits in an integer's magnitude.")
    public static long haulong(long integer) {
        return Word.fixnum(Integers.magnitudeBits(integer));
    }

    @Defun(
            value = "haipart integer count",
            doc = "The high bits of an integer's magnitude; the low, if count is negative.")
    public static long haipart(long integer, long count) {
        long length = Integers.magnitudeBits(integer);
        long bits = Check.fixnum(count);
        long magnitude = Arithmetic.abs(integer);
        if (Math.abs(bits) >= length) {
            return magnitude;
        }
        return bits < 0 ? and(magnitude, ones(-bits)) : ash(magnitude, Word.fixnum(bits - length));
    }

    /** The integer whose lowest {@code count} bits are set. */
    static long ones(long count) {
        return not(ash(Integers.MINUS_ONE, Word.fixnum(count)));
    }

    @Defun(value = "integer-length integer", doc = "The number of bits that an integer needs, apart from its sign.")
    public static long integerLength(long integer) {
        return haulong(Integers.signum(integer) < 0 ? not(integer) : integer);
    }

    @Defun(value = "logcount integer", doc = "The number of bits in an integer that differ from its sign.")
    public static long logcount(long integer) {
        return Word.fixnum(Integers.toBig(integer).bitCount());
    }
}
