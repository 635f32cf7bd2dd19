package lispm.lab;

import lispm.gc.GcOptions;
import lispm.gc.Sizes;

/** A size of heap to try: a multiple of a program's minimum, or if that is zero, a number of bytes. */
public record HeapSize(double multiple, long bytes) {
    static final long MEGABYTE = 1L << 20;

    /** Reads {@code 1.5x}, {@code 2} or {@code 64m}. Throws {@link IllegalArgumentException} with a message. */
    public static HeapSize parse(String text) {
        if (text.matches("[0-9]{1,3}(\\.[0-9]{1,3})?[xX]?")) {
            double multiple = Double.parseDouble(text.replaceAll("[xX]", ""));
            if (multiple > 0) {
                return new HeapSize(multiple, 0);
            }
        }
        long bytes = Sizes.parse(text).orElse(0);
        if (bytes < GcOptions.SMALLEST_HEAP || bytes > GcOptions.LARGEST_HEAP) {
            throw new IllegalArgumentException(
                    "a heap is a multiple such as 1.5x, or a size from 16m to 60g; not " + text);
        }
        return new HeapSize(0, bytes);
    }

    boolean isRelative() {
        return multiple > 0;
    }

    long bytesGiven(long minimum) {
        long wanted = isRelative() ? (long) Math.ceil(multiple * (double) minimum / MEGABYTE) * MEGABYTE : bytes;
        return Math.clamp(wanted, GcOptions.SMALLEST_HEAP, GcOptions.LARGEST_HEAP);
    }
}
