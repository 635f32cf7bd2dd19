package lispm.syntax;

import java.util.function.Predicate;

/** Finds the tokens of a program in traditional syntax, outside its comments and strings, without reading anything. */
final class CodeScanner {
    private static final String DELIMITERS = " ()'`,;\"|" + CharacterSet.TAB + CharacterSet.PAGE + CharacterSet.RETURN;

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
