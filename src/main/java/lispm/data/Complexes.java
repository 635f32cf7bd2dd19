package lispm.data;

/** Complexnums: a real and an imaginary part, each any real number. The imaginary part is never zero. */
public final class Complexes {
    private Complexes() {}

    public static boolean isComplex(long word) {
        return ExtendedNumbers.is(word, ExtendedNumbers.COMPLEX);
    }

    /** The number with these parts: a real one if the imaginary part is zero. */
    public static long of(long real, long imaginary) {
        Arithmetic.real(real);
        return Arithmetic.signum(imaginary) == 0
                ? real
                : ExtendedNumbers.pair(ExtendedNumbers.COMPLEX, real, imaginary);
    }

    public static long real(long number) {
        return isComplex(number) ? Structures.get(number, 0) : Arithmetic.number(number);
    }

    public static long imaginary(long number) {
        return isComplex(Arithmetic.number(number)) ? Structures.get(number, 1) : Integers.ZERO;
    }

    public static long conjugate(long number) {
        return of(real(number), Arithmetic.negate(imaginary(number)));
    }

    public static double magnitude(long number) {
        return Math.hypot(Flonums.toDouble(real(number)), Flonums.toDouble(imaginary(number)));
    }

    /** The angle from the positive real axis, between minus and plus pi. */
    public static double phase(long number) {
        return Math.atan2(Flonums.toDouble(imaginary(number)), Flonums.toDouble(real(number)));
    }

    static boolean isEqual(long a, long b) {
        return Arithmetic.isEqual(real(a), real(b)) && Arithmetic.isEqual(imaginary(a), imaginary(b));
    }

    static long add(long a, long b) {
        return of(Arithmetic.add(real(a), real(b)), Arithmetic.add(imaginary(a), imaginary(b)));
    }

    static long subtract(long a, long b) {
        return of(Arithmetic.subtract(real(a), real(b)), Arithmetic.subtract(imaginary(a), imaginary(b)));
    }

    static long multiply(long a, long b) {
        return of(
                Arithmetic.subtract(
                        Arithmetic.multiply(real(a), real(b)), Arithmetic.multiply(imaginary(a), imaginary(b))),
                Arithmetic.add(Arithmetic.multiply(real(a), imaginary(b)), Arithmetic.multiply(imaginary(a), real(b))));
    }

    /** Scales by the divisor's larger part, since the squares of floats may be out of range when the result is not. */
    static long divide(long a, long b) {
        if (!isComplex(b)) {
            return of(Arithmetic.divideExactly(real(a), b), Arithmetic.divideExactly(imaginary(a), b));
        }
        boolean isWide = Arithmetic.compare(Arithmetic.abs(real(b)), Arithmetic.abs(imaginary(b))) > 0;
        long factor = divide(conjugate(b), isWide ? real(b) : imaginary(b));
        return divide(multiply(a, factor), real(multiply(b, factor)));
    }
}
