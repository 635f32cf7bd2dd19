package lispm.syntax;

/**
 * The editor's changes of font: an epsilon, which ASCII calls control-F, and then a digit or a star. In a file that has
 * them, two epsilons stand for one.
 */
final class FontCodes {
    private static final char EPSILON = 6;

    private FontCodes() {}

    /** A file that lists no fonts may mean its epsilons, so only a control-F in the code itself shows that it has some. */
    static boolean occurInCode(String text) {
        return text.indexOf(EPSILON) >= 0
                && CodeScanner.anyToken(CharacterSet.fromHost(text.replace('ε', 'e')), FontCodes::occurIn);
    }

    private static boolean occurIn(String token) {
        int place = token.indexOf(EPSILON);
        return place >= 0 && !token.startsWith("#") && changesFont(token, place + 1);
    }

    private static boolean changesFont(String codes, int place) {
        return place < codes.length() && "0123456789*".indexOf(codes.charAt(place)) >= 0;
    }

    static String removeFrom(String codes) {
        StringBuilder plain = new StringBuilder(codes.length());
        for (int i = 0; i < codes.length(); i++) {
            char code = codes.charAt(i);
            if (code == EPSILON && changesFont(codes, i + 1)) {
                i++;
            } else {
                plain.append(code);
                i += code == EPSILON && i + 1 < codes.length() && codes.charAt(i + 1) == EPSILON ? 1 : 0;
            }
        }
        return plain.toString();
    }
}
