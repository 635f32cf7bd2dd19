package lispm.gc.lockfree;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Version chains. Each word has a link beside it, which may lead to a newer version of that word; the last in the chain
 * is current. A store, or a move, writes a new version and links it on with a compare-and-swap, so a processor that
 * stops anywhere holds up no other.
 *
 * <p>The owner of a current version in tospace updates it in place instead. It first turns the link to a new sequence
 * number, which fails any link that was about to be made. Until the word is written, the number either names the
 * processor, whose pending value anyone can read, or else is a lock. Each processor passes its own number.
 */
public final class Versions {
    /** The memory in which the chains lie. Addresses are multiples of eight, and links are zero at first. */
    public interface Storage {
        long word(long address);

        void setWord(long address, long word);

        long link(long address);

        boolean replaceLink(long address, long expected, long link);

        /** Whether an address is in a processor's tospace. Only that processor can change the answer. */
        boolean isOwnedBy(int processor, long address);

        /** The address of a word in the calling processor's tospace. */
        long newVersion(int processor);

        /** Hears of an address before any but its owner looks at its link with a view to changing it. */
        void expectVersions(long address);

        /** Hears of a word both before and after it is overwritten, and of the word that replaces it. */
        void witness(long word);
    }

    // The low bits of a link that is not an address. Above them are the processor, and then the sequence number.
    private static final int STATE_MASK = 7;
    private static final int SETTLED = 1;
    private static final int PENDING = 2;
    private static final int LOCKED = 3;
    private static final int PROCESSOR_SHIFT = 3;
    private static final int PROCESSOR_MASK = 0xFF;
    private static final int SEQUENCE_SHIFT = 11;

    /** Keeps each processor's entries on a cache line of their own. */
    private static final int SPACING = 16;

    private final Storage storage;
    private final boolean locks;
    private final AtomicLongArray pendingWords;
    private final long[] sequences;

    public Versions(Storage storage, int processors, boolean locks) {
        this.storage = storage;
        this.locks = locks;
        pendingWords = new AtomicLongArray(processors * SPACING);
        sequences = new long[processors * SPACING];
    }

    static boolean isAddress(long link) {
        return link != 0 && (link & STATE_MASK) == 0;
    }

    public long fetch(long slot) {
        long address = slot;
        while (true) {
            long link = storage.link(address);
            if (isAddress(link)) {
                address = link;
            } else if ((link & STATE_MASK) != LOCKED) {
                long word = wordAt(address, link);
                if ((link & STATE_MASK) != PENDING || storage.link(address) == link) {
                    return word;
                }
            }
        }
    }

    /** It is right only if the link is still the same afterwards. */
    private long wordAt(long address, long link) {
        return (link & STATE_MASK) == PENDING
                ? pendingWords.get(((int) link >>> PROCESSOR_SHIFT & PROCESSOR_MASK) * SPACING)
                : storage.word(address);
    }

    public void store(int processor, long slot, long word) {
        update(processor, slot, false, 0, word);
    }

    public boolean compareAndSet(int processor, long slot, long expected, long word) {
        return update(processor, slot, true, expected, word);
    }

    private boolean update(int processor, long slot, boolean conditional, long expected, long word) {
        long version = 0;
        for (long address = slot; ; address = current(address)) {
            boolean inPlace = storage.isOwnedBy(processor, address);
            if (!inPlace) {
                storage.expectVersions(address);
            }
            long link = storage.link(address);
            if (isAddress(link) || (link & STATE_MASK) == LOCKED) {
                continue;
            }
            long old = wordAt(address, link);
            if (conditional && old != expected) {
                if (storage.link(address) == link) {
                    return false;
                }
                continue;
            }
            storage.witness(old);
            if (!inPlace) {
                version = version != 0 ? version : storage.newVersion(processor);
                storage.setWord(version, word);
            }
            if (inPlace ? updateInPlace(processor, address, link, word) : storage.replaceLink(address, link, version)) {
                storage.witness(old);
                storage.witness(word);
                return true;
            }
        }
    }

    private boolean updateInPlace(int processor, long address, long link, long word) {
        long stamp = ++sequences[processor * SPACING] << SEQUENCE_SHIFT | (long) processor << PROCESSOR_SHIFT;
        long busy = stamp | (locks ? LOCKED : PENDING);
        pendingWords.setRelease(processor * SPACING, word);
        if (!storage.replaceLink(address, link, busy)) {
            return false;
        }
        storage.setWord(address, word);
        // This fails only if a newer version has been linked on, which took the pending word into account.
        storage.replaceLink(address, busy, stamp | SETTLED);
        return true;
    }

    /** Makes a word that nobody else can reach yet the current version of a slot. */
    public void move(long slot, long version) {
        for (long address = slot; ; address = current(address)) {
            storage.expectVersions(address);
            long link = storage.link(address);
            if (!isAddress(link) && (link & STATE_MASK) != LOCKED) {
                storage.setWord(version, wordAt(address, link));
                if (storage.replaceLink(address, link, version)) {
                    return;
                }
            }
        }
    }

    long current(long slot) {
        long address = slot;
        for (long link = storage.link(address); isAddress(link); link = storage.link(address)) {
            address = link;
        }
        return address;
    }

    /** Links a slot straight to its current version. */
    public void shorten(long slot) {
        long first = storage.link(slot);
        if (isAddress(first)) {
            long last = current(first);
            if (last != first) {
                storage.replaceLink(slot, first, last);
            }
        }
    }
}
