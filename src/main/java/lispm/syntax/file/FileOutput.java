package lispm.syntax.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import lispm.syntax.CharacterSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes a new file, which replaces the old one in a single step at {@link #commit}. Until then the output is in a
 * spool that has no name, so neither an abort nor the death of the process leaves anything behind. A device or a pipe
 * cannot be replaced, and is written directly.
 */
public final class FileOutput extends FileStream {
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private final boolean direct;
    private long pointer;

    /** The first half of a surrogate pair, held until the second arrives. */
    private String unpaired = "";

    /** Once some output has been lost, the rest must never take the old file's place. */
    private @Nullable IOException loss;

    private FileOutput(Path path, FileChannel channel, int byteSize, boolean direct) {
        super(path, channel, byteSize);
        this.direct = direct;
    }

    /** To append is to start the new file as a copy of the old. */
    public static FileOutput open(Path path, int byteSize, boolean append) throws IOException {
        if (Files.exists(refuseDirectory(path)) && !Files.isRegularFile(path)) {
            return new FileOutput(path, FileChannel.open(path, WRITE), byteSize, true);
        }
        Path temporary = FileReplacement.temporaryBeside(FileReplacement.target(path));
        FileChannel spool = FileChannel.open(temporary, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
        try {
            if (append) {
                Files.copy(path, Channels.newOutputStream(spool));
            }
        } catch (IOException cause) {
            spool.close();
            throw cause;
        }
        return new FileOutput(path, spool, byteSize, false);
    }

    /** Writes a whole file in one step. */
    public static void replace(Path path, byte[] bytes) throws IOException {
        FileOutput output = open(path, Byte.SIZE, false);
        try (FileChannel _ = output.channel) {
            output.buffer.writeBytes(bytes);
            output.commit(path);
        }
    }

    @Override
    public boolean isOutput() {
        return true;
    }

    @Override
    protected void emit(CharSequence codes) {
        if (isBinary()) {
            emitBytes(codes);
        } else if (!codes.isEmpty()) {
            String text = unpaired + CharacterSet.toHost(codes);
            int whole = text.length() - (Character.isHighSurrogate(text.charAt(text.length() - 1)) ? 1 : 0);
            unpaired = text.substring(whole);
            buffer.writeBytes(text.substring(0, whole).getBytes(StandardCharsets.UTF_8));
        }
        pointer += codes.length();
        if (buffer.size() >= BUFFER_BYTES) {
            flush();
        }
    }

    private void emitBytes(CharSequence codes) {
        for (int i = 0; i < codes.length(); i++) {
            int value = codes.charAt(i) & byteMask();
            buffer.write(value);
            if (isWide()) {
                buffer.write(value >> Byte.SIZE);
            }
        }
    }

    @Override
    public long pointer() {
        return pointer;
    }

    @Override
    public void flush() {
        try {
            drain();
        } catch (IOException cause) {
            throw failure("written", cause);
        }
    }

    private void drain() throws IOException {
        if (loss != null) {
            throw loss;
        }
        try {
            buffer.writeTo(Channels.newOutputStream(channel));
        } catch (IOException cause) {
            loss = cause;
            throw cause;
        } finally {
            buffer.reset();
        }
    }

    /** Makes what has been written the file of the given name, which keeps its permissions. */
    public void commit(Path path) throws IOException {
        drain();
        if (direct) {
            return;
        }
        FileReplacement.write(path, copy -> {
            for (long done = 0; done < channel.size(); ) {
                done += channel.transferTo(done, channel.size() - done, copy);
            }
        });
    }
}
