package lispm.world.store.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * A locked file whose header says which range of its bytes is the log. New bytes go after that range and are synced;
 * then the header, which lies within one sector, is written and synced. So whenever the process dies, the header
 * describes a whole log, and damage is never mistaken for an unfinished write.
 */
final class LogFile implements AutoCloseable {
    private static final byte[] MAGIC = "LISPM STORE\n".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = MAGIC.length + Integer.BYTES + 2 * Long.BYTES + Block.CHECKSUM_BYTES;
    private static final int COPY_BYTES = 1 << 18;

    /** Closing a second channel to a file would give up this process's lock, so one must never be opened. */
    private static final Set<Object> OPEN_FILES = new HashSet<>();

    private final FileChannel channel;
    private final Object identity;

    // Offsets in the file. Callers count positions from the start.
    private long start = HEADER_BYTES;
    private long end = HEADER_BYTES;
    private long appended = HEADER_BYTES;

    private boolean headerInDoubt;
    private long bytesRead;
    private long bytesWritten;

    private LogFile(FileChannel channel, Object identity) {
        this.channel = channel;
        this.identity = identity;
    }

    /** A missing or empty file becomes an empty log. */
    static LogFile open(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new IOException("it is not an ordinary file");
        }
        if (Files.exists(path) && OPEN_FILES.contains(identityOf(path))) {
            throw new IOException("this program has it open already");
        }
        FileChannel channel = FileChannel.open(path, CREATE, READ, WRITE);
        try {
            if (channel.tryLock() == null) {
                throw new IOException("another process has it open");
            }
            LogFile log = new LogFile(channel, identityOf(path));
            if (channel.size() == 0) {
                log.writeHeader(HEADER_BYTES, HEADER_BYTES);
                try (FileChannel directory = FileChannel.open(path.toRealPath().resolveSibling("."), READ)) {
                    directory.force(true);
                }
            }
            log.readHeader();
            OPEN_FILES.add(log.identity);
            return log;
        } catch (IOException failure) {
            channel.close();
            throw failure;
        }
    }

    private static Object identityOf(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    }

    private void readHeader() throws IOException {
        long size = channel.size();
        if (size < MAGIC.length || !Arrays.equals(readAt(0, MAGIC.length), MAGIC)) {
            throw new IOException("it is not a store");
        }
        byte[] bytes = readAt(0, HEADER_BYTES);
        ByteBuffer header = ByteBuffer.wrap(bytes).position(MAGIC.length);
        int version = header.getInt();
        if (version > VERSION) {
            throw new IOException("its format is version " + version + ", which needs a later release of Lispm");
        }
        Block.checked(bytes);
        start = header.getLong();
        end = header.getLong();
        appended = end;
        if (start < HEADER_BYTES || end < start || end > size) {
            throw new Damage("it is cut short");
        }
    }

    private void writeHeader(long newStart, long newEnd) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(VERSION);
        header.putLong(newStart).putLong(newEnd).putInt(Block.checksum(header.array(), header.position()));
        channel.force(false);
        headerInDoubt = true;
        writeAt(0, header.array());
        channel.force(false);
        headerInDoubt = false;
        start = newStart;
        end = newEnd;
        appended = newEnd;
    }

    long length() {
        return end - start;
    }

    long bytesRead() {
        return bytesRead;
    }

    long bytesWritten() {
        return bytesWritten;
    }

    byte[] read(long position, int length) throws IOException {
        if (position < 0 || length < 0) {
            throw new Damage("a record lies outside it");
        }
        return readAt(start + position, length);
    }

    /** The bytes are no part of the log until they are committed. */
    void append(byte[] bytes) throws IOException {
        if (headerInDoubt) {
            throw new IOException("an earlier write failed; close it and open it again");
        }
        writeAt(appended, bytes);
        appended += bytes.length;
    }

    void commit() throws IOException {
        writeHeader(start, appended);
    }

    /** Makes what has been appended the whole of the log. */
    void commitAsWhole() throws IOException {
        writeHeader(end, appended);
    }

    /** Gives back the space of what has been appended, or what a killed writer left. */
    void dropUncommitted() throws IOException {
        appended = end;
        if (!headerInDoubt) {
            channel.truncate(end);
        }
    }

    /** Moves the log down over the space before it, if it fits there without overwriting itself. */
    void moveToFront() throws IOException {
        long length = length();
        if (HEADER_BYTES + length <= start) {
            for (long done = 0; done < length; done += COPY_BYTES) {
                writeAt(HEADER_BYTES + done, read(done, (int) Math.min(COPY_BYTES, length - done)));
            }
            writeHeader(HEADER_BYTES, HEADER_BYTES + length);
            dropUncommitted();
        }
    }

    private byte[] readAt(long offset, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, offset + buffer.position()) < 0) {
                throw new Damage("it is cut short");
            }
        }
        bytesRead += length;
        return buffer.array();
    }

    private void writeAt(long offset, byte[] bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            bytesWritten += channel.write(buffer, offset + buffer.position());
        }
    }

    @Override
    public void close() throws IOException {
        OPEN_FILES.remove(identity);
        channel.close();
    }
}
