package lispm.syntax;

import lispm.data.LispArrays;
import lispm.data.Structures;
import lispm.data.Vectors;
import lispm.machine.Handle;
import lispm.memory.Word;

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
        long storage = LispArrays.storage(string);
        boolean plain = storage == Structures.follow(string);
        int width = LispArrays.type(string).width();
        char[] codes = new char[end - start];
        for (int i = start; i < end; i++) {
            codes[i - start] =
                    (char) (plain ? Vectors.bits(storage, width, i) : Word.fixnumValue(LispArrays.get(string, i)));
        }
        return new String(codes);
    }

    @Override
    public boolean isInput() {
        return true;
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
