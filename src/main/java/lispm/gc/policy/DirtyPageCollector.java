package lispm.gc.policy;

import java.util.List;
import lispm.gc.GcOptions;
import lispm.gc.Setting;
import lispm.gc.barrier.Barrier;
import lispm.gc.copy.CopySpace;
import lispm.gc.copy.Evacuator;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.gc.stats.Counter;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Shaw's collector, which finds the roots of young objects by the kernel's dirty bits. They are cleared before the
 * roots are updated, so the pages that still point to young objects are dirty again next time.
 *
 * <p>Every collection copies the new heap and the aging heap. The new heap becomes the aging one every N collections,
 * and the last copy of that is laid at the end of the stable heap, whose boundary moves over it. So an object is stable
 * after N to 2N - 1 collections, with no count of its own.
 */
public final class DirtyPageCollector extends CopyingCollector {
    private static final long USUAL_NURSERY = 16L << 20;
    private static final int USUAL_AGE = 2;

    private final Barrier barrier;
    private final long nurseryBytes;
    private final int age;

    private Space young = quarter(0);
    private Space nextYoung = quarter(1);
    private Space aging = quarter(2);
    private Space nextAging = quarter(3);

    /** Collections since the aging heap was last empty. */
    private int phase;

    private long agingBornBefore;
    private long settledBefore;

    public DirtyPageCollector(GcOptions options) {
        super(options);
        barrier = options.collector().barrier().create();
        nurseryBytes = nurseryBytes(USUAL_NURSERY);
        age = (int) options.collector().whole(Setting.AGE, USUAL_AGE);
    }

    private static Space quarter(int number) {
        return new Space(Zone.NURSERY.base() + number * Zone.SPAN / 4);
    }

    @Override
    public Barrier barrier() {
        return barrier;
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return young;
    }

    @Override
    protected long wantedAllowance() {
        return nurseryBytes;
    }

    @Override
    protected void reclaim(boolean everything) {
        boolean full = isFullCollectionWanted(everything);
        if (!full) {
            collectYoung();
        }
        if (full || isFlipDue()) {
            flip(young, aging);
            vacate(young, 2 * nurseryBytes);
            vacate(aging, 0);
            phase = 0;
            settledBefore = Identity.epoch();
        }
    }

    private void collectYoung() {
        List<Span> base = oldSpans();
        long boundary = old.space().frontier();
        boolean stabilises = phase == age - 1;
        CopySpace aged = new CopySpace(stabilises ? old.space() : nextAging);
        Evacuator evacuator = new Evacuator(false);
        evacuator.condemn(young.span(), phase == 0 ? aged : new CopySpace(nextYoung));
        evacuator.condemn(aging.span(), aged);
        barrier.harvest(base, (start, end) -> {
            statistics.add(Counter.OLD_WORDS_SCANNED, (end - start) / Word.BYTES);
            evacuator.scan(start, end);
            keepDirty(start, end);
        });
        statistics.noteCollection(evacuator.finish());
        noteStable(new Span(boundary, old.space().frontier()));

        agingBornBefore = phase == 0 ? Identity.epoch() + 1 : agingBornBefore;
        settledBefore = stabilises ? agingBornBefore : settledBefore;
        Identity.noteMoves(false, settledBefore);
        phase = stabilises ? 0 : phase + 1;
        exchangeSpaces();
    }

    /** The kernel sees the collector's own writes, but a map kept in software has to be told. */
    private void keepDirty(long start, long end) {
        for (long slot = start; barrier.seesStores() && slot < end; slot += Word.BYTES) {
            if (Zone.NURSERY.contains(Word.address(Memory.get(slot)))) {
                barrier.store(slot, Memory.get(slot));
            }
        }
    }

    private void noteStable(Span promoted) {
        for (Region region : promoted.regions()) {
            statistics.add(Counter.WORDS_PROMOTED, (region.top() - region.start()) / Word.BYTES);
        }
        if (barrier.seesStores()) {
            promoted.scan(this::keepDirty);
        }
    }

    private void exchangeSpaces() {
        Space emptyYoung = young;
        Space emptyAging = aging;
        young = nextYoung;
        aging = nextAging;
        nextYoung = emptyYoung;
        nextAging = emptyAging;
        vacate(emptyYoung, 2 * nurseryBytes);
        vacate(emptyAging, nurseryBytes);
    }

    @Override
    protected List<NamedSpace> spaces() {
        return List.of(
                new NamedSpace("stable", old.space().span()),
                new NamedSpace("aging", aging.span()),
                new NamedSpace("new", young.span()));
    }
}
