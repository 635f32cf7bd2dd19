package lispm.data;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.StorageVariable;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Packages form a tree under GLOBAL, and each sees the symbols of those above it. KEYWORD stands apart. A package may
 * also use others, as in later Zetalisp, and then sees what they export. It is a named structure with a {@link
 * SymbolTable}.
 */
public final class Packages {
    /** What {@link #find} returns when there is no such symbol; nil would be an answer. */
    public static final long ABSENT = SymbolTable.VACANT;

    // The slots of a package. packages.lisp reads them too, and saved worlds hold them.
    public static final int NAME = 1;
    public static final int SUPERIOR = 2;
    public static final int REFNAMES = 3;
    public static final int PREFIX = 4;
    public static final int PLIST = 5;
    private static final int TYPE_NAME = 0;
    private static final int TABLE = 6;
    private static final int INFERIORS = 7;
    private static final int USED = 8;
    /** A second table, or the first again if every symbol is exported. */
    private static final int EXPORTS = 9;

    private static final int SLOTS = 10;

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
        for (String name : new String[] {"COMPILER", "EH", "FORMAT", "FS", "MATH", "TIME", "TV", "ZWEI"}) {
            create(name, name, system);
        }
        create("USER", "USER", global);
        for (long open : new long[] {global, system, create("KEYWORD", "", NIL)}) {
            Structures.set(open, EXPORTS, table(open));
        }
    }

    /** Makes a package that every other knows by its name and by the shorter prefix with which its symbols print. */
    public static long create(String name, String prefix, long superior) {
        long created = make(name, prefix, superior);
        addRefname(global(), name, created);
        if (!prefix.equals(name)) {
            addRefname(global(), prefix, created);
        }
        return created;
    }

    /** Makes a package that no other has a name for. */
    public static long make(String name, String prefix, long superior) {
        long created = allocate(name, prefix, superior);
        Structures.set(created, TYPE_NAME, Structures.get(global(), TYPE_NAME));
        if (superior != NIL) {
            Structures.set(superior, INFERIORS, Lists.cons(created, Structures.get(superior, INFERIORS)));
        }
        return created;
    }

    private static long allocate(String name, String prefix, long superior) {
        long created = Vectors.namedStructure(NIL, SLOTS, Area.PACKAGES);
        Structures.set(created, NAME, Strings.make(name));
        Structures.set(created, PREFIX, Strings.make(prefix));
        Structures.set(created, SUPERIOR, superior);
        Structures.set(created, TABLE, SymbolTable.make());
        Structures.set(created, EXPORTS, SymbolTable.make());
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

    /** Every package that can be reached from GLOBAL, as an inferior or by a name. */
    public static List<Long> all() {
        List<Long> found = new ArrayList<>(List.of(global()));
        for (int i = 0; i < found.size(); i++) {
            for (long rest = Structures.get(found.get(i), INFERIORS); rest != NIL; rest = Lists.cdr(rest)) {
                addNew(found, Lists.car(rest));
            }
            for (long rest = Structures.get(found.get(i), REFNAMES); rest != NIL; rest = Lists.cdr(rest)) {
                addNew(found, Lists.cadr(Lists.car(rest)));
            }
        }
        return found;
    }

    private static void addNew(List<Long> found, long candidate) {
        if (isPackage(candidate) && !found.contains(candidate)) {
            found.add(candidate);
        }
    }

    /** What must come before a colon for the reader to reach a package from the current one. */
    public static String prefix(long owner) {
        long current = Cells.peek(Symbols.valueCell(Symbols.named("package")));
        return prefix(owner, isPackage(current) ? current : global());
    }

    private static String prefix(long owner, long from) {
        String own = Strings.text(Structures.get(owner, PREFIX));
        return Heap.eq(lookUp(own, from), owner) || superior(owner) == NIL
                ? own
                : prefix(superior(owner), from) + ":" + own;
    }

    /** The nearest package that {@code start} inherits from and that offers a symbol of this name; or nil. */
    public static long holder(String name, long start) {
        return search(name, start, true);
    }

    public static long find(String name, long start) {
        return search(name, start, false);
    }

    /** Returns a symbol as {@link #find} does, or its package as {@link #holder} does. */
    private static synchronized long search(String name, long start, boolean wantsHolder) {
        for (long owner = start; owner != NIL; owner = superior(owner)) {
            long holder = owner;
            long symbol = SymbolTable.find(table(owner), name);
            for (long rest = Structures.get(owner, USED); symbol == ABSENT && rest != NIL; rest = Lists.cdr(rest)) {
                holder = Lists.car(rest);
                symbol = SymbolTable.find(exports(holder), name);
            }
            if (symbol != ABSENT) {
                return wantsHolder ? holder : symbol;
            }
        }
        return wantsHolder ? NIL : ABSENT;
    }

    public static synchronized long findLocal(String name, long owner) {
        return SymbolTable.find(table(owner), name);
    }

    public static synchronized long intern(String name, long owner) {
        long symbol = find(name, owner);
        return symbol != ABSENT ? symbol : addNamed(name, owner);
    }

    /** Makes a symbol in a package that has none of that name. */
    public static long addNamed(String name, long owner) {
        if (!StorageVariable.COLLECTS_SYMBOLS.isTrue() || isSystems(owner)) {
            return add(Symbols.make(Strings.make(name, Area.PRINT_NAMES), Area.SYMBOLS), owner);
        }
        if (!WeakReferences.isRegistered(table(owner))) {
            WeakReferences.register(table(owner), WeakReferences.Kind.SYMBOLS);
        }
        return add(Symbols.make(Strings.make(name, Area.WORKING_STORAGE), Area.WORKING_STORAGE), owner);
    }

    /** Java may hold the symbols of such a package, so they must be static. */
    private static boolean isSystems(long owner) {
        long top = owner;
        while (superior(top) != NIL && superior(top) != global()) {
            top = superior(top);
        }
        return top == global() || top == keyword() || top == lookUp("SYSTEM", global());
    }

    /** Puts a symbol in a package that has none of its name. The package becomes its home if it had none. */
    public static synchronized long add(long symbol, long owner) {
        SymbolTable.add(table(owner), symbol);
        if (Symbols.home(symbol) == NIL) {
            Symbols.setHome(symbol, owner);
            if (isKeywordPackage(owner)) {
                Symbols.setValue(symbol, symbol);
            }
        }
        return symbol;
    }

    /** Takes a symbol out of one package, and says whether it was there. */
    public static synchronized boolean remove(long symbol, long owner) {
        if (symbol == NIL && Heap.eq(owner, global())) {
            throw LispError.of("NIL cannot be taken out of the GLOBAL package");
        }
        if (!SymbolTable.remove(table(owner), symbol)) {
            return false;
        }
        SymbolTable.remove(exports(owner), symbol);
        if (Heap.eq(Symbols.home(symbol), owner)) {
            Symbols.setHome(symbol, NIL);
        }
        return true;
    }

    /** Says whether the packages that use this one see one of its symbols. Some packages export everything. */
    public static synchronized void setExported(long symbol, long owner, boolean exported) {
        if (!Heap.eq(exports(owner), table(owner))) {
            SymbolTable.remove(exports(owner), symbol);
            if (exported) {
                SymbolTable.add(exports(owner), symbol);
            }
        }
    }

    public static boolean isExported(long symbol, long owner) {
        return Heap.eq(SymbolTable.find(exports(owner), Symbols.name(symbol)), symbol);
    }

    /** The symbols in a package itself. */
    public static long[] symbols(long owner) {
        return SymbolTable.symbols(table(owner));
    }

    private static long table(long owner) {
        return Structures.get(owner, TABLE);
    }

    private static long exports(long owner) {
        return Structures.get(owner, EXPORTS);
    }
}
