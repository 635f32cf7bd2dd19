package lispm.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import lispm.data.Strings;
import lispm.memory.LispError;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** The process's standard streams, in UTF-8. Output is held until a read, a flush or a full buffer. */
public final class Terminal extends HostStream {
    private static final int BUFFER_BYTES = 8192;
    private static final int SECOND_HALF_OF_LINE_END = -2;

    /** Enough for cleanups to run. A program that ignores a closed pipe would otherwise never end. */
    private static final int MOST_FAILURES = 100;

    private final FileOutputStream output;
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private @Nullable Keyboard keyboard;
    private boolean interactive;
    private final Deque<Integer> pushedBack = new ArrayDeque<>();
    private boolean afterCarriageReturn;
    private int failures;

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

    public boolean isInteractive() {
        return interactive;
    }

    /** Takes all further input from somewhere other than standard input. */
    public void setKeyboard(Keyboard source) {
        keyboard = source;
    }

    private Keyboard keyboard() {
        Terminal console = console();
        if (console.keyboard == null) {
            console.keyboard = new PlainKeyboard();
        }
        return console.keyboard;
    }

    @Override
    public boolean isInput() {
        return true;
    }

    @Override
    public boolean isOutput() {
        return true;
    }

    @Override
    public int read() {
        if (!pushedBack.isEmpty()) {
            return pushedBack.pop();
        }
        int code = readKey();
        return code == SECOND_HALF_OF_LINE_END ? read() : code;
    }

    private int readKey() {
        try {
            if (!keyboard().isReady()) {
                flush();
            }
            int c = keyboard().read();
            boolean secondHalf = c == '\n' && afterCarriageReturn;
            afterCarriageReturn = c == '\r';
            if (c == '\n' && interactive) {
                setColumn(0);
            }
            return c < 0 ? END : secondHalf ? SECOND_HALF_OF_LINE_END : CharacterSet.fromHost((char) c);
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    private static LispError unreadable(IOException failure) {
        return LispError.of("Standard input cannot be read: ~A", Strings.make(String.valueOf(failure.getMessage())));
    }

    @Override
    public void unread(int code) {
        if (code >= 0) {
            pushedBack.push(code);
        }
    }

    @Override
    public boolean listen() {
        try {
            if (pushedBack.isEmpty() && keyboard().isReady()) {
                int code = readKey();
                if (code != SECOND_HALF_OF_LINE_END) {
                    pushedBack.push(code);
                }
            }
            return !pushedBack.isEmpty() || keyboard().isReady();
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    /** Only a person types ahead by mistake; what comes from a pipe or a file is kept. */
    @Override
    public void clearInput() {
        boolean more = interactive;
        while (more) {
            more = listen() && read() != END;
        }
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

    /** Sends bytes that leave the cursor in a given column, and says whether there is a screen to obey them. */
    public boolean control(String sequence, int column) {
        if (console().interactive) {
            buffer.writeBytes(sequence.getBytes(UTF_8));
            flush();
            setColumn(column);
        }
        return console().interactive;
    }

    @Override
    public void flush() {
        try {
            if (buffer.size() > 0
                    && (keyboard == null || !interactive || !keyboard.takeOutput(buffer.toString(UTF_8)))) {
                buffer.writeTo(output);
            }
        } catch (IOException failure) {
            if (++failures == MOST_FAILURES) {
                System.err.println(">>ERROR: The output cannot be written: " + failure.getMessage());
                Runtime.getRuntime().halt(1);
            }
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
