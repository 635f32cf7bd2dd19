package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Defun;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.Dialect;
import lispm.syntax.Readtable;
import lispm.syntax.Readtable.Syntax;

/** Changing the syntax of characters (section 21.2.6). */
public final class ReadtablePrimitives {
    private ReadtablePrimitives() {}

    /** A character given as its code, or as the first of a string or of a symbol's name. */
    static char character(long designator) {
        String text = Strings.designated(designator);
        Check.that(!text.isEmpty(), designator, "a character");
        return text.charAt(0);
    }

    private static int entry(long designator) {
        int code = Word.isFixnum(designator) ? Check.range(designator, 0, Readtable.SIZE - 1) : character(designator);
        Check.that(code < Readtable.SIZE, designator, "a character of eight bits");
        return code;
    }

    private static long table(long argument, Variable standard) {
        return Readtable.checked(argument == NIL ? standard.get() : argument);
    }

    private static void setSyntax(long table, int code, Syntax syntax) {
        Readtable.set(table, Readtable.SYNTAX, code, Word.fixnum(syntax.ordinal()));
    }

    @Defun(
            value = "copy-readtable &optional from-readtable to-readtable",
            doc = "Copies a readtable, by default the current one, into another or into a new one.")
    public static long copyReadtable(long from, long to) {
        long source = table(from, Readtable.CURRENT);
        long copy = to == NIL ? Readtable.standard(Dialect.ZETALISP) : Readtable.checked(to);
        Structures.set(copy, Readtable.DIALECT, Structures.get(source, Readtable.DIALECT));
        for (int slot = Readtable.SYNTAX; slot <= Readtable.SHARP_MACROS; slot++) {
            for (int code = 0; code < Readtable.SIZE; code++) {
                Readtable.set(copy, slot, code, Readtable.get(source, slot, code));
            }
        }
        return copy;
    }

    @Defun(
            value = "set-syntax-from-char to-char from-char &optional to-readtable from-readtable",
            doc = "Gives a character the syntax that another has, by default in the initial readtable.")
    public static boolean setSyntaxFromChar(long toChar, long fromChar, long toTable, long fromTable) {
        long source = table(fromTable, Readtable.INITIAL);
        long target = table(toTable, Readtable.CURRENT);
        for (int slot : new int[] {Readtable.SYNTAX, Readtable.MACROS}) {
            Readtable.set(target, slot, entry(toChar), Readtable.get(source, slot, entry(fromChar)));
        }
        return true;
    }

    @Defun(
            value = "set-character-translation from-char to-char &optional readtable",
            doc = "Makes one character, when it is not quoted, read as another in symbols.")
    public static boolean setCharacterTranslation(long from, long to, long table) {
        Readtable.set(table(table, Readtable.CURRENT), Readtable.TRANSLATIONS, entry(from), Word.fixnum(character(to)));
        return true;
    }

    @Defun(
            value = "set-syntax-macro-char char function &optional readtable",
            doc = "Makes a character call a function of the list read so far and the stream.")
    public static boolean setSyntaxMacroChar(long character, long function, long table) {
        long target = table(table, Readtable.CURRENT);
        Check.that(function != NIL && !Word.isFixnum(function), function, "a function");
        Readtable.set(target, Readtable.MACROS, entry(character), function);
        setSyntax(target, entry(character), Syntax.MACRO);
        return true;
    }

    @Defun(
            value = "set-syntax-#-macro-char char function &optional readtable",
            doc = "Makes a sharp sign and a character, in either case, call a function; nil undefines the pair.")
    public static boolean setSyntaxSharpMacroChar(long character, long function, long table) {
        long target = table(table, Readtable.CURRENT);
        Check.that(!Word.isFixnum(function), function, "a function");
        int upper = Strings.upcase(entry(character));
        for (int code = 0; code < Readtable.SIZE; code++) {
            if (Strings.upcase(code) == upper) {
                Readtable.set(target, Readtable.SHARP_MACROS, code, function);
            }
        }
        return true;
    }

    @Defun(
            value = "set-syntax-from-description char description &optional readtable",
            doc = "Gives a character a standard syntax, such as SI:ALPHABETIC, SI:WHITESPACE or SI:SINGLE.")
    public static boolean setSyntaxFromDescription(long character, long description, long table) {
        Syntax syntax = switch (Symbols.option(description)) {
            case "ALPHABETIC" -> Syntax.ALPHABETIC;
            case "BREAK" -> Syntax.BREAK;
            case "WHITESPACE" -> Syntax.WHITESPACE;
            case "SINGLE" -> Syntax.SINGLE;
            case "SLASH" -> Syntax.SLASH;
            case "VERTICALBAR" -> Syntax.VERTICAL_BAR;
            case "DOUBLEQUOTE" -> Syntax.DOUBLE_QUOTE;
            case "MACRO" -> Syntax.MACRO;
            case "CIRCLECROSS" -> Syntax.OCTAL_ESCAPE;
            default -> throw LispError.wrongType(description, "the name of a kind of syntax");
        };
        setSyntax(table(table, Readtable.CURRENT), entry(character), syntax);
        return true;
    }
}
