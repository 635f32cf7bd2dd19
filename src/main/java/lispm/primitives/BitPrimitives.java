package lispm.primitives;

import lispm.data.Integers;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.memory.Word;

/** Integers as strings of bits, in two's complement (section 7.6). */
public final class BitPrimitives {
    private BitPrimitives() {}

    @Defun(value = "si:*logand a b", doc = "The bitwise and of two integers.")
    public static long and(long a, long b) {
        return Word.isFixnum(a | b) ? a & b : Integers.of(Integers.toBig(a).and(Integers.toBig(b)));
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
}
