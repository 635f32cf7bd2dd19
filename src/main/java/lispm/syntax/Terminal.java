package lispm.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import lispm.data.Strings;
import lispm.memory.LispError;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** The process's standard streams, in UTF-8. Output is held until a read, a flush or a full buffer. */
public final class Terminal extends HostStream {
    private static final int BUFFER_BYTES = 8192;

    private final FileOutputStream output;
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private @Nullable BufferedReader input;
    private boolean interactive;
    private int pushedBack = END;
    private boolean afterCarriageReturn;

    Terminal(FileDescriptor descriptor) {
        output = new FileOutputStream(descriptor);
    }

    public static Terminal console() {
        return (Terminal) numbered(Word.fixnum(0));
    }

    public static Terminal errors() {
        return (Terminal) numbered(Word.fixnum(1));
    }

    /** Says that a person is typing and watching. */
    public void setInteractive(boolean isInteractive) {
        interactive = isInteractive;
    }

    @Override
    public int read() {
        int code = pushedBack;
        pushedBack = END;
        return code != END ? code : readFromHost();
    }

    private int readFromHost() {
        try {
            if (input == null) {
                input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            }
            if (!input.ready()) {
                flush();
            }
            int c = input.read();
            if (c == '\n' && afterCarriageReturn) {
                c = input.read();
            }
            afterCarriageReturn = c == '\r';
            if (c == '\n' && interactive) {
                resetColumn();
            }
            return c < 0 ? END : CharacterSet.fromHost((char) c);
        } catch (IOException failure) {
            throw LispError.of("Standard input cannot be read: ~A", Strings.make(String.valueOf(failure.getMessage())));
        }
    }

    @Override
    public void unread(int code) {
        pushedBack = code;
    }

    @Override
    protected void emit(CharSequence codes) {
        if (this != console()) {
            console().flush();
        }
        buffer.writeBytes(CharacterSet.toHost(codes).getBytes(UTF_8));
        if (buffer.size() >= BUFFER_BYTES || interactive || this != console()) {
            flush();
        }
    }

    @Override
    public void flush() {
        try {
            if (buffer.size() > 0) {
                buffer.writeTo(output);
            }
        } catch (IOException failure) {
            throw LispError.of("The output cannot be written: ~A", Strings.make(String.valueOf(failure.getMessage())));
        } finally {
            buffer.reset();
        }
    }

    @Override
    public void close() {
        flush();
    }
}
