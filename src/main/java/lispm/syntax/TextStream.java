package lispm.syntax;

/** Reads from character codes held in Java, and knows which line it has reached. */
public final class TextStream extends HostStream {
    private final String codes;
    private int position;
    private int line = 1;

    public TextStream(String codes) {
        this.codes = codes;
    }

    @Override
    public boolean isInput() {
        return true;
    }

    @Override
    public long pointer() {
        return position;
    }

    @Override
    public int read() {
        if (position == codes.length()) {
            return END;
        }
        char code = codes.charAt(position++);
        line += code == CharacterSet.RETURN ? 1 : 0;
        return code;
    }

    @Override
    public void unread(int code) {
        if (code != END && position > 0) {
            line -= codes.charAt(--position) == CharacterSet.RETURN ? 1 : 0;
        }
    }

    public int position() {
        return position;
    }

    public int line() {
        return line;
    }
}
