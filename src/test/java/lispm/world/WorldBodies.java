package lispm.world;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Gets a fuzzer past the checksum of a world. A body is what that covers. */
public final class WorldBodies {
    private static final byte[] MAGIC = "LISPM WORLD\n".getBytes(US_ASCII);
    private static final int HEADER_BYTES = 28;

    private WorldBodies() {}

    /** One area, one region with one word in use, and one primitive. */
    public static byte[] smallest(long regionBytes) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream directory = new DataOutputStream(bytes);
        directory.write(new byte[2 * Long.BYTES]);
        directory.writeInt(1);
        directory.writeUTF("AREA");
        directory.write(new byte[3 + 2 * Long.BYTES]);
        directory.writeInt(1);
        directory.writeShort(0);
        directory.writeLong(regionBytes);
        directory.writeLong(Long.BYTES);
        directory.writeInt(1);
        directory.writeUTF("car");
        return ByteBuffer.allocate(Integer.BYTES + bytes.size() + Long.BYTES)
                .putInt(bytes.size())
                .put(bytes.toByteArray())
                .array();
    }

    /** Checks the bytes as a body, or as the whole file if they start like one. Nothing is loaded. */
    public static void parse(byte[] bytes) throws WorldFile.Refusal {
        WorldFile.parse(MemorySegment.ofArray(bytes.length > 0 && bytes[0] == MAGIC[0] ? bytes : fileOf(bytes)));
    }

    public static byte[] fileOf(byte[] body) {
        CRC32C checksum = new CRC32C();
        checksum.update(body);
        return ByteBuffer.allocate(HEADER_BYTES + body.length)
                .put(MAGIC)
                .putInt(1)
                .putLong(HEADER_BYTES + body.length)
                .putInt((int) checksum.getValue())
                .put(body)
                .array();
    }
}
