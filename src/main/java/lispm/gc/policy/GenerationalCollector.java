package lispm.gc.policy;

import java.util.List;
import lispm.gc.GcOptions;
import lispm.gc.barrier.Barrier;
import lispm.gc.barrier.RememberedSet;
import lispm.gc.barrier.StoreFilter;
import lispm.gc.copy.Evacuator;
import lispm.gc.copy.ThriftyEvacuator;
import lispm.gc.space.PagesAhead;
import lispm.gc.space.Space;
import lispm.gc.stats.Counter;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Two generations, under any of Hosking and Moss's barriers. A minor collection summarises what the barrier saw into a
 * remembered set, and promotes whatever survives in the nursery. A major one flips everything, once the old generation
 * has doubled. The nursery grows while much survives, which gives objects longer to die.
 */
public final class GenerationalCollector extends CopyingCollector {
    private static final long SMALLEST_NURSERY = 16L << 20;
    private static final long LARGEST_NURSERY = 64L << 20;
    private static final int REGIONS_PER_NURSERY = 32;

    // The nursery doubles if more than one part in so many survives, and halves if less than one in so many does.
    private static final int GROWING_SURVIVAL = 16;
    private static final int SHRINKING_SURVIVAL = 256;

    private final Space nursery = new Space(Zone.NURSERY);
    private final RememberedSet remembered = new RememberedSet();
    private final Barrier barrier;
    private long nurseryBytes;

    public GenerationalCollector(GcOptions options) {
        super(options);
        barrier = options.collector().barrier().create(new StoreFilter(remembered));
        if (barrier.seesStores()) {
            PagesAhead.enable();
        }
        nurseryBytes = nurseryBytes(SMALLEST_NURSERY);
    }

    @Override
    public Barrier barrier() {
        return barrier;
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return nursery;
    }

    @Override
    public long largestRegionBytes() {
        return Math.min(nurseryBytes, SMALLEST_NURSERY) / REGIONS_PER_NURSERY;
    }

    @Override
    protected long wantedAllowance() {
        return nurseryBytes;
    }

    @Override
    protected void reclaim(boolean everything) {
        boolean major = isFullCollectionWanted(everything);
        if (!major) {
            promote();
        }
        if (major || isFlipDue()) {
            flip(nursery);
            vacate(nursery, 2 * nurseryBytes);
        }
    }

    private void promote() {
        barrier.harvest(oldSpans(), this::summarise);
        statistics.set(Counter.REMEMBERED, remembered.size());
        Evacuator evacuator = new ThriftyEvacuator(false);
        evacuator.condemn(nursery.span(), old);
        remembered.scan(evacuator);
        remembered.clear();
        long words = evacuator.finish();
        statistics.noteCollection(words);
        statistics.add(Counter.WORDS_PROMOTED, words);
        Identity.noteMoves(false);
        resize(words * Word.BYTES);
        vacate(nursery, 2 * nurseryBytes);
        arm();
    }

    private void summarise(long start, long end) {
        statistics.add(Counter.OLD_WORDS_SCANNED, (end - start) / Word.BYTES);
        for (long slot = start; slot < end; slot += Word.BYTES) {
            if (Zone.NURSERY.contains(Word.address(Memory.get(slot)))) {
                remembered.add(slot);
            }
        }
    }

    private void resize(long survivingBytes) {
        if (survivingBytes > nurseryBytes / GROWING_SURVIVAL) {
            nurseryBytes = Math.min(2 * nurseryBytes, nurseryBytes(LARGEST_NURSERY));
        } else if (survivingBytes < nurseryBytes / SHRINKING_SURVIVAL) {
            nurseryBytes = Math.max(nurseryBytes / 2, nurseryBytes(SMALLEST_NURSERY));
        }
    }

    @Override
    protected List<NamedSpace> spaces() {
        return List.of(new NamedSpace("old", old.space().span()), new NamedSpace("nursery", nursery.span()));
    }
}
