package lispm.syntax;

import java.io.IOException;

/** Where the terminal gets what the user types, as host characters. */
public interface Keyboard {
    /** Waits for the next character, and Lisp may run meanwhile. It is negative at the end of the input. */
    int read() throws IOException;

    /** Whether {@link #read} would return without waiting. */
    boolean isReady() throws IOException;

    /** Is told of text that is about to be shown, and says whether it has shown the text itself. */
    default boolean takeOutput(String text) {
        return false;
    }
}
