package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.machine.Values;
import lispm.memory.Word;
import lispm.syntax.Reader;

/** Packages and interning (chapter 23). */
public final class PackagePrimitives {
    private PackagePrimitives() {}

    /** The package that an argument means: a package, its name, or nil for the current one. */
    static long designated(long argument) {
        if (argument == NIL || Packages.isPackage(argument)) {
            return argument == NIL ? Reader.currentPackage() : argument;
        }
        long found = Packages.lookUp(Strings.upcase(Strings.designated(argument)), Reader.currentPackage());
        Check.that(found != NIL, argument, "the name of a package");
        return found;
    }

    @Defun(
            value = "intern name &optional package",
            doc = "The symbol of a name, made if need be; whether it existed; and where.",
            values = true)
    public static long intern(long name, long where) {
        String text = Strings.designated(name);
        long start = designated(where);
        long holder = Packages.holder(text, start);
        if (holder != NIL) {
            return Values.of(Packages.findLocal(text, holder), Word.T, holder);
        }
        return Values.of(Symbols.isSymbol(name) ? Packages.add(name, start) : Packages.intern(text, start), NIL, start);
    }

    @Defun(value = "si:keyword-named name", doc = "The keyword with the name of a symbol or string.")
    public static long keywordNamed(long name) {
        return Packages.intern(Strings.designated(name), Packages.keyword());
    }
}
