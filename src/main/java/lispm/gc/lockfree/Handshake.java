package lispm.gc.lockfree;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * How an owner of fromspaces learns, without waiting for anyone, that they are garbage. It begins a round by turning its
 * bit over. Every processor reads the owners' bits before it scans and copies them to its own afterwards, so the round is
 * over when they all agree. It was clean if nobody flipped, or met a pointer into a fromspace, meanwhile.
 *
 * <p>Each processor passes its own number.
 */
public final class Handshake {
    /** What an owner finds when it looks at its round. */
    public enum Outcome {
        /** It has no round, or some processor has yet to scan. */
        NONE,
        /** Another round has begun. */
        DIRTY,
        /** Nothing can reach the fromspaces that it has. */
        CLEAN
    }

    private final int count;
    private final AtomicIntegerArray ownerBits;
    private final AtomicIntegerArray scannerBits;
    private final AtomicIntegerArray dirty;
    private final AtomicIntegerArray joined;
    private final AtomicIntegerArray open;

    public Handshake(int count) {
        this.count = count;
        ownerBits = new AtomicIntegerArray(count);
        scannerBits = new AtomicIntegerArray(count * count);
        dirty = new AtomicIntegerArray(count);
        joined = new AtomicIntegerArray(count);
        open = new AtomicIntegerArray(count);
    }

    /** Makes rounds wait for a processor from now on. It must hold no words yet, and must scan if it is asked to. */
    public void join(int scanner) {
        joined.set(scanner, 1);
        spoilRounds();
    }

    /** For an owner that has just made its tospace a fromspace. */
    public void flip(int owner) {
        if (!isOpen(owner)) {
            beginRound(owner);
        }
        spoilRounds();
    }

    /** Any fromspace may lead to any other, so a pointer into one spoils everyone's round. */
    public void spoilRounds() {
        for (int owner = 0; owner < count; owner++) {
            if (dirty.get(owner) == 0) {
                dirty.set(owner, 1);
            }
        }
    }

    private void beginRound(int owner) {
        open.set(owner, 1);
        dirty.set(owner, 0);
        ownerBits.set(owner, ownerBits.get(owner) ^ 1);
    }

    public boolean isOpen(int owner) {
        return open.get(owner) != 0;
    }

    /** Whether some round is waiting for a processor. */
    public boolean awaitsScanBy(int scanner) {
        for (int owner = 0; owner < count; owner++) {
            if (awaits(owner, scanner)) {
                return true;
            }
        }
        return false;
    }

    private boolean awaits(int owner, int scanner) {
        return joined.get(scanner) != 0 && scannerBits.get(scanner * count + owner) != ownerBits.get(owner);
    }

    /** Returns what to give to {@link #endScan}. */
    public int[] beginScan() {
        int[] seen = new int[count];
        for (int owner = 0; owner < count; owner++) {
            seen[owner] = ownerBits.get(owner);
        }
        return seen;
    }

    public void endScan(int scanner, int[] seen, boolean wasClean) {
        if (!wasClean) {
            spoilRounds();
        }
        for (int owner = 0; owner < count; owner++) {
            scannerBits.set(scanner * count + owner, seen[owner]);
        }
    }

    /** Ends an owner's round, if everyone has scanned. */
    public Outcome conclude(int owner) {
        if (!isOpen(owner)) {
            return Outcome.NONE;
        }
        for (int scanner = 0; scanner < count; scanner++) {
            if (awaits(owner, scanner)) {
                return Outcome.NONE;
            }
        }
        if (dirty.get(owner) != 0) {
            beginRound(owner);
            return Outcome.DIRTY;
        }
        open.set(owner, 0);
        return Outcome.CLEAN;
    }
}
