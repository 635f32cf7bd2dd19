package lispm.data;

import lispm.memory.Heap;
import lispm.memory.Word;

/**
 * The inner loops of bignum arithmetic, on runs of unsigned 64-bit digits given by address, least significant first.
 * Java has no carry flag, so each loop is shaped to keep the path from one carry to the next short: measure any change.
 */
final class Digits {
    /** As a target, discards the digits. */
    static final long NOWHERE = 0;

    private static final int SIGN = Long.SIZE - 1;

    private Digits() {}

    static long at(long digits, int index) {
        return digits + (long) index * Word.BYTES;
    }

    static long get(long digits, int index) {
        return Heap.loadRaw(at(digits, index));
    }

    static void set(long digits, int index, long digit) {
        Heap.storeRaw(at(digits, index), digit);
    }

    /** One if {@code x < y} as unsigned numbers, else zero. */
    private static long below(long x, long y) {
        return Long.compareUnsigned(x, y) < 0 ? 1 : 0;
    }

    /** The carry out of {@code sum = x + y}, with no branch to mispredict. */
    private static long carry(long x, long y, long sum) {
        return ((x & y) | ((x | y) & ~sum)) >>> SIGN;
    }

    static void copy(long source, int length, long target) {
        for (int i = 0; i < length; i++) {
            set(target, i, get(source, i));
        }
    }

    static int compare(long a, long b, int length) {
        int i = length - 1;
        while (i > 0 && get(a, i) == get(b, i)) {
            i--;
        }
        return Long.compareUnsigned(get(a, i), get(b, i));
    }

    /** Returns the carry. {@code b} is no longer than {@code a}. */
    static long add(long a, int aLength, long b, int bLength, long target) {
        long carry = 0;
        for (int i = 0; i < bLength; i++) {
            long x = get(a, i);
            long y = get(b, i);
            long sum = x + y;
            set(target, i, sum + carry);
            // Only a digit of all ones passes a carry on, so the next carry seldom waits for this one.
            if (sum != -1) {
                carry = carry(x, y, sum);
            }
        }
        int done = bLength;
        for (; carry != 0 && done < aLength; done++) {
            long sum = get(a, done) + 1;
            set(target, done, sum);
            carry = sum == 0 ? 1 : 0;
        }
        copy(at(a, done), aLength - done, at(target, done));
        return carry;
    }

    /** {@code b} is no greater than {@code a}. */
    static void subtract(long a, int aLength, long b, int bLength, long target) {
        long borrow = 0;
        for (int i = 0; i < bLength; i++) {
            long y = get(b, i);
            long x = get(a, i);
            long difference = x - y;
            set(target, i, difference - borrow);
            if (difference != 0) {
                borrow = carry(difference, y, x);
            }
        }
        int done = bLength;
        for (; borrow != 0; done++) {
            long digit = get(a, done);
            set(target, done, digit - 1);
            borrow = digit == 0 ? 1 : 0;
        }
        copy(at(a, done), aLength - done, at(target, done));
    }

    /** Multiplies by one digit, and returns the digit carried out. */
    static long multiply(long source, int length, long factor, long target) {
        long carry = 0;
        for (int i = 0; i < length; i++) {
            long digit = get(source, i);
            long low = digit * factor + carry;
            set(target, i, low);
            carry = Math.unsignedMultiplyHigh(digit, factor) + below(low, carry);
        }
        return carry;
    }

    /** As {@link #multiply}, but adds the product to the target. */
    static long addProduct(long source, int length, long factor, long target) {
        long carry = 0;
        for (int i = 0; i < length; i++) {
            long digit = get(source, i);
            long low = digit * factor;
            long old = get(target, i);
            long partial = low + old;
            long sum = partial + carry;
            set(target, i, sum);
            carry = Math.unsignedMultiplyHigh(digit, factor) + carry(low, old, partial) + carry(partial, carry, sum);
        }
        return carry;
    }

    /**
     * Divides by the magnitude of a fixnum, and returns the remainder. Each step multiplies by a reciprocal, as in
     * Möller and Granlund, "Improved division by invariant integers" (2011), with both numbers shifted left until the
     * divisor's top bit is set.
     */
    static long divide(long source, int length, long divisor, long target) {
        int shift = Long.numberOfLeadingZeros(divisor);
        long normal = divisor << shift;
        long reciprocal = reciprocal(divisor, shift);
        long remainder = 0;
        for (int i = length - 1; i >= 0; i--) {
            long digit = get(source, i);
            long high = remainder | digit >>> -shift;
            long low = digit << shift;
            long product = high * reciprocal;
            long fraction = product + low;
            long quotient = Math.unsignedMultiplyHigh(high, reciprocal) + (high + 1 + below(fraction, low));
            remainder = low - quotient * normal;
            long excess = -below(fraction, remainder);
            quotient += excess;
            remainder += normal & excess;
            if (Long.compareUnsigned(remainder, normal) >= 0) {
                quotient++;
                remainder -= normal;
            }
            if (target != NOWHERE) {
                set(target, i, quotient);
            }
        }
        return remainder >>> shift;
    }

    /** The low digit of (2^128 - 1) / (divisor << shift), by long division in as many bits as the divisor leaves free. */
    private static long reciprocal(long divisor, int shift) {
        long quotient = 0;
        long remainder = (-1L >>> shift) - divisor;
        for (int wanted = Long.SIZE; wanted > 0; wanted -= shift - 1) {
            int bits = Math.min(wanted, shift - 1);
            long dividend = ((remainder + 1) << bits) - 1;
            quotient = quotient << bits | dividend / divisor;
            remainder = dividend % divisor;
        }
        return quotient;
    }
}
