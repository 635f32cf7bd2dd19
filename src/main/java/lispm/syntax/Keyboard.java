package lispm.syntax;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** Where the terminal gets what the user types, as host characters. */
public interface Keyboard {
    /** Waits for the next character. It is negative at the end of the input. */
    int read() throws IOException;

    /** Whether {@link #read} would return a character without waiting. */
    boolean isReady() throws IOException;

    static Keyboard standardInput() {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        return new Keyboard() {
            @Override
            public int read() throws IOException {
                return input.read();
            }

            @Override
            public boolean isReady() throws IOException {
                return input.ready();
            }
        };
    }
}
