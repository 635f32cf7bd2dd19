package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.HashTables;
import lispm.data.TreeHasher;
import lispm.machine.Arguments;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.machine.Values;
import lispm.memory.Area;
import lispm.memory.Word;

/** Hash tables (section 5.9). Each operation takes either kind of table. */
public final class HashTablePrimitives {
    private HashTablePrimitives() {}

    private static long table(long word) {
        return Check.that(HashTables.isTable(word), word, "a hash table");
    }

    @Defun(value = "make-hash-table &rest options", doc = "A new hash table that compares keys with EQ.")
    public static long makeEqTable(Arguments options) {
        return make(HashTables.EQ_TABLE, options);
    }

    @Defun(value = "make-equal-hash-table &rest options", doc = "A new hash table that compares keys with EQUAL.")
    public static long makeEqualTable(Arguments options) {
        return make(HashTables.EQUAL_TABLE, options);
    }

    /** A table chooses for itself when and how to grow, so the options about that are only checked for spelling. */
    private static long make(long typeName, Arguments arguments) {
        KeywordOptions options = KeywordOptions.of(
                arguments, "SIZE", "AREA", "REHASH-SIZE", "REHASH-FUNCTION", "REHASH-THRESHOLD", "GROWTH-FACTOR");
        long size = options.get("SIZE");
        return HashTables.make(
                typeName,
                size == NIL ? 0 : Check.range(size, 0, Integer.MAX_VALUE),
                Area.designated(options.get("AREA")));
    }

    private static long valueAndFlag(long found) {
        return found == HashTables.ABSENT ? Values.of(NIL, NIL) : Values.of(found, Word.T);
    }

    @Defun(
            value = "gethash key table",
            aliases = "gethash-equal",
            doc = "The value for a key, and whether there was one.",
            values = true)
    public static long gethash(long key, long table) {
        return valueAndFlag(HashTables.get(table(table), key));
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
        return valueAndFlag(HashTables.put(table(table), key, value));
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
        for (long entry = 0; entry < HashTables.entryLimit(table(table.get())); entry++) {
            long key = HashTables.keyAt(table.get(), entry);
            if (key != HashTables.ABSENT) {
                Calls.call(function.get(), key, HashTables.valueAt(table.get(), entry));
            }
        }
    }

    @Defun(value = "sxhash tree", doc = "A hash code that EQUAL trees share, in every run.")
    public static long sxhash(long tree) {
        return Word.fixnum(TreeHasher.sxhash(tree));
    }
}
