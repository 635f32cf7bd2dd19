package lispm.data;

import static lispm.memory.Word.NIL;

import java.util.Locale;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Region;
import lispm.memory.SymbolLayout;
import lispm.memory.Type;
import lispm.memory.Word;

/** Symbols and their cells. Those that interning makes are static, so Java code may keep them in constants. */
public final class Symbols {
    private Symbols() {}

    public static boolean isSymbol(long word) {
        return Word.is(word, Type.SYMBOL);
    }

    public static long make(long printName, Area area) {
        long symbol = allocate(area);
        setPrintName(symbol, printName);
        return symbol;
    }

    static long allocate(Area area) {
        return withEmptyCells(Heap.allocate(area, Region.Kind.BOXED, SymbolLayout.WORDS));
    }

    /** As {@link #make(long, Area)}, in words that the caller has allocated. */
    public static long makeAt(long address, long printName) {
        long symbol = withEmptyCells(address);
        setPrintName(symbol, printName);
        return symbol;
    }

    private static long withEmptyCells(long address) {
        Heap.store(address + SymbolLayout.VALUE, Word.UNBOUND);
        Heap.store(address + SymbolLayout.FUNCTION, Word.UNBOUND);
        Heap.store(address + SymbolLayout.PLIST, NIL);
        Heap.store(address + SymbolLayout.PACKAGE, NIL);
        return Word.of(Type.SYMBOL, address);
    }

    static void setPrintName(long symbol, long printName) {
        Heap.store(Word.address(symbol), Word.withType(printName, Type.SYMBOL_HEADER));
    }

    /** The system's symbol of a name such as {@code car}, {@code :size} or {@code si:hook}; the default is global. */
    public static long named(String qualifiedName) {
        String name = qualifiedName.toUpperCase(Locale.ROOT);
        int colon = name.indexOf(':');
        long home = colon < 0 ? Packages.global() : Packages.system(name.substring(0, colon));
        return Packages.intern(name.substring(colon + 1), home);
    }

    public static long printName(long symbol) {
        return Word.withType(Heap.load(Word.address(symbol)), Type.ARRAY);
    }

    public static String name(long symbol) {
        return Strings.text(printName(symbol));
    }

    public static long valueCell(long symbol) {
        return Word.address(symbol) + SymbolLayout.VALUE;
    }

    public static long functionCell(long symbol) {
        return Word.address(symbol) + SymbolLayout.FUNCTION;
    }

    public static long plistCell(long symbol) {
        return Word.address(symbol) + SymbolLayout.PLIST;
    }

    /** Makes one symbol share the value, definition and properties of another. */
    public static void forward(long from, long to) {
        for (int cell : new int[] {SymbolLayout.VALUE, SymbolLayout.FUNCTION, SymbolLayout.PLIST}) {
            long source = Cells.followForBinding(Word.address(from) + cell);
            if (source != Cells.followForBinding(Word.address(to) + cell)) {
                Cells.replace(source, Word.of(Type.ONE_Q_FORWARD, Word.address(to) + cell));
            }
        }
    }

    public static long value(long symbol) {
        return Cells.read(valueCell(symbol));
    }

    public static void setValue(long symbol, long value) {
        Cells.write(valueCell(symbol), value);
    }

    /** The definition, or {@link Word#UNBOUND}. */
    public static long peekFunction(long symbol) {
        return Cells.peek(functionCell(symbol));
    }

    public static void setFunction(long symbol, long definition) {
        Cells.write(functionCell(symbol), definition);
    }

    public static long plist(long symbol) {
        return Cells.read(plistCell(symbol));
    }

    public static long home(long symbol) {
        return Cells.read(Word.address(symbol) + SymbolLayout.PACKAGE);
    }

    public static void setHome(long symbol, long home) {
        Cells.write(Word.address(symbol) + SymbolLayout.PACKAGE, home);
    }

    public static boolean isKeyword(long word) {
        return isSymbol(word) && Packages.isKeywordPackage(home(word));
    }

    /** Whether a symbol always evaluates to itself. */
    public static boolean isConstant(long symbol) {
        return symbol == NIL || symbol == Word.T || isKeyword(symbol);
    }

    /** Checks that a word is a symbol that may be set or bound. */
    public static long variable(long word) {
        return Check.that(isSymbol(word) && !isConstant(word), word, "a symbol that can be a variable");
    }

    /** The name of an option, which may be given as a keyword or as a plain symbol. */
    public static String option(long word) {
        return name(Check.that(isSymbol(word), word, "a keyword"));
    }

    public static LispError unboundVariable(long symbol) {
        return LispError.named("UNBOUND-VARIABLE", LispError.Recovery.USE_VALUE, "The variable ~S is unbound", symbol);
    }

    public static LispError undefinedFunction(long symbol) {
        return LispError.named(
                "UNDEFINED-FUNCTION", LispError.Recovery.USE_VALUE, "The function ~S is undefined", symbol);
    }
}
