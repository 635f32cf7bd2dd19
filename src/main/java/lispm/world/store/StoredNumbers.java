package lispm.world.store;

import java.math.BigInteger;
import java.nio.LongBuffer;
import lispm.data.Complexes;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.Ratios;
import lispm.gc.space.LongList;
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

    static long make(StoredObject number) {
        return read(LongBuffer.wrap(number.fields()));
    }

    private static long read(LongBuffer fields) {
        return switch ((int) fields.get()) {
            case FLONUM -> Flonums.box(Double.longBitsToDouble(fields.get()));
            case SMALL_FLONUM -> Flonums.small(Double.longBitsToDouble(fields.get()));
            case RATIO -> Ratios.of(read(fields), read(fields));
            case COMPLEX -> Complexes.of(read(fields), read(fields));
            default -> {
                byte[] bytes = new byte[(int) fields.get()];
                for (int i = 0; i < bytes.length; i++) {
                    bytes[i] = (byte) fields.get();
                }
                yield Integers.of(new BigInteger(bytes));
            }
        };
    }
}
