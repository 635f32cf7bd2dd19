package lispm.data;

import static lispm.memory.Word.NIL;

import lispm.memory.Area;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Packages form a tree under GLOBAL, and each sees the symbols of those above it. KEYWORD stands apart. A package is a
 * named structure with an open-addressed table of symbols; its inferiors are found by name in its refname alist.
 */
public final class Packages {
    /** What {@link #find} returns when there is no such symbol; nil would be an answer. */
    public static final long ABSENT = Word.fixnum(0);

    // The slots of a package. Lisp code reads them too.
    public static final int NAME = 1;
    public static final int SUPERIOR = 2;
    public static final int REFNAMES = 3;
    public static final int PREFIX = 4;
    public static final int PLIST = 5;
    private static final int TYPE_NAME = 0;
    private static final int TABLE = 6;
    private static final int COUNT = 7;
    private static final int SLOTS = 8;

    private static final int INITIAL_TABLE_SIZE = 64;

    private Packages() {}

    /** Makes the first symbols and packages in an empty heap. */
    public static void createWorld() {
        String[] names = {"NIL", "T", "DEFAULT-CONS-AREA"};
        long[] first = {NIL, Word.T, Word.of(Type.SYMBOL, SymbolLayout.DEFAULT_CONS_AREA_ADDRESS)};
        for (long symbol : first) {
            if (Symbols.allocate(Area.SYMBOLS) != symbol) {
                throw new IllegalStateException("the heap is not empty");
            }
            Symbols.setValue(symbol, symbol != first[2] ? symbol : Word.fixnum(0));
        }
        long global = allocate("GLOBAL", "GLOBAL", NIL);
        for (int i = 0; i < first.length; i++) {
            Symbols.setPrintName(first[i], Strings.make(names[i], Area.PRINT_NAMES));
            add(first[i], global);
        }
        Structures.set(global, TYPE_NAME, intern("PACKAGE", global));
        addRefname(global, "GLOBAL", global);
        long system = create("SYSTEM", "SYS", global);
        create("SYSTEM-INTERNALS", "SI", system);
        for (String name : new String[] {"COMPILER", "EH", "FORMAT", "FS", "MATH", "TIME", "TV"}) {
            create(name, name, system);
        }
        create("USER", "USER", global);
        create("KEYWORD", "", NIL);
    }

    /** Makes a package that every other knows by its name and by the shorter prefix with which its symbols print. */
    public static long create(String name, String prefix, long superior) {
        long created = allocate(name, prefix, superior);
        Structures.set(created, TYPE_NAME, Structures.get(global(), TYPE_NAME));
        addRefname(global(), name, created);
        if (!prefix.equals(name)) {
            addRefname(global(), prefix, created);
        }
        return created;
    }

    private static long allocate(String name, String prefix, long superior) {
        long created = Vectors.namedStructure(NIL, SLOTS, Area.PACKAGES);
        Structures.set(created, NAME, Strings.make(name));
        Structures.set(created, PREFIX, Strings.make(prefix));
        Structures.set(created, SUPERIOR, superior);
        Structures.set(created, TABLE, emptyTable(INITIAL_TABLE_SIZE));
        Structures.setFixnum(created, COUNT, 0);
        return created;
    }

    public static void addRefname(long owner, String name, long named) {
        long entry = Lists.of(Strings.make(name), named);
        Structures.set(owner, REFNAMES, Lists.cons(entry, Structures.get(owner, REFNAMES)));
    }

    public static long global() {
        return Symbols.home(NIL);
    }

    public static long keyword() {
        return lookUp("", global());
    }

    /** One of the system's packages, made under SYSTEM if it is new. */
    public static long system(String name) {
        long found = lookUp(name, global());
        return found != NIL ? found : create(name, name, lookUp("SYSTEM", global()));
    }

    /** The package that a prefix means when it is read in {@code from}, or nil. */
    public static long lookUp(String name, long from) {
        for (long owner = from; owner != NIL; owner = superior(owner)) {
            for (long rest = Structures.get(owner, REFNAMES); rest != NIL; rest = Lists.cdr(rest)) {
                if (Strings.hasText(Lists.car(Lists.car(rest)), name)) {
                    return Lists.cadr(Lists.car(rest));
                }
            }
        }
        return from == global() ? NIL : lookUp(name, global());
    }

    public static boolean isPackage(long word) {
        return Vectors.isNamedStructure(word, Structures.get(global(), TYPE_NAME), SLOTS);
    }

    static boolean isKeywordPackage(long home) {
        return home != NIL && Vectors.length(Structures.get(home, PREFIX)) == 0;
    }

    public static long superior(long owner) {
        return Structures.get(owner, SUPERIOR);
    }

    public static String prefix(long owner) {
        return Strings.text(Structures.get(owner, PREFIX));
    }

    /** The nearest package, from {@code start} upwards, that has a symbol of this name; or nil. */
    public static long holder(String name, long start) {
        long owner = start;
        while (owner != NIL && findLocal(name, owner) == ABSENT) {
            owner = superior(owner);
        }
        return owner;
    }

    public static long find(String name, long start) {
        for (long owner = start; owner != NIL; owner = superior(owner)) {
            long symbol = findLocal(name, owner);
            if (symbol != ABSENT) {
                return symbol;
            }
        }
        return ABSENT;
    }

    public static long findLocal(String name, long owner) {
        long table = Structures.get(owner, TABLE);
        return Structures.get(table, probe(table, name));
    }

    public static long intern(String name, long owner) {
        long symbol = find(name, owner);
        return symbol != ABSENT ? symbol : add(Symbols.make(Strings.make(name, Area.PRINT_NAMES), Area.SYMBOLS), owner);
    }

    /** Puts a symbol in a package that has none of its name. The package becomes its home if it had none. */
    public static long add(long symbol, long owner) {
        long count = Structures.getFixnum(owner, COUNT) + 1;
        Structures.setFixnum(owner, COUNT, count);
        long size = Vectors.length(Structures.get(owner, TABLE));
        if (2 * count > size) {
            rebuild(owner, 2 * size, ABSENT);
        }
        enter(Structures.get(owner, TABLE), symbol);
        if (Symbols.home(symbol) == NIL) {
            Symbols.setHome(symbol, owner);
            if (isKeywordPackage(owner)) {
                Symbols.setValue(symbol, symbol);
            }
        }
        return symbol;
    }

    /** Takes a symbol out of one package, and says whether it was there. */
    public static boolean remove(long symbol, long owner) {
        if (findLocal(Symbols.name(symbol), owner) != symbol) {
            return false;
        }
        rebuild(owner, Vectors.length(Structures.get(owner, TABLE)), symbol);
        Structures.setFixnum(owner, COUNT, Structures.getFixnum(owner, COUNT) - 1);
        if (Symbols.home(symbol) == owner) {
            Symbols.setHome(symbol, NIL);
        }
        return true;
    }

    /** A fresh list of the symbols in a package itself. */
    public static long symbols(long owner) {
        ListBuilder symbols = new ListBuilder();
        long table = Structures.get(owner, TABLE);
        for (long i = 0; i < Vectors.length(table); i++) {
            if (Structures.get(table, i) != ABSENT) {
                symbols.add(Structures.get(table, i));
            }
        }
        return symbols.build();
    }

    private static void rebuild(long owner, long size, long omitted) {
        long table = emptyTable(size);
        for (long rest = symbols(owner); rest != NIL; rest = Lists.cdr(rest)) {
            if (Lists.car(rest) != omitted) {
                enter(table, Lists.car(rest));
            }
        }
        Structures.set(owner, TABLE, table);
    }

    private static long emptyTable(long size) {
        long table = Vectors.make(ArrayType.Q, size, Area.PACKAGES);
        for (long i = 0; i < size; i++) {
            Structures.set(table, i, ABSENT);
        }
        return table;
    }

    private static void enter(long table, long symbol) {
        Structures.set(table, probe(table, Symbols.name(symbol)), symbol);
    }

    /** The index of the named symbol, or of the empty place where it belongs. */
    private static long probe(long table, String name) {
        long mask = Vectors.length(table) - 1;
        int hash = name.hashCode() * 0x9E37_79B1;
        for (long index = (hash ^ hash >>> 16) & mask; ; index = index + 1 & mask) {
            long symbol = Structures.get(table, index);
            if (symbol == ABSENT || Strings.hasText(Symbols.printName(symbol), name)) {
                return index;
            }
        }
    }
}
