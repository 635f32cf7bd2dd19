package lispm.world.store.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The unit that is read and checked: unsigned varints, low group first, and then their CRC-32C. */
final class Block {
    static final int CHECKSUM_BYTES = Integer.BYTES;

    private static final int GROUP_BITS = 7;
    private static final int MORE = 1 << GROUP_BITS;
    private static final int LONGEST_VARINT = 10;
    private static final int FIRST_CAPACITY = 256;

    private byte[] bytes;
    private int position;
    private final int limit;

    /** An empty block, to be written. */
    Block() {
        this(new byte[FIRST_CAPACITY], 0);
    }

    private Block(byte[] bytes, int limit) {
        this.bytes = bytes;
        this.limit = limit;
    }

    /** A block to be read. */
    static Block checked(byte[] bytes) throws IOException {
        int limit = bytes.length - CHECKSUM_BYTES;
        if (limit < 0 || ByteBuffer.wrap(bytes).getInt(limit) != checksum(bytes, limit)) {
            throw new Damage("a checksum is wrong");
        }
        return new Block(bytes, limit);
    }

    static int checksum(byte[] bytes, int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, length);
        return (int) checksum.getValue();
    }

    Block put(long value) {
        if (bytes.length - position < LONGEST_VARINT) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        long rest = value;
        for (; rest >>> GROUP_BITS != 0; rest >>>= GROUP_BITS) {
            bytes[position++] = (byte) (rest | MORE);
        }
        bytes[position++] = (byte) rest;
        return this;
    }

    void putText(String text) {
        put(text.length());
        text.chars().forEach(this::put);
    }

    byte[] sealed() {
        return ByteBuffer.allocate(position + CHECKSUM_BYTES)
                .put(bytes, 0, position)
                .putInt(checksum(bytes, position))
                .array();
    }

    boolean hasMore() {
        return position < limit;
    }

    long next() throws IOException {
        long value = 0;
        for (int shift = 0; hasMore(); shift += GROUP_BITS) {
            byte group = bytes[position++];
            value |= (long) (group & MORE - 1) << shift;
            if ((group & MORE) == 0) {
                return value;
            }
        }
        throw new Damage("a record is cut short");
    }

    int nextBelow(long bound) throws IOException {
        long value = next();
        if (value < 0 || value >= bound) {
            throw new Damage("a number is out of range");
        }
        return (int) value;
    }

    int nextInt() throws IOException {
        return nextBelow(Integer.MAX_VALUE);
    }

    String nextText() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int count = nextInt(); count > 0; count--) {
            text.append((char) next());
        }
        return text.toString();
    }
}
