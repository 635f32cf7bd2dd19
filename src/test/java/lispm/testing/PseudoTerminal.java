package lispm.testing;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import lispm.memory.Host;

/**
 * Runs {@code lispm} on a terminal of its own, and plays the person at the keyboard. Control-C and Control-D work as
 * they would for that person. The given directory is both the current and the home directory.
 */
public final class PseudoTerminal implements AutoCloseable {
    public static final String ENTER = "\r";
    public static final String CONTROL_C = "\003";
    public static final String CONTROL_D = "\004";
    public static final String UP = "\033OA";

    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("lispm.timeout", 180));
    private static final Pattern UNSEEN = Pattern.compile("\033\\[[0-?]*[ -/]*[@-~]|\033[=>78]|\033\\(B|\r");

    // Linux's constants.
    private static final int O_RDWR = 0x2;
    private static final int O_NOCTTY = 0x100;
    private static final int O_CLOEXEC = 0x80000;
    private static final int TIOCSWINSZ = 0x5414;
    private static final int POLLIN = 1;

    private static final short ROWS = 40;
    private static final short COLUMNS = 120;
    private static final int BUFFER_BYTES = 4096;

    private final Arena arena = Arena.ofShared();
    private final MemorySegment buffer = arena.allocate(BUFFER_BYTES);
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private final int master = call("posix_openpt", O_RDWR | O_NOCTTY | O_CLOEXEC, 0, 0);
    private final Process process;
    private int consumed;

    private PseudoTerminal(String type, Path directory, String... arguments) {
        if (master < 0 || call("unlockpt", master, 0, 0) != 0 || call("ptsname_r", master, buffer.address(), 64) != 0) {
            throw new IllegalStateException("the host gave no pseudo-terminal");
        }
        MemorySegment size = arena.allocateFrom(JAVA_SHORT, ROWS, COLUMNS, (short) 0, (short) 0);
        call("ioctl", master, TIOCSWINSZ, size.address());
        // The first terminal that the leader of a new session opens becomes its controlling one.
        List<String> command = new ArrayList<>(List.of("setsid", "env", "--default-signal=INT", "sh", "-c"));
        command.addAll(List.of("exec \"$@\" <>\"$0\" >&0 2>&0", buffer.getString(0), Lispm.LAUNCHER.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.environment().put("TERM", type);
        builder.environment().put("HOME", directory.toString());
        builder.environment().keySet().removeAll(List.of("XDG_STATE_HOME", "INSIDE_EMACS"));
        try {
            process = builder.start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** On a terminal that has the line editor. */
    public static PseudoTerminal start(Path directory, String... arguments) {
        return new PseudoTerminal("xterm", directory, arguments);
    }

    /** On a terminal that cannot move its cursor, where the output is not mixed with redrawn input. */
    public static PseudoTerminal startDumb(Path directory, String... arguments) {
        return new PseudoTerminal("dumb", directory, arguments);
    }

    public PseudoTerminal type(String keys) {
        MemorySegment bytes = arena.allocateFrom(JAVA_BYTE, keys.getBytes(UTF_8));
        if (call("write", master, bytes.address(), bytes.byteSize()) != bytes.byteSize()) {
            throw new AssertionError("the terminal did not take " + keys);
        }
        return this;
    }

    public PseudoTerminal typeLine(String line) {
        return type(line + ENTER);
    }

    /** Waits for some text to be shown after the last that was waited for. Typed text is shown too. */
    public PseudoTerminal expect(String text) {
        readThrough(text);
        return this;
    }

    /** As {@link #expect}, and returns what was shown up to the end of the text. */
    public String readThrough(String text) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (transcript().indexOf(text, consumed) < 0) {
            if (!receive(deadline)) {
                throw new AssertionError(
                        "\"" + text + "\" did not appear after position " + consumed + " of:\n" + transcript());
            }
        }
        int start = consumed;
        consumed = transcript().indexOf(text, start) + text.length();
        return transcript().substring(start, consumed);
    }

    /** All that has been shown, without escape sequences and carriage returns. */
    public String transcript() {
        return UNSEEN.matcher(rawTranscript()).replaceAll("");
    }

    public String rawTranscript() {
        return received.toString(UTF_8);
    }

    /** Waits for the command to end, and returns its exit status. */
    public int status() {
        Instant deadline = Instant.now().plus(PATIENCE);
        boolean open = true;
        while (open) {
            open = receive(deadline);
        }
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    public ProcessHandle process() {
        return process.toHandle();
    }

    /** Says whether there was more output before the end, and before patience ran out. */
    private boolean receive(Instant deadline) {
        long milliseconds = Duration.between(Instant.now(), deadline).toMillis();
        MemorySegment request = arena.allocateFrom(ValueLayout.JAVA_INT, master, POLLIN);
        int count = milliseconds > 0 && call("poll", request.address(), 1, milliseconds) > 0
                ? call("read", master, buffer.address(), BUFFER_BYTES)
                : 0;
        received.writeBytes(buffer.asSlice(0, Math.max(count, 0)).toArray(JAVA_BYTE));
        return count > 0;
    }

    private static int call(String function, long a, long b, long c) {
        return (int) Host.call(function, a, b, c, 0, 0, 0);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        call("close", master, 0, 0);
        arena.close();
    }
}
