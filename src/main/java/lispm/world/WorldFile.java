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
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment file = map(startUpWorld, arena);
            DataInputStream directory = directoryOf(file);
            directory.skipNBytes(Long.BYTES);
            HeapImage.Directory.read(directory).restore(wordsOf(file));
        }
    }

    /** Fills an empty heap from a saved world, and says whether this very release saved it. */
    public static boolean loadSaved(Path saved, Path startUpWorld) throws IOException {
        Release release = Release.read(startUpWorld);
        if (Files.exists(saved) && !Files.isRegularFile(saved)) {
            throw new Refusal("is not an ordinary file");
        }
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment file = map(saved, arena);
            Contents contents = parse(file);
            contents.heap.restore(wordsOf(file));
            release.registerPrimitives(contents.primitives);
            return contents.fingerprint == release.fingerprint();
        }
    }

    /** The directory of a saved world, with the fingerprint of the release that wrote it. */
    record Contents(long fingerprint, HeapImage.Directory heap, List<String> primitives) {}

    /** Checks a whole file, and changes nothing. */
    static Contents parse(MemorySegment file) throws Refusal {
        check(file, headerOf(file));
        try {
            DataInputStream directory = directoryOf(file);
            Contents contents =
                    new Contents(directory.readLong(), HeapImage.Directory.read(directory), new ArrayList<>());
            for (int count = directory.readInt(); count > 0; count--) {
                contents.primitives.add(directory.readUTF());
            }
            if (contents.heap.describes(wordsOf(file).byteSize())) {
                return contents;
            }
        } catch (IOException | IndexOutOfBoundsException malformed) {
            throw new Refusal("is damaged: its directory cannot be read");
        }
        throw new Refusal("is damaged: its directory does not fit its contents");
    }

    private static MemorySegment map(Path path, Arena arena) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
        }
    }

    private static ByteBuffer headerOf(MemorySegment file) {
        return ByteBuffer.wrap(bytesAt(file, 0, Math.min(HEADER_BYTES, file.byteSize())));
    }

    private static DataInputStream directoryOf(MemorySegment file) {
        int length = headerOf(file).getInt(DIRECTORY_LENGTH_AT);
        return new DataInputStream(new ByteArrayInputStream(bytesAt(file, HEADER_BYTES, length)));
    }

    private static MemorySegment wordsOf(MemorySegment file) {
        return file.asSlice((long) HEADER_BYTES + headerOf(file).getInt(DIRECTORY_LENGTH_AT));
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
