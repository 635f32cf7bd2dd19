package lispm.syntax.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import lispm.syntax.CharacterSet;

/** Reads a file a buffer at a time. Text is UTF-8, except that a byte which is not stands for itself, as in Latin-1. */
public final class FileInput extends FileStream {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
    private final CharBuffer units = CharBuffer.allocate(BUFFER_BYTES).limit(0);
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private int pushedBack = END;

    /** What {@link #peek} has decoded and nobody has yet read. */
    private CharBuffer peeked = CharBuffer.allocate(0);

    private boolean afterCarriageReturn;
    private long pointer;

    public FileInput(Path path, int byteSize) throws IOException {
        super(path, FileChannel.open(refuseDirectory(path)), byteSize);
    }

    @Override
    public boolean isInput() {
        return true;
    }

    @Override
    public int read() {
        int code = pushedBack != END ? pushedBack : peeked.hasRemaining() ? peeked.get() : readFresh();
        pushedBack = END;
        pointer += code == END ? 0 : 1;
        return code;
    }

    @Override
    public void unread(int code) {
        pointer -= code == END || pushedBack != END ? 0 : 1;
        pushedBack = code;
    }

    /** The next characters or bytes, which stay unread: as many as are at hand, and none only at the end. */
    public String peek() {
        if (!peeked.hasRemaining()) {
            StringBuilder codes = new StringBuilder();
            for (int code = readFresh(); code != END; code = isAtHand(codes.length()) ? readFresh() : END) {
                codes.append((char) code);
            }
            peeked = CharBuffer.wrap(codes);
        }
        return (pushedBack == END ? "" : String.valueOf((char) pushedBack)) + peeked;
    }

    private boolean isAtHand(int count) {
        return count < BUFFER_BYTES && (units.hasRemaining() || bytes.hasRemaining());
    }

    private int readFresh() {
        return isBinary() ? readByte() : readCharacter();
    }

    private int readByte() {
        int low = readOctet();
        if (low == END) {
            return END;
        }
        return (isWide() ? Math.max(0, readOctet()) << Byte.SIZE | low : low) & byteMask();
    }

    private int readOctet() {
        return bytes.hasRemaining() || refill() ? Byte.toUnsignedInt(bytes.get()) : END;
    }

    private int readCharacter() {
        while (units.hasRemaining() || decode()) {
            char c = units.get();
            boolean skipped = (c == '\n' && afterCarriageReturn) || (c == BYTE_ORDER_MARK && pointer == 0);
            afterCarriageReturn = c == '\r';
            if (!skipped) {
                return CharacterSet.fromHost(c);
            }
        }
        return END;
    }

    /** Says whether there was any more text. */
    private boolean decode() {
        units.clear();
        boolean stuck = false;
        while (!stuck && units.position() == 0) {
            stuck = decoder.decode(bytes, units, false).isError() || (units.position() == 0 && !refill());
        }
        if (units.position() == 0 && bytes.hasRemaining()) {
            units.put((char) Byte.toUnsignedInt(bytes.get()));
        }
        return units.flip().hasRemaining();
    }

    private boolean refill() {
        try {
            return channel.read(bytes.compact()) > 0;
        } catch (IOException cause) {
            throw failure("read", cause);
        } finally {
            bytes.flip();
        }
    }

    @Override
    public long pointer() {
        return pointer;
    }

    /** Characters vary in length, so a place in a text file is found by counting from the start. */
    @Override
    public void setPointer(long wanted) {
        try {
            pointer = isBinary() ? wanted : 0;
            channel.position(isWide() ? 2 * pointer : pointer);
        } catch (IOException cause) {
            throw failure("positioned", cause);
        }
        bytes.limit(0);
        units.limit(0);
        peeked.limit(0);
        pushedBack = END;
        afterCarriageReturn = false;
        boolean more = true;
        while (more && pointer < wanted) {
            more = read() != END;
        }
    }

    @Override
    public void setByteSize(int bits) {
        long offset = isWide() ? 2 * pointer : pointer;
        super.setByteSize(bits);
        setPointer(isWide() ? (offset + 1) / 2 : offset);
    }
}
