package lispm.script;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import lispm.data.Strings;
import lispm.memory.LispError;
import lispm.syntax.CharacterSet;
import lispm.syntax.HostStream;

/** A Lisp stream on the reader and a writer of a script's context. Closing it leaves them open. */
final class ContextStream extends HostStream implements AutoCloseable {
    private final Reader reader;
    private final Writer writer;
    private final Deque<Integer> pushedBack = new ArrayDeque<>();

    ContextStream(Reader reader, Writer writer) {
        this.reader = reader;
        this.writer = writer;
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
        try {
            if (!pushedBack.isEmpty()) {
                return pushedBack.pop();
            }
            int character = reader.read();
            return character < 0 ? END : CharacterSet.fromHost((char) character);
        } catch (IOException failure) {
            throw error(failure);
        }
    }

    @Override
    public void unread(int code) {
        if (code != END) {
            pushedBack.push(code);
        }
    }

    @Override
    protected void emit(CharSequence codes) {
        try {
            writer.write(CharacterSet.toHost(codes));
        } catch (IOException failure) {
            throw error(failure);
        }
    }

    @Override
    public void flush() {
        try {
            writer.flush();
        } catch (IOException failure) {
            throw error(failure);
        }
    }

    @Override
    public void close() {
        super.close();
        flush();
    }

    private static LispError error(IOException failure) {
        return LispError.of(
                "A stream of the Java program failed: ~A", Strings.make(CharacterSet.fromHost(failure.toString())));
    }
}
