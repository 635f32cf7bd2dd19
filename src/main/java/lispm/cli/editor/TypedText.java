package lispm.cli.editor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The nesting of some Lisp text that may be unfinished. It knows the standard syntax, and no user's reader macros. */
final class TypedText {
    private static final String DELIMITERS = "()'`,\";";
    private static final int BODY_INDENT = 2;
    static final int NOWHERE = -1;

    /** A list that has not been closed, and where each of its elements begins. */
    private record OpenList(int start, List<Integer> elements) {}

    private final String text;
    private final char escape;
    private final Deque<OpenList> open = new ArrayDeque<>();
    private final Map<Integer, Integer> partners = new HashMap<>();
    private boolean endsInQuotation;

    TypedText(String text, char escape) {
        this.text = text;
        this.escape = escape;
        boolean afterPrefix = false;
        for (int at = 0; at < text.length(); at = tokenEnd(at)) {
            char c = text.charAt(at);
            if (c == ')' && !open.isEmpty()) {
                partners.put(at, open.peek().start());
                partners.put(open.pop().start(), at);
            } else if (!Character.isWhitespace(c) && c != ';' && !text.startsWith("#|", at)) {
                if (!open.isEmpty() && !afterPrefix) {
                    open.peek().elements().add(at);
                }
                if (c == '(') {
                    open.push(new OpenList(at, new ArrayList<>()));
                }
            }
            afterPrefix = "'`,#@".indexOf(c) >= 0 && tokenEnd(at) == at + 1;
        }
    }

    static boolean isDelimiter(char c) {
        return Character.isWhitespace(c) || DELIMITERS.indexOf(c) >= 0;
    }

    private int tokenEnd(int start) {
        char first = text.charAt(start);
        if (first == ';') {
            int newline = text.indexOf('\n', start);
            return newline < 0 ? text.length() : newline;
        }
        if (text.startsWith("#|", start)) {
            return quotationEnd(start + 2, "|#");
        }
        if (isDelimiter(first)) {
            return first == '"' ? quotationEnd(start + 1, "\"") : start + 1;
        }
        int at = text.startsWith("#\\", start) ? start + 3 : start;
        while (at < text.length() && !isDelimiter(text.charAt(at))) {
            at = text.charAt(at) == '|' ? quotationEnd(at + 1, "|") : at + (text.charAt(at) == escape ? 2 : 1);
        }
        return Math.min(at, text.length());
    }

    private int quotationEnd(int start, String closer) {
        for (int at = start; at < text.length(); at += text.charAt(at) == escape ? 2 : 1) {
            if (text.startsWith(closer, at)) {
                return at + closer.length();
            }
        }
        endsInQuotation = true;
        return text.length();
    }

    /** Text that does not begin as a list does may be the answer to a question, and so is never unfinished. */
    boolean isUnfinished() {
        return (endsInQuotation || !open.isEmpty())
                && "('`#;".indexOf(text.stripLeading().charAt(0)) >= 0;
    }

    boolean endsInQuotation() {
        return endsInQuotation;
    }

    /** Where the parenthesis is that matches the one at an index, or {@link #NOWHERE}. */
    int partner(int index) {
        return partners.getOrDefault(index, NOWHERE);
    }

    /** The names that head the open lists, innermost first. One that is still being typed is left out. */
    List<String> operators() {
        return open.stream()
                .filter(list ->
                        !list.elements().isEmpty() && tokenEnd(list.elements().getFirst()) < text.length())
                .map(this::operator)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private String operator(OpenList list) {
        int start = list.elements().getFirst();
        return isDelimiter(text.charAt(start)) ? "" : text.substring(start, tokenEnd(start));
    }

    /** The column for a line that follows the text. */
    int indentation(Predicate<String> hasBody) {
        OpenList list = open.peek();
        if (list == null || endsInQuotation) {
            return 0;
        }
        if (list.elements().isEmpty() || operator(list).isEmpty()) {
            return column(list.start()) + 1;
        }
        if (hasBody.test(operator(list))) {
            return column(list.start()) + BODY_INDENT;
        }
        return list.elements().size() > 1 ? column(list.elements().get(1)) : column(list.start()) + 1;
    }

    private int column(int index) {
        return index - (text.lastIndexOf('\n', index) + 1);
    }
}
