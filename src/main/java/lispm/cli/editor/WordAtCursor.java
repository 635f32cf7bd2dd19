package lispm.cli.editor;

import java.util.List;
import org.jline.reader.CompletingParsedLine;

/** The part of a symbol that lies before the cursor, in the form that JLine's completion wants. */
record WordAtCursor(String line, int cursor) implements CompletingParsedLine {
    @Override
    public String word() {
        int start = cursor;
        while (start > 0 && !TypedText.isDelimiter(line.charAt(start - 1))) {
            start--;
        }
        return line.substring(start, cursor);
    }

    @Override
    public int wordCursor() {
        return word().length();
    }

    @Override
    public int wordIndex() {
        return 0;
    }

    @Override
    public List<String> words() {
        return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
        return candidate;
    }

    @Override
    public int rawWordCursor() {
        return wordCursor();
    }

    @Override
    public int rawWordLength() {
        return wordCursor();
    }
}
