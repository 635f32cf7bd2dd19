package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.HashTables;
import lispm.data.Symbols;
import lispm.data.TreeHasher;
import lispm.data.WeakReferences;
import lispm.machine.Arguments;
import lispm.machine.BinaryFunction;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.machine.Parallel;
import lispm.machine.Values;
import lispm.memory.Area;
import lispm.memory.Word;

/** Hash tables (section 5.9). Each operation takes either kind of table. */
@Parallel
public final class HashTablePrimitives {
    private static final long EQ = Symbols.named("eq");

    private HashTablePrimitives() {}

    private static long table(long word) {
        return Check.that(HashTables.isTable(word), word, "a hash table");
    }

    @Defun(
            value = "make-hash-table &rest options",
            doc = "A new hash table that compares keys with EQ, or as :TEST says.")
    public static long makeEqTable(Arguments arguments) {
        KeywordOptions options = options(arguments);
        long test = options.get("TEST", EQ);
        boolean byIdentity = test == EQ || test == Symbols.peekFunction(EQ);
        return make(byIdentity ? HashTables.EQ_TABLE : HashTables.EQUAL_TABLE, options);
    }

    @Defun(value = "hash-table-p object", doc = "True of a hash table.")
    public static boolean isTable(long object) {
        return HashTables.isTable(object);
    }

    @Defun(value = "hash-table-count table", doc = "The number of keys in a hash table.")
    public static long count(long table) {
        return Word.fixnum(HashTables.count(table(table)));
    }

    @Defun(value = "make-equal-hash-table &rest options", doc = "A new hash table that compares keys with EQUAL.")
    public static long makeEqualTable(Arguments arguments) {
        return make(HashTables.EQUAL_TABLE, options(arguments));
    }

    /** A table chooses for itself when and how to grow, so the options about that are only checked for spelling. */
    private static KeywordOptions options(Arguments arguments) {
        return KeywordOptions.of(
                arguments,
                "TEST",
                "SIZE",
                "AREA",
                "REHASH-SIZE",
                "REHASH-FUNCTION",
                "REHASH-THRESHOLD",
                "GROWTH-FACTOR",
                "WEAK");
    }

    private static long make(long typeName, KeywordOptions options) {
        long size = options.get("SIZE");
        long weak = options.get("WEAK");
        boolean byValue = Symbols.isSymbol(weak) && Symbols.option(weak).equals("VALUE");
        Check.that(
                weak == NIL || weak == Word.T || byValue || Symbols.option(weak).equals("KEY"),
                weak,
                "nil, :KEY or :VALUE");
        long table = HashTables.make(
                typeName,
                size == NIL ? 0 : Check.range(size, 0, Integer.MAX_VALUE),
                Area.designated(options.get("AREA")));
        return weak == NIL
                ? table
                : WeakReferences.register(table, byValue ? WeakReferences.Kind.VALUES : WeakReferences.Kind.KEYS);
    }

    private static long valueAndFlag(long found, long absent) {
        return found == HashTables.ABSENT ? Values.of(absent, NIL) : Values.of(found, Word.T);
    }

    @Defun(
            value = "gethash key table &optional default",
            aliases = "gethash-equal",
            doc = "The value for a key, and whether there was one.",
            values = true)
    public static long gethash(long key, long table, long absent) {
        return valueAndFlag(HashTables.get(table(table), key), absent);
    }

    @Defun(value = "puthash key value table", aliases = "puthash-equal", doc = "Stores a value under a key.")
    public static long puthash(long key, long value, long table) {
        HashTables.put(table(table), key, value);
        return value;
    }

    @Defun(
            value = "swaphash key value table",
            aliases = "swaphash-equal",
            doc = "Stores a value, and returns what GETHASH would have.",
            values = true)
    public static long swaphash(long key, long value, long table) {
        return valueAndFlag(HashTables.put(table(table), key, value), NIL);
    }

    @Defun(
            value = "remhash key table",
            aliases = "remhash-equal",
            doc = "Removes a key, and says whether it was there.")
    public static boolean remhash(long key, long table) {
        return HashTables.remove(table(table), key);
    }

    @Defun(value = "clrhash table", aliases = "clrhash-equal", doc = "Empties a hash table.")
    public static long clrhash(long table) {
        HashTables.clear(table(table));
        return table;
    }

    @Defun(
            value = "maphash function table",
            aliases = "maphash-equal",
            doc = "Calls a function on each key and value, oldest first.",
            callsLisp = true)
    public static void maphash(Handle function, Handle table) {
        table(table.get());
        BinaryFunction visitor = new BinaryFunction(function);
        for (long entry = 0; entry < HashTables.entryLimit(table.get()); entry++) {
            long key = HashTables.keyAt(table.get(), entry);
            if (key != HashTables.ABSENT) {
                visitor.call(key, HashTables.valueAt(table.get(), entry));
            }
        }
    }

    @Defun(value = "sxhash tree", doc = "A hash code that EQUAL trees share, in every run.")
    public static long sxhash(long tree) {
        return Word.fixnum(TreeHasher.sxhash(tree));
    }
}
