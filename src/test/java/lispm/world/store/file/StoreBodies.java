package lispm.world.store.file;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * Gets a fuzzer past the checksums of a store. A body is one checkpoint as blocks without checksums, each after two bytes
 * of length: the start of the directory, and then a patch for each segment in turn.
 */
public final class StoreBodies {
    private static final byte[] MAGIC = "LISPM STORE\n".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = 36;

    private StoreBodies() {}

    public static byte[] of(Path store) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try (Database database = Database.open(store)) {
            IdSupply ids = database.prepare().ids();
            Block head = new Block()
                    .put(ids.next())
                    .put(ids.segments())
                    .put(database.layouts().size());
            for (List<String> names : database.layouts()) {
                head.put(names.size());
                names.forEach(head::putText);
            }
            addUnsealed(body, head.sealed());
            for (int segment = 0; segment < ids.segments(); segment++) {
                addUnsealed(body, database.segment(segment).patchFor(new Segment()));
            }
        }
        return body.toByteArray();
    }

    private static void addUnsealed(ByteArrayOutputStream body, byte[] block) throws IOException {
        new DataOutputStream(body).writeShort(block.length - Block.CHECKSUM_BYTES);
        body.write(block, 0, block.length - Block.CHECKSUM_BYTES);
    }

    /** The file for a body, or the bytes themselves if they start like a file. */
    public static byte[] fileOf(byte[] bytes) {
        if (bytes.length > 0 && bytes[0] == MAGIC[0]) {
            return bytes;
        }
        ByteBuffer body = ByteBuffer.wrap(bytes);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        ByteArrayOutputStream directory = new ByteArrayOutputStream();
        directory.writeBytes(nextBlock(body));
        for (int step = 0; body.hasRemaining(); step = 1) {
            byte[] patch = sealed(nextBlock(body));
            log.writeBytes(patch);
            byte[] entry = new Block().put(step).put(patch.length).sealed();
            directory.write(entry, 0, entry.length - Block.CHECKSUM_BYTES);
        }
        byte[] ending = sealed(directory.toByteArray());
        log.writeBytes(ending);
        int size = HEADER_BYTES + log.size() + Integer.BYTES;
        ByteBuffer file = ByteBuffer.allocate(size)
                .put(MAGIC)
                .putInt(1)
                .putLong(HEADER_BYTES)
                .putLong(size);
        file.putInt(Block.checksum(file.array(), file.position()));
        return file.put(log.toByteArray()).putInt(ending.length).array();
    }

    private static byte[] nextBlock(ByteBuffer body) {
        int length = body.remaining() < Short.BYTES ? body.remaining() : body.getChar();
        byte[] block = new byte[Math.min(length, body.remaining())];
        body.get(block);
        return block;
    }

    private static byte[] sealed(byte[] block) {
        return ByteBuffer.allocate(block.length + Block.CHECKSUM_BYTES)
                .put(block)
                .putInt(Block.checksum(block, block.length))
                .array();
    }
}
