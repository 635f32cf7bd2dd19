package lispm.cli.editor;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.Candidate;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** JLine's editor, taught Lisp: whole forms, indentation, matching parentheses, completion and argument lists. */
final class FormEditor extends LineReaderImpl {
    /** What the editor asks of the Lisp world. */
    interface Advisor {
        List<String> completions(String prefix);

        /** How a function is called, or an empty list if there is none of that name. */
        List<String> usage(String name);

        /** Answers with nothing whatever has been asked, from a thread that cannot ask Lisp just now. */
        void dismissQuestions();
    }

    /** The operators with a body whose argument lists do not say so. */
    private static final Pattern BODY_FORM = Pattern.compile(
            "(?i)(def|let|with-|prog|do\\b|multiple-value-bind).*|lambda|named-lambda|macro|\\*catch|unwind-protect|block|flet|labels");

    private static final int HISTORY_ENTRIES = 2000;
    private static final long RETRY_NANOSECONDS = 1_000_000;

    private final Advisor advisor;
    private final Map<String, List<String>> usages = new HashMap<>();
    private char escape = '/';
    private boolean finishing;
    private boolean borrowed;

    FormEditor(Terminal terminal, Advisor advisor, Path historyFile) {
        super(terminal, "lispm", new HashMap<>());
        this.advisor = advisor;
        setVariable(HISTORY_FILE, historyFile);
        setVariable(HISTORY_SIZE, HISTORY_ENTRIES);
        setVariable(SECONDARY_PROMPT_PATTERN, "%P ");
        setVariable(BLINK_MATCHING_PAREN, 0);
        setOpt(Option.DISABLE_EVENT_EXPANSION);
        setOpt(Option.CASE_INSENSITIVE);
        unsetOpt(Option.COMPLETE_MATCHER_TYPO);
        unsetOpt(Option.HISTORY_IGNORE_SPACE);
        setParser((line, cursor, _) -> new WordAtCursor(line, Math.min(cursor, line.length())));
        setCompleter(this::complete);
        setHighlighter((_, text) -> highlight(text));
        KeyMap<Binding> keys = Objects.requireNonNull(getKeyMaps().get(MAIN));
        keys.bind((Widget) this::acceptIfFinished, "\r", "\n");
        keys.bind((Widget) this::newLine, KeyMap.alt('\r'));
        keys.bind((Widget) this::indentOrComplete, "\t");
        keys.bind((Widget) this::selfInsert, ")", "]", "}");
        DebuggerKeys.bind(this, keys);
    }

    /** Edits one form or line. The prompt is plain text, and the cursor is at the left margin. */
    String edit(String promptText, char escapeCharacter) {
        escape = escapeCharacter;
        finishing = false;
        usages.clear();
        return readLine(promptText.replace("%", "%%"));
    }

    String promptText() {
        return prompt.toString();
    }

    /** For the Lisp thread, during an edit. */
    void changePrompt(String promptText) {
        whileLocked(() -> {
            setPrompt(promptText.replace("%", "%%"));
            if (isReading()) {
                redisplay();
            }
        });
    }

    /** For the Lisp thread, during an edit. */
    void showAbove(String lines) {
        whileLocked(() -> printAbove(lines));
    }

    /** The editor's thread holds the lock while it waits for Lisp's answers, and Lisp cannot wait for itself. */
    private void whileLocked(Runnable action) {
        while (!lock.tryLock()) {
            advisor.dismissQuestions();
            LockSupport.parkNanos(RETRY_NANOSECONDS);
        }
        borrowed = true;
        try {
            action.run();
        } finally {
            borrowed = false;
            lock.unlock();
        }
    }

    private boolean acceptIfFinished() {
        return new TypedText(buf.toString(), escape).isUnfinished() ? newLine() : acceptLine();
    }

    private boolean newLine() {
        buf.write('\n');
        return indent();
    }

    private boolean indentOrComplete() {
        String before = buf.upToCursor();
        int newline = before.lastIndexOf('\n');
        return newline >= 0 && before.substring(newline).isBlank() ? indent() : completeWord();
    }

    /** The cursor is among the blanks that begin a line. */
    private boolean indent() {
        if (new TypedText(buf.upToCursor(), escape).endsInQuotation()) {
            return true;
        }
        while (buf.prevChar() == ' ') {
            buf.backspace();
        }
        while (buf.currChar() == ' ') {
            buf.delete();
        }
        buf.write(" ".repeat(new TypedText(buf.upToCursor(), escape).indentation(this::hasBody)));
        return true;
    }

    private boolean hasBody(String name) {
        return BODY_FORM.matcher(name).matches() || usage(name).stream().anyMatch(line -> line.contains("&body"));
    }

    private List<String> usage(String name) {
        if (!borrowed && usages.getOrDefault(name, List.of()).isEmpty()) {
            usages.put(name, advisor.usage(name));
        }
        return usages.getOrDefault(name, List.of());
    }

    private void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String prefix = line.word().substring(0, line.wordCursor());
        if (!prefix.isEmpty()) {
            for (String name : advisor.completions(prefix)) {
                candidates.add(new Candidate(name, name, null, null, null, null, false));
            }
        }
    }

    private AttributedString highlight(String text) {
        TypedText typed = new TypedText(text, escape);
        int cursor = buf.upToCursor().length();
        int partner = typed.partner(buf.prevChar() == ')' ? cursor - 1 : cursor);
        AttributedStringBuilder shown = new AttributedStringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            shown.style(at == partner && !finishing ? AttributedStyle.INVERSE : AttributedStyle.DEFAULT);
            if (c < ' ' && c != '\n' && c != '\t') {
                shown.append('^').append((char) (c + '@'));
            } else {
                shown.append(c);
            }
        }
        return shown.toAttributedString();
    }

    /** Adds a line that shows the arguments of the innermost call at the cursor. */
    @Override
    public AttributedString getDisplayedBufferWithPrompts(List<AttributedString> secondaryPrompts) {
        AttributedString shown = super.getDisplayedBufferWithPrompts(secondaryPrompts);
        if (post != null || finishing) {
            return shown;
        }
        for (String name : new TypedText(buf.upToCursor(), escape).operators()) {
            List<String> usage = usage(name);
            if (!usage.isEmpty()) {
                AttributedString hint = new AttributedString(usage.getFirst(), AttributedStyle.DEFAULT.faint());
                AttributedString fitted = hint.columnSubSequence(0, Math.max(0, size.getColumns() - 1));
                return AttributedString.join(AttributedString.NEWLINE, shown, fitted);
            }
        }
        return shown;
    }

    @Override
    protected void doCleanup(boolean newLine) {
        finishing = true;
        super.doCleanup(newLine);
    }
}
