package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.machine.Values;
import lispm.memory.Heap;
import lispm.memory.SymbolLayout;
import lispm.memory.Word;
import lispm.syntax.PackagesOnDemand;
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
        long start = designated(where);
        long holder = Packages.holder(Strings.designated(name), start);
        return internLocal(name, holder == NIL ? start : holder);
    }

    @Defun(
            value = "intern-local name &optional package",
            doc = "Like INTERN, but does not look in the packages above.",
            values = true)
    public static long internLocal(long name, long where) {
        String text = Strings.designated(name);
        long owner = designated(where);
        long symbol = Packages.findLocal(text, owner);
        if (symbol != Packages.ABSENT) {
            return Values.of(symbol, Word.T, owner);
        }
        return Values.of(
                Symbols.isSymbol(name) ? Packages.add(name, owner) : Packages.addNamed(text, owner), NIL, owner);
    }

    @Defun(
            value = "intern-soft name &optional package",
            doc = "Like INTERN, but returns three nils rather than make a symbol.",
            values = true)
    public static long internSoft(long name, long where) {
        long holder = Packages.holder(Strings.designated(name), designated(where));
        return holder == NIL ? Values.of(NIL, NIL, NIL) : internLocal(name, holder);
    }

    @Defun(
            value = "intern-local-soft name &optional package",
            doc = "Like INTERN-SOFT, but does not look in the packages above.",
            values = true)
    public static long internLocalSoft(long name, long where) {
        return Packages.findLocal(Strings.designated(name), designated(where)) == Packages.ABSENT
                ? Values.of(NIL, NIL, NIL)
                : internLocal(name, where);
    }

    @Defun(
            value = "remob symbol &optional package",
            doc = "Takes a symbol out of a package, by default its own, and says whether it was there.")
    public static boolean remob(long symbol, long where) {
        long home = Symbols.home(Check.symbol(symbol));
        long owner = where == NIL ? home : designated(where);
        return Packages.isPackage(owner) && Packages.remove(symbol, owner);
    }

    @Defun(value = "package-cell-location symbol", doc = "A locative to the cell that holds a symbol's package.")
    public static long packageCellLocation(long symbol) {
        return Word.locative(Word.address(Check.symbol(symbol)) + SymbolLayout.PACKAGE);
    }

    @Defun(value = "packagep object", doc = "Whether an object is a package.")
    public static boolean isPackage(long object) {
        return Packages.isPackage(object);
    }

    @Defun(value = "si:%make-package name superior", doc = "A new package that has no reference names yet.")
    public static long makePackage(long name, long superior) {
        String text = Strings.designated(name);
        Check.that(!text.isEmpty(), name, "a name for a package");
        return Packages.make(text, text, superior == NIL ? NIL : designated(superior));
    }

    @Defun(
            value = "si:pkg-look-up name from",
            doc = "The package that a prefix means in another package, or nil.",
            callsLisp = true)
    public static long lookUp(long name, long from) {
        return PackagesOnDemand.lookUp(Strings.upcase(Strings.designated(name)), designated(from));
    }

    @Defun(value = "si:pkg-symbols package", doc = "A fresh list of the symbols in a package itself.")
    public static long symbols(long owner) {
        return Lists.of(Packages.symbols(designated(owner)));
    }

    @Defun(value = "list-all-packages", doc = "A fresh list of the packages that have a name or a superior.")
    public static long listAll() {
        ListBuilder all = new ListBuilder();
        Packages.all().forEach(all::add);
        return all.build();
    }

    @Defun(value = "si:pkg-exported-p symbol package", doc = "Whether the users of a package see one of its symbols.")
    public static boolean isExported(long symbol, long owner) {
        return Packages.isExported(Check.symbol(symbol), designated(owner));
    }

    @Defun(value = "si:pkg-set-exported symbol package flag", doc = "Exports a symbol of a package, or stops doing so.")
    public static void setExported(long symbol, long where, long flag) {
        long owner = designated(where);
        boolean present = Heap.eq(Packages.findLocal(Symbols.name(Check.symbol(symbol)), owner), symbol);
        Packages.setExported(Check.that(present, symbol, "a symbol of the package"), owner, flag != NIL);
    }

    @Defun(
            value = "si:%forward-symbol from to",
            doc = "Makes one symbol share the value, definition and properties of another.")
    public static void forwardSymbol(long from, long to) {
        Symbols.forward(Symbols.variable(from), Check.symbol(to));
    }

    @Defun(value = "si:keyword-named name", doc = "The keyword with the name of a symbol or string.")
    public static long keywordNamed(long name) {
        String text = Strings.designated(name);
        // In Maclisp's syntax the colon is part of the name.
        return Packages.intern(
                text.length() > 1 && text.startsWith(":") ? text.substring(1) : text, Packages.keyword());
    }
}
