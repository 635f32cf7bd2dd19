package lispm.data;

import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Memory;

/**
 * The index of one of the {@link HashTables}: a raw vector of places, open-addressed. A place holds an entry's number plus
 * one, and above that as much of its hash as fits in 32 bits, since a lookup's cost is mostly its misses in the cache.
 */
final class HashIndex {
    static final long VACANT = 0;

    /** A place is half a word. */
    private static final int PLACE_WIDTH = Header.WORD_WIDE - 1;

    private HashIndex() {}

    static long make(long capacity, Area area) {
        return Vectors.make(ArrayType.FLOAT, Long.highestOneBit(2 * capacity - 1), area);
    }

    /** One less than the number of places, and so also the bits of a place that number its entry. */
    static long mask(long index) {
        return 2 * Vectors.length(index) - 1;
    }

    static long get(long index, long place) {
        return Vectors.bits(index, PLACE_WIDTH, place);
    }

    /** What a place holds of a hash. */
    static long tag(int hash, long mask) {
        return Integer.toUnsignedLong(hash) & ~mask;
    }

    /** Says whether that took a new place. */
    static boolean add(long index, int hash, long entry) {
        long mask = mask(index);
        long bits = tag(hash, mask) | entry + 1;
        long place = hash & mask;
        for (long found = get(index, place); found != VACANT; found = get(index, place)) {
            if (found == bits) {
                return false;
            }
            place = place + 1 & mask;
        }
        Vectors.setBits(index, PLACE_WIDTH, place, bits);
        return true;
    }

    static boolean isCrowded(long index, long placesUsed) {
        return 4 * placesUsed >= 3 * (mask(index) + 1);
    }

    static void clear(long index) {
        for (long word = Vectors.length(index) - 1; word >= 0; word--) {
            Heap.storeRaw(Structures.slotAddress(index, word), VACANT);
        }
    }

    /** Reads the places of some hashes in a loop so short that the cache misses overlap. */
    static void fetch(long index, int[] hashes) {
        long mask = mask(index);
        long bits = 0;
        for (int hash : hashes) {
            bits ^= get(index, hash & mask);
        }
        Memory.keepLoads(bits);
    }
}
