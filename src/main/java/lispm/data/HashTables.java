package lispm.data;

import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Identity;
import lispm.memory.Mutators;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Hash tables on eq or equal. Entries sit in a vector in the order in which they were added, so mapping over a table
 * gives the same order under every collector. A {@link HashIndex} finds them.
 *
 * <p>Keys may be hashed by address. Only the newest entries have keys that a minor
 * collection can move, so only they are indexed again; the stale places that they leave are harmless.
 */
public final class HashTables {
    /** The result of a search that fails, and the key of a removed entry. */
    public static final long ABSENT = Word.UNBOUND;

    public static final long EQ_TABLE = Symbols.named("si:hash-table");
    public static final long EQUAL_TABLE = Symbols.named("si:equal-hash-table");

    private static final int TYPE_NAME = 0;
    private static final int ENTRIES = 1;
    private static final int INDEX = 2;
    /** Entries in use, removed ones included. */
    private static final int USED = 3;

    private static final int COUNT = 4;
    private static final int PLACES_USED = 5;
    /** The epoch in which the index was last right, or nil while no hash depends on a movable address. */
    private static final int EPOCH = 6;
    /** The keys of the entries before this one are settled. */
    private static final int FIRST_RECENT = 7;
    /** The entries before this one were there by {@link #AGING_EPOCH}, and will be the next to settle. */
    private static final int AGING_LIMIT = 8;

    private static final int AGING_EPOCH = 9;
    private static final int SLOTS = 10;

    private static final int LEAST_CAPACITY = 8;

    private static final long NO_ENTRY = -1;
    private static final int BATCH = 64;

    private static final int LOCK_BITS = 8;
    private static final Object[] LOCKS = new Object[1 << LOCK_BITS];

    static {
        for (int i = 0; i < LOCKS.length; i++) {
            LOCKS[i] = new Object();
        }
    }

    /** The entry that a search found last, in any table. A store under the same key often comes next. */
    private static long lastFound = NO_ENTRY;

    private HashTables() {}

    public static long make(long typeName, long size, Area area) {
        long table = Vectors.namedStructure(typeName, SLOTS, area);
        Structures.setFixnum(table, USED, 0);
        Structures.setFixnum(table, COUNT, 0);
        rebuild(table, Math.max(size, LEAST_CAPACITY));
        return table;
    }

    /** The vector of keys and values in turn. */
    public static long entries(long table) {
        return Structures.get(table, ENTRIES);
    }

    /** Makes a table use what {@link #entries} and {@link #entryLimit} gave for another. Only the keys are read. */
    public static void restore(long table, long entries, long entryLimit) {
        long count = 0;
        Structures.set(table, ENTRIES, entries);
        Structures.set(table, INDEX, HashIndex.make(capacity(table), Structures.areaOf(table)));
        Structures.setFixnum(table, PLACES_USED, 0);
        for (long entry = 0; entry < entryLimit; entry++) {
            Structures.setFixnum(table, USED, entry);
            if (keyAt(table, entry) != ABSENT) {
                index(table, hash(table, keyAt(table, entry), true), entry);
                count++;
            }
        }
        Structures.setFixnum(table, USED, entryLimit);
        Structures.setFixnum(table, COUNT, count);
    }

    public static boolean isTable(long word) {
        return Vectors.isNamedStructure(word, EQ_TABLE, SLOTS) || Vectors.isNamedStructure(word, EQUAL_TABLE, SLOTS);
    }

    public static long count(long table) {
        return Structures.getFixnum(table, COUNT);
    }

    /** One more than the highest entry number. */
    public static long entryLimit(long table) {
        return Structures.getFixnum(table, USED);
    }

    public static long keyAt(long table, long entry) {
        return entryWord(table, 2 * entry);
    }

    public static long valueAt(long table, long entry) {
        return entryWord(table, 2 * entry + 1);
    }

    private static long entryWord(long table, long index) {
        long entries = entries(table);
        // A walk of the table takes no lock, so another processor may have shrunk it.
        if (Mutators.SEVERAL && index >= Vectors.length(entries)) {
            return ABSENT;
        }
        long slot = Structures.slotAddress(entries, index);
        long word = Heap.load(slot);
        return Word.isSlow(word) ? Cells.peek(slot) : word;
    }

    /** With several processors, every search or change of a table is made under one of these. */
    private static Object lockOf(long table) {
        return LOCKS[Mutators.SEVERAL ? Identity.hash(table) >>> Integer.SIZE - LOCK_BITS : 0];
    }

    public static long get(long table, long key) {
        if (Mutators.SEVERAL) {
            synchronized (lockOf(table)) {
                return lookUp(table, key);
            }
        }
        return lookUp(table, key);
    }

    private static long lookUp(long table, long key) {
        refresh(table);
        long entry = find(table, key, hash(table, key, false));
        if (!Mutators.SEVERAL) {
            lastFound = entry;
        }
        return entry == NO_ENTRY ? ABSENT : valueAt(table, entry);
    }

    /** Returns the value that was replaced, or {@link #ABSENT}. */
    public static long put(long table, long key, long value) {
        if (Mutators.SEVERAL) {
            synchronized (lockOf(table)) {
                return enter(table, key, value);
            }
        }
        return enter(table, key, value);
    }

    private static long enter(long table, long key, long value) {
        if (lastFound != NO_ENTRY && lastFound < entryLimit(table) && matches(table, key, keyAt(table, lastFound))) {
            return replaceValue(table, lastFound, value);
        }
        refresh(table);
        int hash = hash(table, key, true);
        long entry = find(table, key, hash);
        if (entry != NO_ENTRY) {
            return replaceValue(table, entry, value);
        }
        add(table, key, hash, value);
        return ABSENT;
    }

    private static long replaceValue(long table, long entry, long value) {
        long old = valueAt(table, entry);
        Heap.store(Structures.slotAddress(entries(table), 2 * entry + 1), value);
        return old;
    }

    private static void add(long table, long key, int hash, long value) {
        if (entryLimit(table) == capacity(table) || isIndexCrowded(table)) {
            rebuild(table, Math.max(2 * count(table), LEAST_CAPACITY));
        }
        long entry = entryLimit(table);
        setEntry(Structures.get(table, ENTRIES), entry, key, value);
        Structures.setFixnum(table, USED, entry + 1);
        Structures.setFixnum(table, COUNT, count(table) + 1);
        index(table, hash, entry);
    }

    public static boolean remove(long table, long key) {
        synchronized (lockOf(table)) {
            refresh(table);
            long entry = find(table, key, hash(table, key, false));
            if (entry != NO_ENTRY) {
                setEntry(Structures.get(table, ENTRIES), entry, ABSENT, Word.NIL);
                Structures.setFixnum(table, COUNT, count(table) - 1);
            }
            return entry != NO_ENTRY;
        }
    }

    public static void clear(long table) {
        synchronized (lockOf(table)) {
            Structures.setFixnum(table, USED, 0);
            Structures.setFixnum(table, COUNT, 0);
            Structures.set(table, EPOCH, Word.NIL);
            rebuild(table, LEAST_CAPACITY);
        }
    }

    /** Changes an entry and nothing else, for {@link WeakReferences}. */
    static void replaceEntry(long table, long entry, long key, long value) {
        setEntry(Structures.get(table, ENTRIES), entry, key, value);
    }

    static void discount(long table, long entries) {
        Structures.setFixnum(table, COUNT, count(table) - entries);
    }

    private static long capacity(long table) {
        return Vectors.length(Structures.get(table, ENTRIES)) / 2;
    }

    private static void setEntry(long entries, long entry, long key, long value) {
        Heap.store(Structures.slotAddress(entries, 2 * entry), key);
        Heap.store(Structures.slotAddress(entries, 2 * entry + 1), value);
    }

    /** With {@code storing}, also notes in the table whether the hash can go stale. */
    private static int hash(long table, long key, boolean storing) {
        int hash;
        boolean unstable;
        if (Structures.get(table, TYPE_NAME) == EQ_TABLE || Word.isFixnum(key)) {
            hash = Identity.hash(key);
            unstable = !Zone.isFixed(key);
        } else {
            long state = TreeHasher.byAddress(key);
            hash = TreeHasher.hash(state);
            unstable = TreeHasher.isUnstable(state);
        }
        if (storing && unstable && Structures.get(table, EPOCH) == Word.NIL) {
            Structures.setFixnum(table, EPOCH, Identity.epoch());
            Structures.setFixnum(table, FIRST_RECENT, entryLimit(table));
            startAging(table, Identity.epoch());
        }
        return hash;
    }

    private static long find(long table, long key, int hash) {
        long index = Structures.get(table, INDEX);
        long mask = HashIndex.mask(index);
        for (long place = hash & mask; ; place = place + 1 & mask) {
            long bits = HashIndex.get(index, place);
            if (bits == HashIndex.VACANT) {
                return NO_ENTRY;
            }
            long entry = (bits & mask) - 1;
            if ((bits & ~mask) == HashIndex.tag(hash, mask) && matches(table, key, keyAt(table, entry))) {
                return entry;
            }
        }
    }

    private static boolean matches(long table, long key, long stored) {
        return Heap.eq(key, stored) || (Structures.get(table, TYPE_NAME) == EQUAL_TABLE && Equality.equal(key, stored));
    }

    private static void index(long table, int hash, long entry) {
        if (HashIndex.add(Structures.get(table, INDEX), hash, entry)) {
            Structures.setFixnum(table, PLACES_USED, Structures.getFixnum(table, PLACES_USED) + 1);
        }
    }

    private static boolean isIndexCrowded(long table) {
        return HashIndex.isCrowded(Structures.get(table, INDEX), Structures.getFixnum(table, PLACES_USED));
    }

    private static void refresh(long table) {
        long epoch = Structures.get(table, EPOCH);
        if (epoch != Word.NIL && Word.fixnumValue(epoch) != Identity.epoch()) {
            reindex(
                    table,
                    Word.fixnumValue(epoch) < Identity.fullEpoch() ? 0 : Structures.getFixnum(table, FIRST_RECENT));
            Structures.setFixnum(table, EPOCH, Identity.epoch());
            settle(table, Word.fixnumValue(epoch));
        }
    }

    /** Notes which keys have settled, given the last epoch in which an entry can have been added. */
    private static void settle(long table, long lastEpoch) {
        if (lastEpoch < Identity.settledEpoch()) {
            Structures.setFixnum(table, FIRST_RECENT, entryLimit(table));
            startAging(table, lastEpoch);
        } else if (Structures.getFixnum(table, AGING_EPOCH) < Identity.settledEpoch()) {
            Structures.set(table, FIRST_RECENT, Structures.get(table, AGING_LIMIT));
            startAging(table, lastEpoch);
        }
    }

    private static void startAging(long table, long epoch) {
        Structures.setFixnum(table, AGING_LIMIT, entryLimit(table));
        Structures.setFixnum(table, AGING_EPOCH, epoch);
    }

    /** Indexes the entries from {@code first} on; from zero, in an emptied index. Entries keep their numbers. */
    private static void reindex(long table, long first) {
        if (first == 0) {
            HashIndex.clear(Structures.get(table, INDEX));
            Structures.setFixnum(table, PLACES_USED, 0);
        }
        int[] hashes = new int[Math.clamp(entryLimit(table) - first, 0, BATCH)];
        for (long entry = first; entry < entryLimit(table); entry++) {
            if (first != 0 && isIndexCrowded(table)) {
                reindex(table, 0);
                return;
            }
            int inBatch = (int) ((entry - first) % BATCH);
            if (inBatch == 0) {
                hashAhead(table, entry, hashes);
            }
            if (keyAt(table, entry) != ABSENT) {
                index(table, hashes[inBatch], entry);
            }
        }
    }

    private static void hashAhead(long table, long first, int[] hashes) {
        for (int i = 0; i < hashes.length && first + i < entryLimit(table); i++) {
            long key = keyAt(table, first + i);
            hashes[i] = key == ABSENT ? 0 : hash(table, key, false);
        }
        HashIndex.fetch(Structures.get(table, INDEX), hashes);
    }

    /** Moves the entries to a new vector, closing the gaps that removals left. */
    private static void rebuild(long table, long capacity) {
        Area area = Structures.areaOf(table);
        long entries = Vectors.make(ArrayType.Q, 2 * Math.min(capacity, Header.MAX_LENGTH), area);
        long index = HashIndex.make(capacity, area);
        long count = 0;
        for (long entry = 0; entry < entryLimit(table); entry++) {
            if (keyAt(table, entry) != ABSENT) {
                setEntry(entries, count++, keyAt(table, entry), valueAt(table, entry));
            }
        }
        Structures.set(table, ENTRIES, entries);
        Structures.set(table, INDEX, index);
        Structures.setFixnum(table, USED, count);
        Structures.setFixnum(table, FIRST_RECENT, 0);
        startAging(table, Identity.epoch());
        reindex(table, 0);
    }
}
