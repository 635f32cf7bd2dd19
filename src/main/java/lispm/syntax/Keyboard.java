package lispm.syntax;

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
