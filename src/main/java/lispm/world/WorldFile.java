package lispm.world;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import lispm.machine.Primitive;
import lispm.syntax.file.FileReplacement;

/**
 * A whole heap in a file: a fixed header, a directory, and the words of a {@link HeapImage}. docs/worlds.md gives the
 * format, which every later release must go on reading. Nothing in it depends on the collector, and primitives are
 * linked by name.
 */
public final class WorldFile {
    private static final byte[] MAGIC = "LISPM WORLD\n".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;

    // Offsets in the header. The checksum covers everything after itself.
    private static final int VERSION_AT = 12;
    private static final int LENGTH_AT = 16;
    private static final int CHECKSUM_AT = 24;
    private static final int DIRECTORY_LENGTH_AT = 28;
    private static final int HEADER_BYTES = 32;

    private static final long CHECKED_AT_ONCE = 1 << 30;

    /** A file that is not a whole world of a known format. The message completes "it". */
    public static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super("it " + reason);
        }
    }

    private WorldFile() {}

    /** The caller has just collected. Stacks are not saved. */
    public static void save(Path path) throws IOException {
        HeapImage heap = HeapImage.ofHeap();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream directory = new DataOutputStream(bytes);
        directory.writeLong(Release.current().fingerprint());
        heap.describe(directory);
        directory.writeInt(Primitive.all().size());
        for (Primitive primitive : Primitive.all()) {
            directory.writeUTF(primitive.name());
        }
        FileReplacement.writeDurably(path, channel -> {
            ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).put(0, MAGIC).putInt(VERSION_AT, VERSION);
            header.putInt(DIRECTORY_LENGTH_AT, bytes.size());
            CRC32C checksum = new CRC32C();
            checksum.update(header.array(), DIRECTORY_LENGTH_AT, Integer.BYTES);
            HeapImage.Sink sink = buffer -> {
                checksum.update(buffer.duplicate());
                writeAll(channel, buffer);
            };
            channel.position(HEADER_BYTES);
            sink.accept(ByteBuffer.wrap(bytes.toByteArray()));
            heap.writeWords(sink);
            header.putLong(LENGTH_AT, channel.position()).putInt(CHECKSUM_AT, (int) checksum.getValue());
            writeAll(channel.position(0), header);
        });
    }

    private static void writeAll(FileChannel channel, ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }

    /** Fills an empty heap from the start-up world, which the build has just made and so needs no checking. */
    public static void load(Path startUpWorld) throws IOException {
        Release.read(startUpWorld).registerPrimitives(List.of());
        load(startUpWorld, false);
    }

    /** Fills an empty heap from a saved world, and says whether this very release saved it. */
    public static boolean loadSaved(Path saved, Path startUpWorld) throws IOException {
        Release.read(startUpWorld);
        if (Files.exists(saved) && !Files.isRegularFile(saved)) {
            throw new Refusal("is not an ordinary file");
        }
        return load(saved, true) == Release.current().fingerprint();
    }

    /** Returns the fingerprint of the release that wrote the file. */
    private static long load(Path path, boolean isSaved) throws IOException {
        try (FileChannel channel = FileChannel.open(path);
                Arena arena = Arena.ofConfined()) {
            MemorySegment file = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
            ByteBuffer header = ByteBuffer.wrap(bytesAt(file, 0, Math.min(HEADER_BYTES, file.byteSize())));
            if (isSaved) {
                check(file, header);
            }
            int length = header.getInt(DIRECTORY_LENGTH_AT);
            DataInputStream directory =
                    new DataInputStream(new ByteArrayInputStream(bytesAt(file, HEADER_BYTES, length)));
            long fingerprint = directory.readLong();
            HeapImage.restore(directory, file.asSlice((long) HEADER_BYTES + length));
            if (isSaved) {
                List<String> names = new ArrayList<>();
                for (int count = directory.readInt(); count > 0; count--) {
                    names.add(directory.readUTF());
                }
                Release.current().registerPrimitives(names);
            }
            return fingerprint;
        }
    }

    private static byte[] bytesAt(MemorySegment file, long offset, long count) {
        return file.asSlice(offset, count).toArray(ValueLayout.JAVA_BYTE);
    }

    private static void check(MemorySegment file, ByteBuffer header) throws Refusal {
        if (header.limit() < MAGIC.length || !header.slice(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
            throw new Refusal("is not a Lispm world");
        }
        if (header.limit() < HEADER_BYTES) {
            throw new Refusal("is damaged: its header is cut short");
        }
        if (header.getInt(VERSION_AT) != VERSION) {
            throw new Refusal("has format version " + Integer.toUnsignedString(header.getInt(VERSION_AT))
                    + ", and this release reads only up to " + VERSION);
        }
        if (header.getLong(LENGTH_AT) != file.byteSize()) {
            throw new Refusal("is damaged: it has " + file.byteSize() + " bytes, not " + header.getLong(LENGTH_AT));
        }
        CRC32C checksum = new CRC32C();
        for (long at = DIRECTORY_LENGTH_AT; at < file.byteSize(); at += CHECKED_AT_ONCE) {
            checksum.update(file.asSlice(at, Math.min(CHECKED_AT_ONCE, file.byteSize() - at))
                    .asByteBuffer());
        }
        if ((int) checksum.getValue() != header.getInt(CHECKSUM_AT)) {
            throw new Refusal("is damaged: its checksum is wrong");
        }
    }
}
