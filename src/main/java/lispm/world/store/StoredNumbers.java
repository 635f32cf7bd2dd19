package lispm.world.store;

import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.LongBuffer;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.Ratios;
import lispm.gc.space.LongList;
import lispm.world.store.file.Damage;
import lispm.world.store.file.StoredObject;

/**
 * A number as a code and then its data. An integer has a count and the bytes of its two's complement, highest first; a
 * flonum has an IEEE double; a ratio or complex number has two numbers.
 */
final class StoredNumbers {
    private static final int INTEGER = 0;
    private static final int FLONUM = 1;
    private static final int SMALL_FLONUM = 2;
    private static final int RATIO = 3;
    private static final int COMPLEX = 4;

    private static final String MALFORMED = "a number is malformed";

    private StoredNumbers() {}

    static StoredObject describe(long number) {
        LongList fields = new LongList();
        write(number, fields);
        return new StoredObject(StoredObject.Kind.NUMBER, fields.toArray());
    }

    private static void write(long number, LongList fields) {
        if (Flonums.isFloat(number)) {
            fields.add(Flonums.isSmall(number) ? SMALL_FLONUM : FLONUM);
            fields.add(Double.doubleToRawLongBits(Flonums.toDouble(number)));
        } else if (Ratios.isRatio(number)) {
            fields.add(RATIO);
            write(Ratios.numerator(number), fields);
            write(Ratios.denominator(number), fields);
        } else if (Complexes.isComplex(number)) {
            fields.add(COMPLEX);
            write(Complexes.real(number), fields);
            write(Complexes.imaginary(number), fields);
        } else {
            byte[] bytes = Integers.toBig(number).toByteArray();
            fields.add(INTEGER);
            fields.add(bytes.length);
            for (byte each : bytes) {
                fields.add(Byte.toUnsignedInt(each));
            }
        }
    }

    static long make(StoredObject number) throws Damage {
        try {
            return read(LongBuffer.wrap(number.fields()), COMPLEX);
        } catch (BufferUnderflowException cutShort) {
            throw new Damage(MALFORMED);
        }
    }

    /** The parts of a number have lower codes than it has. */
    private static long read(LongBuffer fields, int highestCode) throws Damage {
        long code = fields.get();
        Damage.unless(code >= INTEGER && code <= highestCode, MALFORMED);
        return switch ((int) code) {
            case FLONUM -> Flonums.box(readDouble(fields));
            case SMALL_FLONUM -> Flonums.small(readDouble(fields));
            case RATIO -> Ratios.of(read(fields, INTEGER), read(fields, INTEGER));
            case COMPLEX -> Complexes.of(read(fields, RATIO), read(fields, RATIO));
            default -> readInteger(fields);
        };
    }

    private static double readDouble(LongBuffer fields) throws Damage {
        double value = Double.longBitsToDouble(fields.get());
        Damage.unless(Double.isFinite(value), MALFORMED);
        return value;
    }

    private static long readInteger(LongBuffer fields) throws Damage {
        long count = fields.get();
        Damage.unless(count > 0 && count <= fields.remaining(), MALFORMED);
        byte[] bytes = new byte[(int) count];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) fields.get();
        }
        return Integers.of(new BigInteger(bytes));
    }
}
