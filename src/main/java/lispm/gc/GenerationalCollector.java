package lispm.gc;

import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Two generations. A minor collection promotes whatever survives in the nursery, finding old-to-young pointers in a
 * remembered set. A major one flips everything, once the old generation has doubled.
 */
final class GenerationalCollector extends CopyingCollector {
    private static final long NURSERY_BYTES = 16L << 20;
    private static final int MAJOR_INTERVAL_UNDER_STRESS = 8;

    private final RememberedSet remembered = new RememberedSet();
    private final long nurseryBytes;
    private long majorThreshold;

    GenerationalCollector(GcOptions options) {
        super(options);
        nurseryBytes = Math.min(NURSERY_BYTES, options.heapBytes() / 16);
    }

    @Override
    public Needs needs() {
        return Needs.WRITE_BARRIER;
    }

    /** A fixnum that looks like a young address is remembered too, which is harmless and saves a test. */
    @Override
    public void store(long slot, long word) {
        Memory.put(slot, word);
        if (word >>> Zone.SHIFT + Word.TAG_BITS == Zone.NURSERY_NUMBER && slot >>> Zone.SHIFT != Zone.NURSERY_NUMBER) {
            remembered.add(slot);
        }
    }

    @Override
    protected Zone allocationZone() {
        return Zone.NURSERY;
    }

    @Override
    protected long nextAllowance() {
        return nurseryBytes;
    }

    @Override
    public void start() {
        majorThreshold = growth();
        super.start();
    }

    @Override
    protected void reclaim(boolean everything) {
        boolean major =
                everything || (options.isStressed() && statistics.collections() % MAJOR_INTERVAL_UNDER_STRESS == 0);
        if (!major) {
            promote();
        }
        if (major || survivors.zone().usedBytes() > majorThreshold || capacity() - usedBytes() < margin()) {
            remembered.clear();
            flip();
            vacate(Zone.NURSERY, 2 * nurseryBytes);
            majorThreshold = survivors.zone().usedBytes() + growth();
        }
    }

    private void promote() {
        Evacuator evacuator = new Evacuator(survivors, false, Zone.NURSERY);
        remembered.trace(evacuator);
        remembered.clear();
        statistics.noteCollection(evacuator.finish());
        Identity.noteMoves(false);
        vacate(Zone.NURSERY, 2 * nurseryBytes);
    }
}
