package lispm.world.qfasl;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Gets a fuzzer past the checksum and compression of a QFASL file. */
public final class QfaslBodies {
    private static final byte[] MAGIC = "\0Lispm QFASL\n".getBytes(US_ASCII);
    private static final int HEADER_BYTES = MAGIC.length + 3 * Integer.BYTES;

    private QfaslBodies() {}

    public static byte[] of(byte[] file) throws IOException {
        return new InflaterInputStream(new ByteArrayInputStream(file, HEADER_BYTES, file.length)).readAllBytes();
    }

    /** Decodes the bytes as a file's body, or as the whole file if they start like one. Nothing is run. */
    public static void parse(byte[] bytes) throws IOException {
        boolean isWhole = bytes.length > 1 && bytes[0] == MAGIC[0] && bytes[1] == MAGIC[1];
        QfaslFile.read(Files.write(Path.of("input.qfasl"), isWhole ? bytes : fileOf(bytes))
                .toString());
    }

    private static byte[] fileOf(byte[] body) throws IOException {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(deflated)) {
            out.write(body);
        }
        CRC32C checksum = new CRC32C();
        checksum.update(deflated.toByteArray());
        return ByteBuffer.allocate(HEADER_BYTES + deflated.size())
                .put(MAGIC)
                .putInt(1)
                .putInt(deflated.size())
                .putInt((int) checksum.getValue())
                .put(deflated.toByteArray())
                .array();
    }
}
