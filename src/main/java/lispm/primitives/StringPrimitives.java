package lispm.primitives;

import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Defun;

/** Strings (chapter 9). */
public final class StringPrimitives {
    private StringPrimitives() {}

    @Defun(value = "string object", doc = "A string itself, a symbol's name, or a string of one character.")
    public static long string(long object) {
        if (Symbols.isSymbol(object)) {
            return Symbols.printName(object);
        }
        return Strings.isString(object) ? object : Strings.make(Strings.designated(object));
    }

    @Defun(value = "string-append &rest strings", doc = "A new string of the characters of all its arguments.")
    public static long append(Arguments strings) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < strings.size(); i++) {
            text.append(Strings.designated(strings.get(i)));
        }
        return Strings.make(text);
    }

    @Defun(value = "si:name-is symbol name", doc = "True of a symbol of the given name, in whatever package.")
    public static boolean nameIs(long object, long name) {
        return Symbols.isSymbol(object) && Symbols.name(object).equals(Strings.designated(name));
    }
}
