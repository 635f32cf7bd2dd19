package lispm.gc.lockfree;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import lispm.gc.space.SideTable;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Which addresses name one object. A structure, or a list cell, has an entry: the address to which it has been copied, or
 * else its serial number for hashing, if it has needed one. The first of a run of cells also says whether some processor
 * has undertaken to copy the run.
 */
final class Identities {
    static final long NOT_MOVED = 0;

    private static final SideTable ENTRIES = SideTable.of(Word.BYTES, Word.BYTES);
    private static final long MOVED = 1;
    private static final long CLAIMED = 2;
    private static final int NUMBER_SHIFT = 2;
    private static final AtomicLong LAST_NUMBER = new AtomicLong();

    private Identities() {}

    private static long entry(long object) {
        VarHandle.acquireFence();
        return Memory.get(ENTRIES.entry(object));
    }

    private static boolean replace(long object, long expected, long entry) {
        if (Mutators.SEVERAL) {
            return Memory.compareAndSet(ENTRIES.entry(object), expected, entry);
        }
        Memory.put(ENTRIES.entry(object), entry);
        return true;
    }

    /** The start of the structure that a word points into, or else its own address. */
    static long objectOf(long word) {
        long address = Word.address(word);
        return Type.pointsToCell(Word.type(word)) ? Zone.regionOf(address).objectStart(word) : address;
    }

    static long copyOf(long object) {
        long entry = entry(object);
        return (entry & MOVED) != 0 ? entry - MOVED : NOT_MOVED;
    }

    private static long latest(long object) {
        long address = object;
        while (!Pages.isFixed(address) && copyOf(address) != NOT_MOVED) {
            address = copyOf(address);
        }
        return address;
    }

    /** The newest address of what a word points at. */
    static long resolve(long word) {
        if (!Pages.pointsToOld(word)) {
            return word;
        }
        long object = objectOf(word);
        return Word.withAddress(word, latest(object) + Word.address(word) - object);
    }

    static boolean areSame(long a, long b) {
        if (a == b || Word.type(a) != Word.type(b) || !Word.isPointer(a)) {
            return a == b;
        }
        // The object may move between the two looks, which would make one address seem to be two.
        for (long first = resolve(a); first != resolve(b); first = resolve(a)) {
            if (first == resolve(a)) {
                return false;
            }
        }
        return true;
    }

    /** A pointer into a structure is known by the structure's number and its own offset. */
    static long numberOf(long word) {
        if (!Word.isPointer(word) || Pages.isFixed(Word.address(word))) {
            return word;
        }
        long object = objectOf(word);
        long offset = Word.address(word) - object;
        for (long address = latest(object); !Pages.isFixed(address); address = latest(address)) {
            long entry = entry(address);
            if ((entry & MOVED) == 0 && entry >>> NUMBER_SHIFT != 0) {
                return Long.rotateLeft(offset, Integer.SIZE) + (entry >>> NUMBER_SHIFT);
            }
            if ((entry & MOVED) == 0) {
                replace(address, entry, entry | LAST_NUMBER.incrementAndGet() << NUMBER_SHIFT);
            }
        }
        return Word.withAddress(word, latest(object) + offset);
    }

    /** True for only one of the processors that ask. */
    static boolean claim(long object) {
        for (long entry = entry(object); (entry & (MOVED | CLAIMED)) == 0; entry = entry(object)) {
            if (replace(object, entry, entry | CLAIMED)) {
                return true;
            }
        }
        return false;
    }

    /** Makes a finished copy known, with the number of the original. */
    static void forward(long object, long copy) {
        long entry;
        do {
            entry = entry(object);
            if (entry >>> NUMBER_SHIFT != 0) {
                Memory.put(ENTRIES.entry(copy), entry & ~CLAIMED);
            }
        } while (!replace(object, entry, copy + MOVED));
    }

    /** For a structure that the program has replaced. If the replacement is hashed otherwise, tables must be told. */
    static void merge(long object, long replacement) {
        long entry;
        do {
            entry = entry(object);
            long number = entry & ~CLAIMED;
            if (number != 0
                    && (Pages.isFixed(replacement) || entry(replacement) != 0 || !replace(replacement, 0, number))) {
                Identity.noteMoves(true);
            }
        } while (!replace(object, entry, replacement + MOVED));
    }

    static void clear(Region region) {
        Pages.clearWords(ENTRIES, region);
    }
}
