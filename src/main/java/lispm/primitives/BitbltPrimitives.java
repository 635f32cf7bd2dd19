package lispm.primitives;

import lispm.data.Check;
import lispm.data.Elements;
import lispm.data.LispArrays;
import lispm.machine.Defun;
import lispm.machine.Parallel;

/** Combining rectangles of bits (section 8.7). */
@Parallel
public final class BitbltPrimitives {
    private static final int LAST_ALU = 15;

    /** A matrix of bytes, seen as rows of bits. */
    private record Raster(long start, long rowBits, long rows, int width) {
        static Raster of(long array) {
            Check.that(
                    LispArrays.isArray(array)
                            && LispArrays.rank(array) == 2
                            && LispArrays.type(array).holdsFixnums(),
                    array,
                    "a two-dimensional array of bits or bytes");
            int width = LispArrays.type(array).width();
            long rowBits = LispArrays.dimension(array, 0) << width;
            Check.that(
                    rowBits % ArrayInquiryPrimitives.BITS_PER_Q == 0,
                    array,
                    "an array whose first dimension takes a multiple of 32 bits");
            return new Raster(Elements.of(array).start(), rowBits, LispArrays.dimension(array, 1), width);
        }

        /** The position of a row. Subscripts wrap around. */
        long row(long y) {
            return start + Math.floorMod(y, rows) * rowBits;
        }
    }

    private BitbltPrimitives() {}

    @Defun(
            value = "bitblt alu width height from-array from-x from-y to-array to-x to-y",
            doc = "Combines a rectangle of one bit array into another, by a BOOLE function.")
    public static void bitblt(
            long alu, long width, long height, long from, long fromX, long fromY, long to, long toX, long toY) {
        int function = Check.range(alu, 0, LAST_ALU);
        long columns = Math.abs(Check.fixnum(width));
        long rows = Math.abs(Check.fixnum(height));
        Raster source = Raster.of(from);
        Raster target = Raster.of(to);
        if (columns == 0 || rows == 0) {
            return;
        }
        Check.that(LispArrays.length(from) > 0, from, "an array with elements to copy");
        long left = Check.fixnum(toX);
        long top = Check.fixnum(toY);
        Elements.checkRange(to, left, left + columns, LispArrays.dimension(to, 0));
        Elements.checkRange(to, top, top + rows, target.rows());
        long offset = Math.floorMod(Check.fixnum(fromX), LispArrays.dimension(from, 0)) << source.width();
        for (long done = 0; done < rows; done++) {
            long y = height < 0 ? rows - 1 - done : done;
            Row row = new Row(
                    function,
                    source.row(Check.fixnum(fromY) + y),
                    source.rowBits(),
                    offset,
                    target.row(top + y) + (left << target.width()),
                    columns << target.width());
            if (row.overlapsItself()) {
                row.transferByElements(1 << target.width(), width < 0);
            } else {
                row.transfer(0, row.bits());
            }
        }
    }

    /** The transfer of some bits to a position, from an offset in a source row that wraps around. */
    private record Row(int function, long source, long sourceBits, long offset, long target, long bits) {
        boolean overlapsItself() {
            return source < target + bits && target < source + sourceBits;
        }

        /** Only here can the order be seen. */
        void transferByElements(int size, boolean backward) {
            for (long done = 0; done < bits; done += size) {
                long start = backward ? bits - size - done : done;
                transfer(start, start + size);
            }
        }

        void transfer(long start, long end) {
            for (long at = start; at < end; ) {
                long from = (offset + at) % sourceBits;
                int count = (int) Math.min(Math.min(end - at, sourceBits - from), Elements.restOfWord(target + at));
                long combined = boole(Elements.readBits(source + from, count), Elements.readBits(target + at, count));
                Elements.writeBits(target + at, count, combined);
                at += count;
            }
        }

        private long boole(long x, long y) {
            return (entry(0) & x & y) | (entry(1) & ~x & y) | (entry(2) & x & ~y) | (entry(3) & ~x & ~y);
        }

        private long entry(int index) {
            return -(function >> index & 1);
        }
    }
}
