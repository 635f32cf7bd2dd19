package lispm.syntax;

import lispm.data.ArrayType;
import lispm.data.Check;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.data.Vectors;
import lispm.memory.Area;
import lispm.memory.Word;

/**
 * A readtable is a named structure of four vectors indexed by character: its syntax, its translation in symbols, its
 * macro, and its macro after sharp sign; then its {@link Dialect}. A macro is a Lisp function, or the code of the character whose standard
 * macro it is. Characters beyond the vectors are alphabetic.
 */
public final class Readtable {
    /** The classes of character. Saved worlds hold the ordinals. */
    public enum Syntax {
        ALPHABETIC,
        WHITESPACE,
        /** A symbol by itself. */
        SINGLE,
        SLASH,
        OCTAL_ESCAPE,
        VERTICAL_BAR,
        DOUBLE_QUOTE,
        OPEN,
        CLOSE,
        PACKAGE_MARKER,
        MACRO,
        /** A macro only at the start of a token. */
        LEADING_MACRO,
        /** Ends a token, and means nothing else. */
        BREAK
    }

    public static final int SIZE = 256;
    public static final long TYPE_NAME = Symbols.named("readtable");

    // The slots.
    public static final int SYNTAX = 1;
    public static final int TRANSLATIONS = 2;
    public static final int MACROS = 3;
    public static final int SHARP_MACROS = 4;
    public static final int DIALECT = 5;
    private static final int SLOTS = 6;

    /** Null, control-C, vertical tab and rubout, which Maclisp passes over. */
    private static final String ASCII_BLANKS = "\0\3\13\177";

    private static final Syntax[] SYNTAXES = Syntax.values();
    private static final long LETTER = Word.fixnum(Syntax.ALPHABETIC.ordinal());

    public static final Variable INITIAL = Variable.special("si:initial-readtable", Word.NIL);
    public static final Variable CURRENT = Variable.special("readtable", Word.NIL);

    static {
        if (!INITIAL.isTrue()) {
            Dialect.createAll();
            INITIAL.set(standard(Dialect.ZETALISP));
            CURRENT.set(Dialect.ZETALISP.readtable().get());
        }
    }

    private Readtable() {}

    public static long standard(Dialect dialect) {
        long table = Vectors.namedStructure(TYPE_NAME, SLOTS, Area.WORKING_STORAGE);
        Structures.setFixnum(table, DIALECT, dialect.ordinal());
        for (int slot = SYNTAX; slot <= SHARP_MACROS; slot++) {
            Structures.set(table, slot, Vectors.make(ArrayType.Q, SIZE, Area.WORKING_STORAGE));
        }
        for (int code = 0; code < SIZE; code++) {
            set(table, SYNTAX, code, Word.fixnum(syntaxIn(dialect, code).ordinal()));
            set(table, TRANSLATIONS, code, Word.fixnum(Strings.upcase(code)));
            set(table, MACROS, code, Word.fixnum(code));
            set(table, SHARP_MACROS, code, Word.fixnum(Strings.upcase(code)));
        }
        return table;
    }

    private static Syntax syntaxIn(Dialect dialect, int code) {
        if (dialect == Dialect.COMMON_LISP && (code == '/' || code == '\\')) {
            return code == '/' ? Syntax.ALPHABETIC : Syntax.SLASH;
        }
        if (dialect == Dialect.MACLISP && ASCII_BLANKS.indexOf(code) >= 0) {
            return Syntax.WHITESPACE;
        }
        boolean isLetter = (dialect == Dialect.MACLISP && code == ':')
                || (dialect != Dialect.ZETALISP && code == CharacterSet.CIRCLE_CROSS);
        return isLetter ? Syntax.ALPHABETIC : standardSyntax(code);
    }

    private static Syntax standardSyntax(int code) {
        return switch (code) {
            case ' ', CharacterSet.TAB, CharacterSet.LINE, CharacterSet.PAGE, CharacterSet.RETURN -> Syntax.WHITESPACE;
            case '/' -> Syntax.SLASH;
            case CharacterSet.CIRCLE_CROSS -> Syntax.OCTAL_ESCAPE;
            case '|' -> Syntax.VERTICAL_BAR;
            case '"' -> Syntax.DOUBLE_QUOTE;
            case '(' -> Syntax.OPEN;
            case ')' -> Syntax.CLOSE;
            case ':' -> Syntax.PACKAGE_MARKER;
            case '\'', ';', '`', ',' -> Syntax.MACRO;
            case '#' -> Syntax.LEADING_MACRO;
            default -> Syntax.ALPHABETIC;
        };
    }

    public static long checked(long table) {
        return Check.that(Vectors.isNamedStructure(table, TYPE_NAME, SLOTS), table, "a readtable");
    }

    public static long get(long table, int slot, int code) {
        return Structures.get(Structures.get(table, slot), code);
    }

    public static void set(long table, int slot, int code, long value) {
        Structures.set(Structures.get(table, slot), code, value);
    }

    /** An entry of the current readtable; beyond its size, the character itself. */
    static long current(int slot, int code) {
        return code < SIZE ? get(checked(CURRENT.get()), slot, code) : Word.fixnum(code);
    }

    public static Syntax syntax(int code) {
        return code < SIZE ? SYNTAXES[(int) Word.fixnumValue(current(SYNTAX, code))] : Syntax.ALPHABETIC;
    }

    public static boolean startsComment(int code) {
        return syntax(code) == Syntax.MACRO && current(MACROS, code) == Word.fixnum(';');
    }

    /** Two vectors of a readtable, found once for a whole token. They are good only until Lisp runs. */
    record Letters(long syntaxes, long translations) {
        static Letters current() {
            long table = checked(CURRENT.get());
            return new Letters(Structures.get(table, SYNTAX), Structures.get(table, TRANSLATIONS));
        }

        /** What a character becomes in a symbol if it is a letter, and otherwise -1. */
        int translate(int code) {
            if (code >= SIZE) {
                return code;
            }
            return Structures.get(syntaxes, code) == LETTER ? (char) Structures.getFixnum(translations, code) : -1;
        }
    }

    static char translate(int code) {
        return (char) Word.fixnumValue(current(TRANSLATIONS, code));
    }

    /** The character that quotes the next one. */
    public static char slash() {
        return having(Syntax.SLASH, '/');
    }

    /** A character of some syntax: the usual one, unless only others have it. */
    static char having(Syntax wanted, char usual) {
        for (char code = 0; syntax(usual) != wanted && code < SIZE; code++) {
            if (syntax(code) == wanted) {
                return code;
            }
        }
        return usual;
    }
}
