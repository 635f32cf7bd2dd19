package lispm.data;

import lispm.memory.Heap;
import lispm.memory.Word;

/**
 * The inner loops of bignum arithmetic, on runs of unsigned 64-bit digits given by address, least significant first.
 * Java has no carry flag, so each loop is shaped to keep the path from one carry to the next short: measure any change.
 */
final class Digits {
    private static final int SIGN = Long.SIZE - 1;
    private static final int HALF = Long.SIZE / 2;
    private static final long HALF_MASK = (1L << HALF) - 1;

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
            carry = Math.unsignedMultiplyHigh(digit, factor) + (Long.compareUnsigned(low, carry) < 0 ? 1 : 0);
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
     * Long division (Knuth's algorithm D) by a divisor whose top bit is set. The dividend's top digit must be below the
     * divisor's. Its low digits become the remainder, and the others zero.
     */
    static void divide(long dividend, int length, long divisor, int divisorLength, long target) {
        long leading = get(divisor, divisorLength - 1);
        for (int i = length - divisorLength - 1; i >= 0; i--) {
            long window = at(dividend, i);
            long top = get(window, divisorLength);
            long quotient = top == leading ? -1 : divideTwo(top, get(window, divisorLength - 1), leading);
            top -= subtractProduct(divisor, divisorLength, quotient, window);
            while (top != 0) {
                quotient--;
                top += add(window, divisorLength, divisor, divisorLength, window);
            }
            set(window, divisorLength, 0);
            set(target, i, quotient);
        }
    }

    /** As {@link #addProduct}, but subtracts, and returns the digit borrowed. */
    private static long subtractProduct(long source, int length, long factor, long target) {
        long borrow = 0;
        for (int i = 0; i < length; i++) {
            long digit = get(source, i);
            long low = digit * factor;
            long old = get(target, i);
            long partial = old - low;
            long rest = partial - borrow;
            set(target, i, rest);
            borrow = Math.unsignedMultiplyHigh(digit, factor) + carry(partial, low, old) + carry(rest, borrow, partial);
        }
        return borrow;
    }

    /** Divides two digits by one whose top bit is set and which is above {@code high}, half a digit at a time. */
    static long divideTwo(long high, long low, long divisor) {
        long upper = divideThreeHalves(high, low >>> HALF, divisor);
        long rest = (high << HALF | low >>> HALF) - upper * divisor;
        return upper << HALF | divideThreeHalves(rest, low & HALF_MASK, divisor);
    }

    private static long divideThreeHalves(long high, long half, long divisor) {
        long leading = divisor >>> HALF;
        long quotient = Math.min(Long.divideUnsigned(high, leading), HALF_MASK);
        long rest = high - quotient * leading;
        while (rest <= HALF_MASK && Long.compareUnsigned(quotient * (divisor & HALF_MASK), rest << HALF | half) > 0) {
            quotient--;
            rest += leading;
        }
        return quotient;
    }

    /** Shifts in place by less than a digit. */
    static void shiftRight(long digits, int length, int bits) {
        long incoming = 0;
        for (int i = length - 1; i >= 0; i--) {
            long digit = get(digits, i);
            set(digits, i, incoming | digit >>> bits);
            incoming = digit << 1 << (SIGN - bits);
        }
    }
}
