package lispm.gc.copy;

import java.util.ArrayDeque;
import lispm.gc.copy.CopySpace.Lane;
import lispm.gc.copy.CopySpace.Range;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * One cycle of copying that is done in steps, while the program runs. Making one is the flip, which moves only the
 * words that Java holds. Stacks, static storage and the copies are all scanned later, and until then the read barrier
 * must {@link #transport} whatever is read from them.
 */
public final class Scavenger extends Evacuator {
    /** A longer list is copied in runs of this size, each of which costs one word more. */
    private static final long RUN_BYTES = 256 * Word.BYTES;

    private static final long PIECE_BYTES = 256 * Word.BYTES;

    /** A stack that holds no old pointers from {@code scanned} up. What is pushed after the flip holds none. */
    private static final class StackScan {
        final Roots.Stack stack;
        long scanned;

        StackScan(Roots.Stack stack) {
            this.stack = stack;
            this.scanned = stack.top();
        }
    }

    private final CopySpace copies;
    private final LargeArrays arrays;
    private final HashLinks links;
    private final ArrayDeque<StackScan> stacks = new ArrayDeque<>();
    private final ArrayDeque<Range> staticRanges = new ArrayDeque<>();

    // The range that is being scanned.
    private long next;
    private long end;

    private long scannedWords;
    private long pieceWords;

    public Scavenger(Span from, CopySpace copies, Space largeCopies, LargeArrays arrays, HashLinks links) {
        super(true);
        this.copies = copies;
        this.arrays = arrays;
        this.links = links;
        arrays.startCycle(largeCopies);
        condemn(from, copies);
        for (Region region : Zone.STATIC.regions()) {
            if (region.kind() != Region.Kind.RAW) {
                staticRanges.add(new Range(region.start(), region.top()));
            }
        }
        Roots.traceDirect(this);
        copies.publish();
    }

    /** The word that the program may see in place of any other. */
    public long transport(long word) {
        long moved = trace(word);
        copies.publish();
        return moved;
    }

    public long movedWords() {
        return copiedWords() + pieceWords;
    }

    /** Words moved and words scanned, together. */
    public long work() {
        return movedWords() + scannedWords;
    }

    /** Does about so much more {@link #work}, at a safepoint, and says whether the cycle is complete. */
    public boolean step(long amount) {
        long goal = work() + amount;
        boolean more = true;
        while (more && work() < goal) {
            more = scanRange(goal) || findRange() || Roots.traceDependents(this);
        }
        copies.publish();
        if (!more) {
            Roots.sweep(this);
            pardon();
        }
        return !more;
    }

    private boolean scanRange(long goal) {
        long start = next;
        long slot = start;
        long allowed = goal - scannedWords - pieceWords;
        while (slot < end && copiedWords() + (slot - start) / Word.BYTES < allowed) {
            traceSlot(slot);
            slot += Word.BYTES;
        }
        scannedWords += (slot - start) / Word.BYTES;
        next = slot;
        return slot > start;
    }

    /** Stacks go first, from the top, and a word at a time, since the program may pop them between steps. */
    private boolean findRange() {
        if (!stacks.isEmpty()) {
            scanStackWord(stacks.element());
            return true;
        }
        Range range = copies.takeUnscanned();
        Region array = arrays.current();
        if (range == null && array != null) {
            range = arrays.copyPiece(PIECE_BYTES);
            pieceWords += (range.end() - range.start()) / Word.BYTES;
            if (array.kind() == Region.Kind.RAW) {
                return true;
            }
        }
        range = range != null ? range : staticRanges.poll();
        if (range != null) {
            next = range.start();
            end = range.end();
        }
        return range != null;
    }

    private void scanStackWord(StackScan scan) {
        scan.scanned = Math.min(scan.scanned, scan.stack.top()) - Word.BYTES;
        scannedWords++;
        if (scan.scanned < scan.stack.base()) {
            stacks.remove();
        } else {
            traceSlot(scan.scanned);
        }
    }

    @Override
    public void traceStack(Roots.Stack stack) {
        stacks.add(new StackScan(stack));
    }

    @Override
    long longestRunBytes() {
        return RUN_BYTES;
    }

    @Override
    long copyStructure(long from, long bytes, Lane lane) {
        return bytes < LargeArrays.LEAST_BYTES ? super.copyStructure(from, bytes, lane) : arrays.reserve(from, bytes);
    }

    @Override
    void noteMove(long from, long to) {
        links.noteMove(from, to);
    }
}
