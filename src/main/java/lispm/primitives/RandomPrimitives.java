package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.math.BigInteger;
import java.util.Random;
import lispm.data.Arithmetic;
import lispm.data.ArrayType;
import lispm.data.Check;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.data.Vectors;
import lispm.machine.Defun;
import lispm.memory.Area;
import lispm.memory.Word;

/**
 * Random numbers by the additive method of section 7.8. A random-array is a named structure that holds a vector of
 * fixnums, the seed, the first pointer and the distance to the second.
 */
public final class RandomPrimitives {
    private static final long NAME = Symbols.named("si:random-array");
    private static final Variable STANDARD = Variable.special("si:*random-array*", NIL);
    private static final long STANDARD_LENGTH = Word.fixnum(71);
    private static final long STANDARD_OFFSET = Word.fixnum(35);

    private static final int NUMBERS = 1;
    private static final int SEED = 2;
    private static final int POINTER = 3;
    private static final int OFFSET = 4;
    private static final int SLOTS = 5;

    private RandomPrimitives() {}

    @Defun(
            value = "si:random-create-array length offset seed &optional area",
            doc = "A new source of random numbers, which the seed determines.")
    public static long create(long length, long offset, long seed, long area) {
        int size = Check.range(length, 2, Integer.MAX_VALUE);
        Check.range(offset, 1, size - 1);
        Check.fixnum(seed);
        Area home = Area.designated(area);
        long array = Vectors.namedStructure(NAME, SLOTS, home);
        Structures.set(array, NUMBERS, Vectors.make(ArrayType.Q, size, home));
        Structures.set(array, OFFSET, offset);
        return initialize(array, seed);
    }

    @Defun(
            value = "si:random-initialize array &optional seed",
            doc = "Restarts a random-array's series from its seed, or from a new one.")
    public static long initialize(long array, long seed) {
        long numbers = Structures.get(checked(array), NUMBERS);
        long start = seed == NIL ? Structures.getFixnum(array, SEED) : Check.fixnum(seed);
        Random filler = new Random(start);
        for (long i = 0; i < Vectors.length(numbers); i++) {
            // One odd number is enough for the full period.
            Structures.setFixnum(numbers, i, filler.nextLong() | (i == 0 ? 1 : 0));
        }
        Structures.setFixnum(array, SEED, start);
        Structures.setFixnum(array, POINTER, 0);
        return array;
    }

    @Defun(
            value = "random &optional limit array",
            doc = "A random number from zero to below a limit; with no limit, any fixnum.")
    public static long random(long limit, long array) {
        long source = array == NIL ? standardArray() : checked(array);
        if (limit == NIL) {
            return next(source);
        }
        boolean isLimit = (Integers.isInteger(limit) || Flonums.isFloat(limit)) && Arithmetic.signum(limit) > 0;
        Check.that(isLimit, limit, "a positive integer or float");
        if (Word.isFixnum(limit)) {
            return Word.fixnum(Math.unsignedMultiplyHigh(next(source), Word.fixnumValue(limit)));
        }
        return Flonums.isFloat(limit) ? floatBelow(limit, source) : bignumBelow(limit, source);
    }

    private static long floatBelow(long limit, long source) {
        long result;
        do {
            double fraction = Math.scalb((double) (next(source) >>> -Double.PRECISION), -Double.PRECISION);
            result = Flonums.like(limit, limit, fraction * Flonums.toDouble(limit), true);
        } while (Arithmetic.isEqual(result, limit));
        return result;
    }

    private static long bignumBelow(long limit, long source) {
        BigInteger bound = Integers.toBig(limit);
        // The spare bytes make the bias of the remainder negligible.
        byte[] bytes = new byte[bound.bitLength() / Byte.SIZE + Long.BYTES];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (next(source) >>> -Byte.SIZE);
        }
        return Integers.of(new BigInteger(1, bytes).mod(bound));
    }

    private static long checked(long array) {
        return Check.that(Vectors.isNamedStructure(array, NAME, SLOTS), array, "a random-array");
    }

    private static long standardArray() {
        if (!STANDARD.isTrue()) {
            STANDARD.set(create(STANDARD_LENGTH, STANDARD_OFFSET, Word.fixnum(System.nanoTime()), NIL));
        }
        return checked(STANDARD.get());
    }

    /** The next fixnum of the series. Its high bits are the most random. */
    private static long next(long array) {
        long numbers = Structures.get(array, NUMBERS);
        long length = Vectors.length(numbers);
        long first = Math.floorMod(Structures.getFixnum(array, POINTER) + 1, length);
        long second = Math.floorMod(first + Structures.getFixnum(array, OFFSET), length);
        long sum = Word.fixnum(Structures.getFixnum(numbers, first) + Structures.getFixnum(numbers, second));
        Structures.setFixnum(array, POINTER, first);
        Structures.set(numbers, second, sum);
        return sum;
    }
}
