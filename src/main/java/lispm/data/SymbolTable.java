package lispm.data;

import java.util.Arrays;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Word;

/**
 * A set of symbols that is searched by name: a cons of a count and an open-addressed vector, at most half full. Saved
 * worlds hold these vectors, so the hash function must never change.
 */
final class SymbolTable {
    static final long VACANT = Word.fixnum(0);

    private static final int INITIAL_SIZE = 8;

    private SymbolTable() {}

    static long make() {
        return Lists.cons(Word.fixnum(0), emptyVector(INITIAL_SIZE));
    }

    /** The symbol of a name, or {@link #VACANT}. */
    static long find(long table, String name) {
        long vector = Lists.cdr(table);
        return Structures.get(vector, probe(vector, name));
    }

    /** The table has no symbol of the same name. */
    static void add(long table, long symbol) {
        long size = Vectors.length(Lists.cdr(table));
        if (2 * (count(table) + 1) > size) {
            long larger = emptyVector(2 * size);
            for (long old : symbols(table)) {
                enter(larger, old);
            }
            Lists.setCdr(table, larger);
        }
        enter(Lists.cdr(table), symbol);
        Lists.setCar(table, Word.fixnum(count(table) + 1));
    }

    /** Says whether the symbol was there. */
    static boolean remove(long table, long symbol) {
        long vector = Lists.cdr(table);
        long index = probe(vector, Symbols.name(symbol));
        if (!Heap.eq(Structures.get(vector, index), symbol)) {
            return false;
        }
        Structures.set(vector, index, VACANT);
        // The symbols after the gap may have been pushed past it.
        for (index = next(vector, index); Structures.get(vector, index) != VACANT; index = next(vector, index)) {
            long displaced = Structures.get(vector, index);
            Structures.set(vector, index, VACANT);
            enter(vector, displaced);
        }
        Lists.setCar(table, Word.fixnum(count(table) - 1));
        return true;
    }

    static long[] symbols(long table) {
        long vector = Lists.cdr(table);
        long[] symbols = new long[(int) Vectors.length(vector)];
        int count = 0;
        for (int i = 0; i < symbols.length; i++) {
            if (Structures.get(vector, i) != VACANT) {
                symbols[count++] = Structures.get(vector, i);
            }
        }
        return Arrays.copyOf(symbols, count);
    }

    static long vector(long table) {
        return Lists.cdr(table);
    }

    /** Puts a table right after symbols have been taken out of its vector. */
    static void closeGaps(long table) {
        long[] symbols = symbols(table);
        for (long i = 0; i < Vectors.length(vector(table)); i++) {
            Structures.set(vector(table), i, VACANT);
        }
        for (long symbol : symbols) {
            enter(vector(table), symbol);
        }
        Lists.setCar(table, Word.fixnum(symbols.length));
    }

    private static long count(long table) {
        return Word.fixnumValue(Lists.car(table));
    }

    private static long emptyVector(long size) {
        long vector = Vectors.make(ArrayType.Q, size, Area.PACKAGES);
        for (long i = 0; i < size; i++) {
            Structures.set(vector, i, VACANT);
        }
        return vector;
    }

    private static void enter(long vector, long symbol) {
        Structures.set(vector, probe(vector, Symbols.name(symbol)), symbol);
    }

    /** The index of the named symbol, or of the empty place where it belongs. */
    private static long probe(long vector, String name) {
        int hash = name.hashCode() * 0x9E37_79B1;
        for (long index = (hash ^ hash >>> 16) & Vectors.length(vector) - 1; ; index = next(vector, index)) {
            long symbol = Structures.get(vector, index);
            if (symbol == VACANT || Strings.hasText(Symbols.printName(symbol), name)) {
                return index;
            }
        }
    }

    private static long next(long vector, long index) {
        return index + 1 & Vectors.length(vector) - 1;
    }
}
