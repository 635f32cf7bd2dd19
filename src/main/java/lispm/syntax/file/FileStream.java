package lispm.syntax.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import lispm.memory.LispError;
import lispm.syntax.HostStream;

/** An open file of text or of bytes. A byte of up to eight bits takes one octet; a wider one two, the low one first. */
public abstract sealed class FileStream extends HostStream permits FileInput, FileOutput {
    /** The byte size of a text file. */
    public static final int TEXT = 0;

    public static final int WIDEST_BYTE = 16;

    static final int BUFFER_BYTES = 1 << 14;

    final FileChannel channel;
    private final Path path;
    private int byteSize;

    FileStream(Path path, FileChannel channel, int byteSize) {
        this.path = path;
        this.channel = channel;
        this.byteSize = byteSize;
    }

    static Path refuseDirectory(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new FileSystemException(path.toString(), null, "it is a directory");
        }
        return path;
    }

    @Override
    public final boolean isBinary() {
        return byteSize != TEXT;
    }

    final boolean isWide() {
        return byteSize > Byte.SIZE;
    }

    final int byteMask() {
        return (1 << byteSize) - 1;
    }

    public void setByteSize(int bits) {
        byteSize = bits;
    }

    final LispError failure(String action, IOException cause) {
        return FileFailure.of(path.toString(), action, cause).error();
    }

    @Override
    public final void close() {
        super.close();
        try {
            channel.close();
        } catch (IOException cause) {
            throw failure("closed", cause);
        }
    }
}
