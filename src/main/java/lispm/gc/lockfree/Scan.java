package lispm.gc.lockfree;

import java.lang.invoke.VarHandle;
import java.util.List;
import lispm.gc.copy.CopySpace;
import lispm.gc.space.ListRuns;
import lispm.gc.space.Scanner;
import lispm.gc.space.Span;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * One processor's look at its own roots and tospace, while the others run. It copies whatever it finds in anyone's
 * fromspace into its own tospace. If another processor is copying that already, it leaves the pointer for a later scan.
 *
 * <p>A run of cdr-coded cells is copied whole and as it is, so that a word means the same at both its addresses. The
 * words of a fromspace are never written again, so all processors agree on where a run begins and ends.
 */
final class Scan implements Tracer, Scanner {
    private final VersionedHeap heap;
    private final CopySpace copies;
    private final Stall stall;
    private final boolean coversAll;
    private boolean clean = true;
    private long copiedBytes;

    /** @param coversAll whether the other processors have stopped, or there are none */
    Scan(VersionedHeap heap, CopySpace copies, Stall stall, boolean coversAll) {
        this.heap = heap;
        this.copies = copies;
        this.stall = stall;
        this.coversAll = coversAll;
    }

    boolean isClean() {
        return clean;
    }

    long copiedWords() {
        return copiedBytes / Word.BYTES;
    }

    /** The regions must be those that were there before the scan began; it finds its own copies. */
    void scanAll(List<Region> tospace) {
        if (covers(Mutators.FIRST)) {
            scanFixedStorage();
        }
        for (Region region : tospace) {
            scanRegion(region);
        }
        Roots.traceDirect(this);
        do {
            run();
        } while (Roots.traceDependents(this));
        Roots.sweep(coversAll ? this : new Sweep(_ -> false));
    }

    /** A static raw structure can be forwarded only to another. */
    private void scanFixedStorage() {
        for (Region region : Zone.STATIC.regions()) {
            if (region.kind() != Region.Kind.RAW) {
                scan(region.start(), region.top());
            }
        }
        Span.of(Zone.EVEN).scan(this);
    }

    private void scanRegion(Region region) {
        if (region.kind() != Region.Kind.RAW) {
            scan(region.start(), region.top());
            return;
        }
        for (long slot = region.start(); Mutators.SEVERAL && slot < region.top(); slot += Word.BYTES) {
            renewChain(slot);
        }
        for (long header = region.start(); header < region.top(); header += region.wordsAt(header) * Word.BYTES) {
            if (Word.type(heap.load(header)) == Type.HEADER_FORWARD) {
                scan(header, header + Word.BYTES);
            }
        }
    }

    void run() {
        boolean progress = true;
        while (progress) {
            progress = copies.scanSome(this);
            copies.publish();
        }
    }

    @Override
    public void scan(long start, long end) {
        for (long slot = start; slot < end; slot += Word.BYTES) {
            if (Mutators.SEVERAL && renewChain(slot)) {
                scanVersioned(slot);
                continue;
            }
            long word = Memory.get(slot);
            long traced = trace(word);
            if (traced != word && Pages.isFixed(slot)) {
                Memory.compareAndSet(slot, word, traced);
            } else if (traced != word) {
                // Only the owner writes here, and both words mean the same to anyone who is about to replace them.
                VarHandle.releaseFence();
                Memory.put(slot, traced);
            }
        }
    }

    /** Takes a slot's chain out of every fromspace, and says whether it has one. */
    private boolean renewChain(long slot) {
        if (Pages.isFixed(slot) || !Pages.mayHaveVersions(slot) || !Versions.isAddress(heap.link(slot))) {
            return false;
        }
        if (heap.passesThroughFromspace(slot)) {
            clean = false;
            heap.versions.move(slot, newVersion());
            heap.versions.shorten(slot);
        }
        return true;
    }

    /** The version is made here first, so that the update is in place and does not allocate as the program would. */
    private void scanVersioned(long slot) {
        long word = heap.versions.fetch(slot);
        long traced = trace(word);
        if (traced != word) {
            long version = newVersion();
            heap.versions.move(slot, version);
            if (Memory.get(version) == word) {
                Memory.put(version, traced);
            }
        }
    }

    private long newVersion() {
        long box = copies.take(Area.WORKING_STORAGE, Region.Kind.RAW, 2L * Word.BYTES);
        Memory.put(box, VersionedHeap.VERSION_HEADER);
        return box + Word.BYTES;
    }

    @Override
    public long trace(long word) {
        if (!Pages.pointsToOld(word)) {
            return word;
        }
        clean = false;
        long address = Word.address(word);
        long object = Identities.objectOf(word);
        if (object != address && Word.type(heap.load(object)) == Type.HEADER_FORWARD) {
            return trace(Word.withAddress(word, Word.address(heap.load(address))));
        }
        if (Identities.copyOf(object) == Identities.NOT_MOVED) {
            evacuate(object);
        }
        long copy = Identities.copyOf(object);
        return copy == Identities.NOT_MOVED ? word : trace(Word.withAddress(word, copy + address - object));
    }

    private void evacuate(long object) {
        Region region = Zone.regionOf(object);
        boolean inList = region.kind() == Region.Kind.LIST;
        long start = inList ? ListRuns.start(object, region.start()) : object;
        if (!Identities.claim(start)) {
            return;
        }
        long header = heap.load(start);
        if (!inList && Word.type(header) == Type.HEADER_FORWARD) {
            Identities.merge(start, Word.address(header));
            return;
        }
        long bytes = inList ? ListRuns.end(object) - start : Header.words(header) * Word.BYTES;
        long copy = copies.take(region.area(), region.kind(), bytes);
        copyWords(start, copy, bytes);
        if (Mutators.SEVERAL) {
            copies.publish();
        }
        // The last cell goes first, since whoever learns of one cell's copy can reach those of the cells after it.
        for (long offset = inList ? bytes - Word.BYTES : 0; offset >= 0; offset -= Word.BYTES) {
            Identities.forward(start + offset, copy + offset);
        }
        copiedBytes += bytes;
    }

    /** With one processor nobody can be using the old words, so they need no links. */
    private void copyWords(long from, long to, long bytes) {
        for (long offset = 0; offset < bytes; offset += Word.BYTES) {
            if (Mutators.SEVERAL) {
                heap.versions.move(from + offset, to + offset);
                stall.pass(from, offset, bytes);
            } else {
                Memory.put(to + offset, Memory.get(from + offset));
            }
        }
    }

    @Override
    public boolean isReached(long word) {
        return !Pages.pointsToOld(Identities.resolve(word));
    }

    @Override
    public boolean covers(Mutator mutator) {
        return coversAll || mutator == Mutator.current();
    }
}
