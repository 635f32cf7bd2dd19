package lispm.data;

import lispm.memory.Heap;
import lispm.memory.Word;

/**
 * Divides a run of {@link Digits} by the magnitude of a fixnum. Each step of a division waits for the one before, which
 * leaves the multiplier mostly idle, so a long run is cut into three parts that are divided side by side.
 */
final class ShortDivision {
    /** As a target, discards the digits. */
    static final long NOWHERE = 0;

    private static final int SIGN = Long.SIZE - 1;
    private static final int PARTS = 3;
    /** Below this many digits, joining the parts costs more than they save. */
    private static final int SHORTEST_IN_PARTS = 96;

    private ShortDivision() {}

    /** Returns the remainder. */
    static long divide(long source, int length, long divisor, long target) {
        if (length == 1) {
            return divideOne(Digits.get(source, 0), divisor, target);
        }
        return length < SHORTEST_IN_PARTS
                ? divideDownwards(source, length, divisor, target)
                : divideInParts(source, length, divisor, target);
    }

    private static long divideOne(long digit, long divisor, long target) {
        long quotient = Long.divideUnsigned(digit, divisor);
        if (target != NOWHERE) {
            Digits.set(target, 0, quotient);
        }
        return digit - quotient * divisor;
    }

    /**
     * Each step divides the new digit, and the last remainder times the base, apart, by multiplying with the two digits
     * of a reciprocal. Only the second has to wait for the step before. Either estimate may be one too low, which the
     * bits that a fixnum leaves free can show.
     */
    private static long divideDownwards(long source, int length, long divisor, long target) {
        long reciprocalHigh = Long.divideUnsigned(-1, divisor);
        long baseRest = -reciprocalHigh * divisor;
        int free = Long.numberOfLeadingZeros(divisor);
        long reciprocalLow = Digits.divideTwo((baseRest << free) - 1, -1, divisor << free);
        long remainder = 0;
        for (int i = length - 1; i >= 0; i--) {
            long digit = Digits.get(source, i);
            long digitQuotient = Math.unsignedMultiplyHigh(digit, reciprocalHigh);
            // Twice over: take away one divisor more, and give it back if that was too much.
            long digitRest = digit - digitQuotient * divisor - divisor;
            long digitOver = digitRest >> SIGN;
            long carried = Math.unsignedMultiplyHigh(remainder, reciprocalLow);
            long rest = remainder * baseRest + (digitRest - (divisor & ~digitOver)) - carried * divisor;
            long over = rest >> SIGN;
            long quotient = remainder * reciprocalHigh + carried + digitQuotient + (2 + digitOver + over);
            remainder = rest + (divisor & over);
            while (remainder >= divisor) {
                quotient++;
                remainder -= divisor;
            }
            if (target != NOWHERE) {
                Digits.set(target, i, quotient);
            }
        }
        return remainder;
    }

    /** Divides by the divisor's odd factor, and then shifts. */
    private static long divideInParts(long source, int length, long divisor, long target) {
        int twos = Long.numberOfTrailingZeros(divisor);
        long odd = divisor >> twos;
        int part = length / PARTS;
        int top = PARTS * part;
        long remainder = divideDownwards(
                Digits.at(source, top), length - top, odd, target == NOWHERE ? NOWHERE : Digits.at(target, top));
        long[] carries = new long[PARTS];
        divideUpwards(source, part, odd, carries, NOWHERE);
        // A part is congruent to minus its carry, times the weight of the part above.
        long weight = powerOfBase(part, odd);
        for (int i = PARTS - 1; i >= 0; i--) {
            remainder = productModulo(Math.floorMod(remainder - carries[i], odd), weight, odd);
            carries[i] = remainder;
        }
        if (target != NOWHERE) {
            divideUpwards(source, part, odd, carries, target);
            if (twos > 0) {
                Digits.shiftRight(target, length, twos);
            }
        }
        long lowestOfQuotient = (Digits.get(source, 0) - remainder) * inverse(odd);
        return remainder + odd * (lowestOfQuotient & (1L << twos) - 1);
    }

    /**
     * Hensel's division, from the low end: each digit of a quotient is the one whose product with the divisor cancels a
     * digit of the dividend. A part's carry is first taken away from it, and is replaced by what the part borrows from
     * above. If that began as the remainder of the digits from the part upwards, the quotient is the true one.
     */
    private static void divideUpwards(long source, int part, long odd, long[] carries, long target) {
        long inverse = inverse(odd);
        long stride = (long) part * Word.BYTES;
        long distance = target == NOWHERE ? NOWHERE : target - source;
        long low = carries[0];
        long middle = carries[1];
        long high = carries[2];
        for (long slot = source; slot != source + stride; slot += Word.BYTES) {
            low = cancel(slot, low, odd, inverse, distance);
            middle = cancel(slot + stride, middle, odd, inverse, distance);
            high = cancel(slot + 2 * stride, high, odd, inverse, distance);
        }
        carries[0] = low;
        carries[1] = middle;
        carries[2] = high;
    }

    /** Returns the next carry. The quotient's digit goes some distance from the dividend's. */
    private static long cancel(long slot, long carry, long odd, long inverse, long distance) {
        long digit = Heap.loadRaw(slot);
        long quotient = (digit - carry) * inverse;
        if (distance != NOWHERE) {
            Heap.storeRaw(slot + distance, quotient);
        }
        long next = Math.unsignedMultiplyHigh(quotient, odd);
        if (Long.compareUnsigned(digit, carry) < 0) {
            next++;
        }
        return next;
    }

    /** Modulo the base. An odd number is its own to three bits, and each of Newton's steps doubles them. */
    private static long inverse(long odd) {
        long inverse = odd;
        for (int bits = 3; bits < Long.SIZE; bits *= 2) {
            inverse *= 2 - odd * inverse;
        }
        return inverse;
    }

    private static long powerOfBase(int exponent, long modulus) {
        long base = Long.remainderUnsigned(-modulus, modulus);
        long power = base;
        for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
            power = productModulo(power, power, modulus);
            power = (exponent & bit) == 0 ? power : productModulo(power, base, modulus);
        }
        return power;
    }

    /** Both factors are below the modulus. */
    private static long productModulo(long x, long y, long modulus) {
        int free = Long.numberOfLeadingZeros(modulus);
        long scaled = x << free;
        return x * y - modulus * Digits.divideTwo(Math.unsignedMultiplyHigh(scaled, y), scaled * y, modulus << free);
    }
}
