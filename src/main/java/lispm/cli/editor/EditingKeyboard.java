package lispm.cli.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.logging.Level;
import java.util.logging.Logger;
import lispm.machine.ControlC;
import lispm.machine.HostEvents;
import lispm.syntax.Keyboard;
import lispm.syntax.Readtable;
import org.jline.reader.EndOfFileException;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A keyboard whose characters come from whole edited forms. When Lisp wants one and there are none, an edit begins on
 * another thread, with the unfinished line of output as its prompt; so every reader of the terminal gets the editor.
 * Between edits the terminal is in its ordinary mode. All methods are for the Lisp thread.
 */
public final class EditingKeyboard implements Keyboard {
    private static final int END = -1;

    // For a terminal that does not know its size.
    private static final int USUAL_COLUMNS = 80;
    private static final int USUAL_ROWS = 24;

    private final LispAdvisor advisor = new LispAdvisor();
    private final Deque<Integer> typed = new ArrayDeque<>();
    private final FileInputStream typedAhead = new FileInputStream(FileDescriptor.in);
    private final StringBuilder unfinishedLine = new StringBuilder();

    /** Made at the first read, since loading JLine takes time. */
    private @Nullable FormEditor editor;

    private @Nullable CompletableFuture<String> edit;

    /** Holds the logger, whose level would otherwise be forgotten. */
    private static final class Quiet {
        private static final Logger JLINE = Logger.getLogger("org.jline");
    }

    /** Whether the terminal can move its cursor. An Emacs buffer cannot. */
    public static boolean suitsTerminal() {
        String type = Objects.requireNonNullElse(System.getenv("TERM"), "");
        return !type.isEmpty() && !type.startsWith("dumb") && !type.equals("unknown") && !type.equals("emacs");
    }

    @Override
    public int read() throws IOException {
        while (typed.isEmpty()) {
            // A Control-C that ended the last edit is taken before the next begins.
            HostEvents.check();
            CompletableFuture<String> awaited = beginEdit();
            HostEvents.await(() -> awaited.isDone() || advisor.hasQuestions());
            advisor.answerQuestions();
            collect();
        }
        return typed.pop();
    }

    @Override
    public boolean isReady() throws IOException {
        collect();
        if (typed.isEmpty() && edit == null && typedAhead.available() > 0) {
            // The host has already edited and echoed this.
            byte[] bytes = new byte[typedAhead.available()];
            new String(bytes, 0, Math.max(0, typedAhead.read(bytes)), UTF_8)
                    .chars()
                    .forEach(typed::add);
        }
        return !typed.isEmpty();
    }

    private CompletableFuture<String> beginEdit() throws IOException {
        FormEditor current = editor != null ? editor : makeEditor();
        String prompt = unfinishedLine.toString().replaceAll("\033\\[[0-9;]*[A-Za-z]|[\\p{Cntrl}&&[^\t]]", "");
        unfinishedLine.setLength(0);
        if (edit == null) {
            boolean fits = prompt.length() < current.getTerminal().getSize().getColumns();
            current.getTerminal().writer().print(fits ? "\r" : "\n");
            char escape = Readtable.slash();
            edit = HostEvents.inBackground("editor", () -> current.edit(fits ? prompt : "", escape));
        } else if (!prompt.isEmpty()) {
            current.changePrompt(prompt);
        }
        return edit;
    }

    private FormEditor makeEditor() throws IOException {
        Quiet.JLINE.setLevel(Level.OFF);
        Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .encoding(UTF_8)
                .provider(TerminalBuilder.PROP_PROVIDER_FFM)
                .graphemeCluster(false)
                .nativeSignals(false)
                .dumb(true)
                .build();
        if (terminal.getSize().getColumns() == 0 || terminal.getSize().getRows() == 0) {
            terminal.setSize(Size.of(USUAL_COLUMNS, USUAL_ROWS));
        }
        // JLine takes the signal during an edit, and then gives it back to the handler that it knows.
        terminal.handle(Terminal.Signal.INT, _ -> ControlC.press());
        editor = new FormEditor(terminal, advisor, historyFile());
        return editor;
    }

    private static Path historyFile() {
        String state = System.getenv("XDG_STATE_HOME");
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return (state == null || state.isEmpty() ? Path.of(home, ".local", "state") : Path.of(state))
                .resolve("lispm", "history");
    }

    /** Takes the result of an edit that has ended. */
    private void collect() throws IOException {
        CompletableFuture<String> ended = edit;
        if (ended == null || !ended.isDone()) {
            return;
        }
        edit = null;
        FormEditor current = Objects.requireNonNull(editor);
        current.getTerminal().writer().append(unfinishedLine).flush();
        try {
            (ended.join() + "\n").chars().forEach(typed::add);
        } catch (CompletionException failure) {
            switch (failure.getCause()) {
                case EndOfFileException _ -> typed.add(END);
                case UserInterruptException interrupt -> {
                    // Control-C throws away what has been typed, and interrupts only if there is nothing.
                    unfinishedLine.append(current.promptText());
                    if (interrupt.getPartialLine().isEmpty()) {
                        ControlC.press();
                    }
                }
                case null, default -> throw new IOException("the terminal has gone", failure);
            }
        }
    }

    @Override
    public boolean takeOutput(String text) {
        boolean editing = edit != null;
        int lineStart = text.lastIndexOf('\n') + 1;
        if (lineStart > 0) {
            if (editing) {
                Objects.requireNonNull(editor).showAbove(unfinishedLine + text.substring(0, lineStart));
            }
            unfinishedLine.setLength(0);
        }
        unfinishedLine.append(text, lineStart, text.length());
        return editing;
    }
}
