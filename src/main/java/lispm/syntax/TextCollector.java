package lispm.syntax;

import lispm.memory.LispError;
import lispm.memory.Word;

/** A stream that keeps the character codes written to it. */
public final class TextCollector extends HostStream implements AutoCloseable {
    /** Stops the printing of a circular list well before the JVM runs out of memory. */
    private static final int MOST_CHARACTERS = 1 << 27;

    private static final int USUAL_LENGTH = 96;

    private final StringBuilder text = new StringBuilder(USUAL_LENGTH);

    @Override
    public boolean isOutput() {
        return true;
    }

    @Override
    protected void emit(CharSequence codes) {
        if (codes.length() > MOST_CHARACTERS - text.length()) {
            throw LispError.of("Output to a string can have at most ~D characters", Word.fixnum(MOST_CHARACTERS));
        }
        text.append(codes.toString());
    }

    public String text() {
        return text.toString();
    }
}
