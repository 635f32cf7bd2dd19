package lispm.syntax;

import lispm.data.Elements;
import lispm.data.LispArrays;
import lispm.data.Strings;
import lispm.machine.Handle;

/** Reads a Lisp string in place, so that the cost of reading one object does not grow with the rest of the string. */
public final class StringStream extends HostStream implements AutoCloseable {
    private static final int CHUNK = 256;

    private final Handle string;
    private final int end;
    private String chunk = "";
    private int chunkStart;
    private int position;

    /** The stream must be closed before the handle's scope ends. */
    public StringStream(Handle string, int start) {
        this.string = string;
        this.end = (int) LispArrays.activeLength(string.get());
        this.position = start;
    }

    /** The characters of a string between two indices that are within it. */
    public static String slice(long string, int start, int end) {
        return Strings.text(Elements.of(string, start, end));
    }

    @Override
    public boolean isInput() {
        return true;
    }

    @Override
    public boolean mayRunLisp() {
        return false;
    }

    @Override
    public int read() {
        if (position < chunkStart || position - chunkStart >= chunk.length()) {
            int stop = (int) Math.min(Math.min(end, LispArrays.length(string.get())), (long) position + CHUNK);
            if (position >= stop) {
                return END;
            }
            chunkStart = position;
            chunk = slice(string.get(), position, stop);
        }
        return chunk.charAt(position++ - chunkStart);
    }

    @Override
    public void unread(int code) {
        if (code != END && position > 0) {
            position--;
        }
    }

    @Override
    public long pointer() {
        return position;
    }
}
