package lispm.syntax;

import java.util.List;
import java.util.Locale;

/**
 * The Lisp Machine character set, and its meaning on the host. The graphics below space are Unicode's mathematical
 * signs, and the format effectors are above 0200. Any other Unicode character stands for itself.
 */
public final class CharacterSet {
    public static final char OVERSTRIKE = 0210;
    public static final char TAB = 0211;
    public static final char LINE = 0212;
    public static final char PAGE = 0214;
    public static final char RETURN = 0215;
    public static final char CIRCLE_CROSS = 0026;
    public static final char RUBOUT = 0207;

    public static final String NEW_LINE = String.valueOf(RETURN);

    public static final int CONTROL = 1 << 8;
    public static final int META = 1 << 9;
    public static final int SUPER = 1 << 10;
    public static final int HYPER = 1 << 11;
    public static final int MOUSE = 1 << 15;

    /** What {@link #codeNamed} returns for an unknown name. */
    public static final int UNKNOWN = -1;

    private static final String GRAPHICS = "·↓αβ∧¬επλγδ↑±⊕∞∂⊂⊃∩∪∀∃⊗↔←→≠◊≤≥≡∨";
    private static final char INTEGRAL = 0177;
    static final int FIRST_KEY = 0200;

    /** The keys from 0200 on. The first name of each is the one that is printed. */
    private static final List<String> KEYS = List.of(
            "NULL",
            "BREAK",
            "CLEAR-INPUT CLEAR",
            "CALL",
            "TERMINAL ESC",
            "MACRO BACK-NEXT",
            "HELP",
            "RUBOUT",
            "OVERSTRIKE BACKSPACE BS",
            "TAB",
            "LINE LF LINEFEED",
            "DELETE VT",
            "PAGE CLEAR-SCREEN FORM",
            "RETURN CR NEWLINE",
            "QUOTE",
            "HOLD-OUTPUT",
            "STOP-OUTPUT",
            "ABORT",
            "RESUME",
            "STATUS",
            "END",
            "ROMAN-I",
            "ROMAN-II",
            "ROMAN-III",
            "ROMAN-IV",
            "HAND-UP",
            "HAND-DOWN",
            "HAND-LEFT",
            "HAND-RIGHT",
            "SYSTEM",
            "NETWORK");

    private CharacterSet() {}

    /** Host text as character codes. Every kind of line ending becomes Return. */
    public static String fromHost(String text) {
        char[] codes = text.replace("\r\n", "\n").toCharArray();
        for (int i = 0; i < codes.length; i++) {
            codes[i] = fromHost(codes[i]);
        }
        return new String(codes);
    }

    public static char fromHost(char c) {
        return switch (c) {
            case '\n', '\r' -> RETURN;
            case '\t' -> TAB;
            case '\f' -> PAGE;
            case '\b' -> OVERSTRIKE;
            case '∫' -> INTEGRAL;
            default -> c > INTEGRAL && GRAPHICS.indexOf(c) >= 0 ? (char) GRAPHICS.indexOf(c) : c;
        };
    }

    public static String toHost(CharSequence codes) {
        char[] text = new char[codes.length()];
        for (int i = 0; i < text.length; i++) {
            text[i] = toHost(codes.charAt(i));
        }
        return new String(text);
    }

    public static char toHost(char code) {
        return switch (code) {
            case RETURN, LINE -> '\n';
            case TAB -> '\t';
            case PAGE -> '\f';
            case OVERSTRIKE -> '\b';
            case INTEGRAL -> '∫';
            default -> code < GRAPHICS.length() ? GRAPHICS.charAt(code) : code;
        };
    }

    /** The code for a name such as {@code space}, in either case, or {@link #UNKNOWN}. */
    public static int codeNamed(String anyCase) {
        String name = anyCase.toUpperCase(Locale.ROOT);
        for (int i = 0; i < KEYS.size(); i++) {
            if (List.of(KEYS.get(i).split(" ", -1)).contains(name)) {
                return FIRST_KEY + i;
            }
        }
        return switch (name) {
            case "SPACE", "SP" -> ' ';
            case "ALTMODE", "ALT" -> fromHost('◊');
            case "CIRCLE-PLUS" -> fromHost('⊕');
            case "DELTA" -> fromHost('δ');
            case "GAMMA" -> fromHost('γ');
            case "INTEGRAL" -> INTEGRAL;
            case "LAMBDA" -> fromHost('λ');
            case "PLUS-MINUS" -> fromHost('±');
            case "UPARROW" -> fromHost('↑');
            default ->
                name.matches("MOUSE-[LMR123]-[12]")
                        ? MOUSE
                                | "LMR123".indexOf(name.charAt("MOUSE-".length())) % 3
                                | name.charAt(name.length() - 1) - '1' << 3
                        : UNKNOWN;
        };
    }

    /** The name of a character that does not print as itself; otherwise empty. */
    public static String nameOf(int code) {
        if (code >= FIRST_KEY && code < FIRST_KEY + KEYS.size()) {
            return KEYS.get(code - FIRST_KEY).split(" ", -1)[0];
        }
        return code == ' ' ? "SPACE" : "";
    }
}
