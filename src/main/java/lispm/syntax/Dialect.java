package lispm.syntax;

import static lispm.memory.Word.NIL;

import lispm.data.Packages;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.memory.Word;

/** The syntaxes that a readtable can be based on. Saved worlds hold the ordinals. */
public enum Dialect {
    ZETALISP("si:standard-readtable"),
    /** Backslash quotes, and the names that Common Lisp defines differently come from its package. */
    COMMON_LISP("si:common-lisp-readtable"),
    /** A colon is a letter, a dot needs no spaces, and character constants are ASCII. */
    MACLISP("si:maclisp-readtable");

    private static final Dialect[] ALL = values();

    private final String variableName;

    Dialect(String variableName) {
        this.variableName = variableName;
    }

    public static Dialect current() {
        long table = Readtable.checked(Readtable.CURRENT.get());
        return ALL[(int) Word.fixnumValue(Structures.get(table, Readtable.DIALECT))];
    }

    /** The variable that holds the readtable with which this dialect's files are read. */
    public Variable readtable() {
        return Variable.special(variableName, NIL);
    }

    /** The package of the names that the dialect defines in its own way. */
    public long ownPackage() {
        return switch (this) {
            case ZETALISP -> Packages.global();
            case COMMON_LISP -> packageUnderGlobal("COMMON-LISP", "CLI");
            case MACLISP -> packageUnderGlobal("MACLISP", "MACLISP");
        };
    }

    private static long packageUnderGlobal(String name, String prefix) {
        long found = Packages.lookUp(name, Packages.global());
        return found != NIL ? found : Packages.create(name, prefix, Packages.global());
    }

    /** Makes every dialect's readtable and package, in a new world. */
    static void createAll() {
        for (Dialect dialect : ALL) {
            dialect.readtable().set(Readtable.standard(dialect));
            dialect.ownPackage();
        }
        for (String name : new String[] {"ZL", "ZETALISP"}) {
            Packages.addRefname(Packages.global(), name, Packages.global());
        }
        for (String name : new String[] {"CL", "LISP"}) {
            Packages.addRefname(Packages.global(), name, COMMON_LISP.ownPackage());
        }
    }

    /** The symbol that a name with no prefix means in a package, given the one that the package has. */
    long substitute(long symbol, String name) {
        if (this != COMMON_LISP || Symbols.home(symbol) != Packages.global()) {
            return symbol;
        }
        long own = Packages.findLocal(name, ownPackage());
        return own == Packages.ABSENT ? symbol : own;
    }
}
