package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Strings;
import lispm.machine.Defun;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.Terminal;

/** What the layers for later Zetalisp and for Maclisp need from Java. */
public final class DialectPrimitives {
    private DialectPrimitives() {}

    @Defun(value = "si:%quit", doc = "Leaves Lispm with status 0.")
    public static void quit() {
        Terminal.console().flush();
        Runtime.getRuntime().halt(0);
    }

    @Defun(value = "char-name char", doc = "The name of a character that does not print as itself; otherwise nil.")
    public static long charName(long character) {
        String name = CharacterSet.nameOf((int) Check.fixnum(character));
        return name.isEmpty() ? NIL : Strings.make(name);
    }

    @Defun(value = "name-char name", doc = "The character that has a name, or nil.")
    public static long nameChar(long name) {
        int code = CharacterSet.codeNamed(Strings.designated(name));
        return code == CharacterSet.UNKNOWN ? NIL : Word.fixnum(code);
    }
}
