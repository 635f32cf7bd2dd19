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
    private static final int MOUSE_CLICKS_SHIFT = 3;
    private static final char INTEGRAL = 0177;
    static final int FIRST_KEY = 0200;

    /** The keys from 0200 on. The first name of each is the one that is printed. */
    private static final List<String> KEYS = List.of(
            "NULL NUL",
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
            "PAGE CLEAR-SCREEN FORM FF FORMFEED",
            "RETURN CR NEWLINE",
            "QUOTE",
            "HOLD-OUTPUT",
            "STOP-OUTPUT",
            "ABORT",
            "RESUME",
            "STATUS",
            "END",
            "ROMAN-I",
            "ROMAN-II II",
            "ROMAN-III III",
            "ROMAN-IV IV",
            "HAND-UP",
            "HAND-DOWN",
            "HAND-LEFT",
            "HAND-RIGHT",
            "SYSTEM",
            "NETWORK");

    /** The names of the graphics, from code zero on. Bell and Escape are what ASCII has at the same codes. */
    private static final List<String> GRAPHIC_NAMES = List.of(
            "CENTER-DOT",
            "DOWN-ARROW",
            "ALPHA",
            "BETA",
            "AND-SIGN AND",
            "NOT-SIGN NOT",
            "EPSILON",
            "PI BELL",
            "LAMBDA",
            "GAMMA",
            "DELTA",
            "UP-ARROW UPARROW",
            "PLUS-MINUS",
            "CIRCLE-PLUS",
            "INFINITY",
            "PARTIAL-DELTA",
            "LEFT-HORSESHOE",
            "RIGHT-HORSESHOE",
            "UP-HORSESHOE",
            "DOWN-HORSESHOE",
            "UNIVERSAL-QUANTIFIER FOR-ALL",
            "EXISTENTIAL-QUANTIFIER THERE-EXISTS",
            "CIRCLE-CROSS CIRCLE-X",
            "DOUBLE-ARROW",
            "LEFT-ARROW",
            "RIGHT-ARROW",
            "NOT-EQUAL NOT-EQUALS",
            "ALTMODE ALT ESCAPE",
            "LESS-OR-EQUAL",
            "GREATER-OR-EQUAL",
            "EQUIVALENCE",
            "OR-SIGN OR",
            "SPACE SP");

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
        int key = placeOf(name, KEYS);
        if (key != UNKNOWN) {
            return FIRST_KEY + key;
        }
        if (name.matches("MOUSE-(L|LEFT|M|MIDDLE|R|RIGHT|[123])(-[12])?")) {
            int clicks = name.endsWith("-2") && !name.equals("MOUSE-2") ? 1 << MOUSE_CLICKS_SHIFT : 0;
            return MOUSE | "LMR123".indexOf(name.charAt("MOUSE-".length())) % 3 | clicks;
        }
        return name.equals("INTEGRAL") ? INTEGRAL : placeOf(name, GRAPHIC_NAMES);
    }

    private static int placeOf(String name, List<String> rows) {
        for (int i = 0; i < rows.size(); i++) {
            if (List.of(rows.get(i).split(" ", -1)).contains(name)) {
                return i;
            }
        }
        return UNKNOWN;
    }

    /** The name of a character that does not print as itself; otherwise empty. */
    public static String nameOf(int code) {
        if (code >= FIRST_KEY && code < FIRST_KEY + KEYS.size()) {
            return KEYS.get(code - FIRST_KEY).split(" ", -1)[0];
        }
        return code == ' ' ? "SPACE" : "";
    }
}
