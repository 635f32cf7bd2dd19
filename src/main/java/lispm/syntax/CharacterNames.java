package lispm.syntax;

import static lispm.syntax.CharacterSet.CONTROL;
import static lispm.syntax.CharacterSet.HYPER;
import static lispm.syntax.CharacterSet.META;
import static lispm.syntax.CharacterSet.MOUSE;
import static lispm.syntax.CharacterSet.SUPER;

import java.util.List;

/**
 * The ways of writing a keyboard character, which may have shift bits or be a mouse click. Those bits overlap the codes
 * of Unicode: a code that uses no others is taken to be a keyboard character.
 */
public final class CharacterNames {
    private static final int CODE = 0xFF;
    private static final int SHIFTS = CONTROL | META | SUPER | HYPER;
    private static final int MOUSE_BUTTON = 07;
    private static final int MOUSE_CLICKS_SHIFT = 3;
    private static final int MOUSE_FIELDS = 077;
    private static final List<String> BUTTONS = List.of("Left", "Middle", "Right");

    private static final String PREFIX_LETTERS = CharacterSet.fromHost("αβελπ≡");

    /** The graphics that the manual says how to type, and the key that gives each of them with Top. */
    private static final String TOP_GRAPHICS = CharacterSet.fromHost("αβ∀");

    private static final String TOP_KEYS = "ZXU";

    private CharacterNames() {}

    private static boolean isMouse(int character) {
        return (character & ~(SHIFTS | MOUSE_FIELDS)) == MOUSE && (character & MOUSE_BUTTON) < BUTTONS.size();
    }

    private static int shifts(int character) {
        return isMouse(character) || (character & ~(SHIFTS | CODE)) == 0 ? character & SHIFTS : 0;
    }

    private static String click(int character, int letters) {
        String button = BUTTONS.get(character & MOUSE_BUTTON);
        return "Mouse-" + button.substring(0, Math.min(letters, button.length())) + "-"
                + (((character & MOUSE_FIELDS) >> MOUSE_CLICKS_SHIFT) + 1);
    }

    private static String shiftNames(int character) {
        int shifts = shifts(character);
        return ((shifts & HYPER) != 0 ? "Hyper-" : "")
                + ((shifts & SUPER) != 0 ? "Super-" : "")
                + ((shifts & CONTROL) != 0 ? "Control-" : "")
                + ((shifts & META) != 0 ? "Meta-" : "");
    }

    private static String shiftLetters(int character) {
        int shifts = shifts(character);
        return CharacterSet.fromHost(((shifts & HYPER) != 0 ? "λ" : "")
                + ((shifts & SUPER) != 0 ? "π" : "")
                + List.of("", "α", "β", "ε").get((shifts & (CONTROL | META)) / CONTROL));
    }

    private static char key(int character) {
        return (char) (character & ~shifts(character));
    }

    /** The key's name, capitalized, or else the character itself. */
    private static String keyName(int character) {
        if (isMouse(character)) {
            return click(character, Integer.MAX_VALUE);
        }
        String name = CharacterSet.nameOf(key(character));
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            text.append(i == 0 || name.charAt(i - 1) == '-' ? name.charAt(i) : Character.toLowerCase(name.charAt(i)));
        }
        return name.isEmpty() ? String.valueOf(key(character)) : text.toString();
    }

    /** With Greek letters for the shifts. */
    public static String abbreviated(int character) {
        if (isMouse(character)) {
            return shiftLetters(character) + keyName(character);
        }
        String quote = PREFIX_LETTERS.indexOf(key(character)) >= 0 ? CharacterSet.fromHost("≡") : "";
        return shiftLetters(character) + quote + key(character);
    }

    /** With Greek letters for the shifts, and a name for a key that does not print. */
    public static String brief(int character) {
        return CharacterSet.nameOf(key(character)).isEmpty()
                ? abbreviated(character)
                : shiftLetters(character) + keyName(character);
    }

    /** As in {@code Control-Meta-Rubout}. */
    public static String spelled(int character) {
        return shiftNames(character) + keyName(character);
    }

    /** How to type a character that needs the Top key, as in {@code " (Top-X)"}; otherwise empty. */
    public static String typingHint(int character) {
        int index = TOP_GRAPHICS.indexOf(key(character));
        return index < 0 ? "" : " (Top-" + TOP_KEYS.charAt(index) + ")";
    }

    /** So that the reader gives back the same number. */
    public static String readable(int character) {
        if (isMouse(character)) {
            return "#\\" + shiftNames(character) + click(character, 1);
        }
        char key = key(character);
        if (!CharacterSet.nameOf(key).isEmpty()) {
            return "#\\" + spelled(character);
        }
        if (shifts(character) == 0) {
            return "#/" + key;
        }
        boolean plain = Readtable.syntax(key) == Readtable.Syntax.ALPHABETIC && Readtable.translate(key) == key;
        return "#\\" + shiftNames(character) + (plain ? "" : String.valueOf(Readtable.slash())) + key;
    }
}
