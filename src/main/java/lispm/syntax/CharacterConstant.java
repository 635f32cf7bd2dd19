package lispm.syntax;

import static lispm.syntax.CharSource.END;

import lispm.data.Strings;

/** Reads what follows {@code #/} or {@code #\}: one character, or a name such as {@code space} or {@code c-m-x}. */
final class CharacterConstant {
    private static final String WITHIN = "a character constant";

    /** Stands for the shift key among the modifiers; it has no bit in a character. */
    private static final int SHIFT = 1 << 16;

    private static final int ASCII_CONTROL_FLIP = 0100;
    private static final int ASCII_RUBOUT = 0177;

    private final Reader reader;
    private int modifiers;

    CharacterConstant(Reader reader, int modifiers) {
        this.reader = reader;
        this.modifiers = modifiers;
    }

    /** The character after {@code #^}. */
    int readControl() {
        int code = Strings.upcase(reader.readCharacter(WITHIN));
        return Dialect.current() == Dialect.MACLISP ? code ^ ASCII_CONTROL_FLIP : code | CharacterSet.CONTROL;
    }

    int read(boolean afterSlash) {
        boolean isAscii = Dialect.current() == Dialect.MACLISP;
        int first = reader.readCharacter(WITHIN);
        int code = isAscii && afterSlash ? first : readName(first);
        if ((modifiers & SHIFT) != 0) {
            // With other modifiers a letter is upper case, and shifting it makes it lower.
            return modifiers == SHIFT ? Strings.upcase(code) : Strings.downcase(code) | modifiers & ~SHIFT;
        }
        return modifiers != 0 ? Strings.upcase(code) | modifiers : isAscii ? inAscii(code) : code;
    }

    private static int inAscii(int code) {
        if (code == CharacterSet.RUBOUT) {
            return ASCII_RUBOUT;
        }
        return code >= CharacterSet.FIRST_KEY && code <= CharacterSet.RETURN ? code - CharacterSet.FIRST_KEY : code;
    }

    private int readName(int start) {
        StringBuilder name = new StringBuilder().append((char) start);
        int next = isLetter(start) ? reader.source().read() : END;
        for (;
                isLetter(next) || next == '-' || (name.length() > 1 && next >= '0' && next <= '9');
                next = reader.source().read()) {
            int modifier = next == '-' ? modifierNamed(Strings.upcase(name.toString())) : 0;
            if (modifier != 0) {
                modifiers |= modifier;
                int code = reader.readCharacter(WITHIN);
                return Readtable.syntax(code) == Readtable.Syntax.SLASH ? reader.readCharacter(WITHIN) : readName(code);
            }
            name.append((char) next);
        }
        if (next != END) {
            reader.source().unread(next);
        }
        int code = name.length() == 1 ? start : CharacterSet.codeNamed(name.toString());
        if (code == CharacterSet.UNKNOWN && !reader.skipping) {
            throw Reader.error("There is no character named ~A", Strings.make(Strings.upcase(name.toString())));
        }
        return code;
    }

    private static boolean isLetter(int code) {
        return Strings.upcase(code) != Strings.downcase(code);
    }

    private static int modifierNamed(String name) {
        return switch (name) {
            case "CONTROL", "CTRL", "C" -> CharacterSet.CONTROL;
            case "META", "M" -> CharacterSet.META;
            case "SUPER", "S" -> CharacterSet.SUPER;
            case "HYPER", "H" -> CharacterSet.HYPER;
            case "SHIFT", "SH" -> SHIFT;
            default -> 0;
        };
    }
}
