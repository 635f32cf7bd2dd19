package lispm.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import lispm.data.Strings;

/** Finds the tokens of a program in traditional syntax, outside its comments and strings, without reading anything. */
final class CodeScanner {
    private static final String BLANKS = " " + CharacterSet.TAB + CharacterSet.PAGE + CharacterSet.RETURN;
    private static final String DELIMITERS = "()'`,;\"|" + BLANKS;

    private static final List<String> QUOTING = List.of("MACRO", "FEXPR");

    private CodeScanner() {}

    /** Whether a token passes a test. Slashes stay in the token, but the characters that they quote do not. */
    static boolean anyToken(String codes, Predicate<String> test) {
        StringBuilder token = new StringBuilder();
        for (int i = 0; i < codes.length(); i++) {
            char code = codes.charAt(i);
            if (code == '/' || codes.startsWith("#\\", i - 1)) {
                token.append(code);
                i++;
            } else if (DELIMITERS.indexOf(code) < 0 && !codes.startsWith("#|", i)) {
                token.append(code);
            } else if (!token.isEmpty() && test.test(token.toString())) {
                return true;
            } else {
                token.setLength(0);
                i = endOfUnreadText(codes, i);
            }
        }
        return false;
    }

    /** A top-level definition of an upper-case name. A plain function is one that evaluates its arguments. */
    record Definition(String name, boolean isPlainFunction) {}

    /** The DEFUNs and DEFMACROs that begin a line and follow no reader conditional. */
    static List<Definition> definitions(String codes) {
        List<Definition> definitions = new ArrayList<>();
        char previous = ')';
        for (int i = 0; i < codes.length(); i++) {
            char code = codes.charAt(i);
            if (code == '(' && previous == ')' && (i == 0 || codes.charAt(i - 1) == CharacterSet.RETURN)) {
                addDefinition(codes, i, definitions);
            }
            boolean isComment = code == ';' || codes.startsWith("#|", i);
            previous = isComment || BLANKS.indexOf(code) >= 0 ? previous : code;
            i = code == '/' ? i + 1 : code != '#' || isComment ? endOfUnreadText(codes, i) : i;
        }
        return definitions;
    }

    private static void addDefinition(String codes, int open, List<Definition> definitions) {
        String operator = tokenAfter(codes, open);
        String name = tokenAfter(codes, open + 1 + operator.length());
        int afterName = open + 2 + operator.length() + name.length();
        boolean quotes = codes.startsWith("(", afterName + 1)
                ? tokenAfter(codes, afterName + 1).equals("&QUOTE")
                : !codes.startsWith("(", afterName) && QUOTING.contains(tokenAfter(codes, afterName));
        if (operator.equals("DEFUN") || operator.equals("DEFMACRO")) {
            definitions.add(new Definition(name, operator.equals("DEFUN") && !quotes));
        }
    }

    /** The token, in upper case, that follows one blank or open parenthesis; it may be empty. */
    private static String tokenAfter(String codes, int delimiter) {
        int start = Math.min(delimiter + 1, codes.length());
        int end = start;
        while (end < codes.length() && DELIMITERS.indexOf(codes.charAt(end)) < 0) {
            end++;
        }
        return Strings.upcase(codes.substring(start, end));
    }

    /** The last index of the comment, string or barred name that starts here; otherwise the index itself. */
    private static int endOfUnreadText(String codes, int start) {
        char opener = codes.charAt(start);
        if (opener == ';' || opener == '#') {
            int end = codes.indexOf(opener == ';' ? CharacterSet.NEW_LINE : "|#", start);
            return end < 0 ? codes.length() : end + (opener == '#' ? 1 : 0);
        }
        int end = start;
        if (opener == '"' || opener == '|') {
            end++;
            while (end < codes.length() && codes.charAt(end) != opener) {
                end += codes.charAt(end) == '/' ? 2 : 1;
            }
        }
        return end;
    }
}
