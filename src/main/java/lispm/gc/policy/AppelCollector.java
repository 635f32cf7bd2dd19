package lispm.gc.policy;

import java.util.List;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.gc.Setting;
import lispm.gc.barrier.Barrier;
import lispm.gc.barrier.StoreBuffer;
import lispm.gc.copy.BlockMove;
import lispm.gc.copy.CopySpace;
import lispm.gc.copy.Evacuator;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.gc.stats.Counter;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Appel's simple generational collector. One range holds the old generation, a reserve and the nursery, in that order,
 * and each minor collection splits what is free in half again.
 *
 * <p>When the old generation passes the middle, a major collection copies it beyond the newest survivors, which stay
 * where they are, and slides both down. The range then grows to a fixed multiple of the live data.
 */
public final class AppelCollector extends BasicCollector {
    private static final double USUAL_RATIO = 5;
    private static final long SMALLEST_RANGE = 32L << 20;

    private final Space old = new Space(Zone.EVEN);
    private final Barrier storeList = new StoreBuffer(this::pointsIntoNursery);
    private final double ratio;
    private CopySpace survivors = new CopySpace(old);
    private Space nursery = new Space(Zone.NURSERY);
    private long rangeBytes;

    public AppelCollector(GcOptions options) {
        super(options);
        ratio = options.collector().number(Setting.RATIO, USUAL_RATIO);
    }

    @Override
    public Barrier barrier() {
        return storeList;
    }

    private boolean pointsIntoNursery(long slot) {
        return slot < nursery.base() && nursery.contains(Word.address(Memory.get(slot)));
    }

    @Override
    protected void adoptWorld(long end) {
        old.setFrontier(end);
        resize();
        splitFreeSpace();
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return nursery;
    }

    /** The nursery needs no reserve but the one below it, and static objects need none at all. */
    @Override
    protected long room() {
        return (largestRange() - old.bytes()) / 2 - nursery.bytes();
    }

    @Override
    protected boolean isNearlyFull() {
        return old.bytes() > largestRange() / 2;
    }

    private long largestRange() {
        return options.heapBytes() - Zone.STATIC.usedBytes();
    }

    @Override
    protected long wantedAllowance() {
        return Math.max(GRACE_BYTES, old.base() + rangeBytes - nursery.base());
    }

    @Override
    protected void reclaim(boolean everything) {
        boolean major = isFullCollectionWanted(everything);
        long newest = old.frontier();
        Evacuator evacuator = new Evacuator(false);
        evacuator.condemn(nursery.span(), survivors);
        storeList.harvest(List.of(), evacuator);
        long words = evacuator.finish();
        statistics.noteCollection(words);
        statistics.add(Counter.WORDS_PROMOTED, words);
        Identity.noteMoves(false);
        vacate(nursery, Zone.SPAN);
        if (major || old.bytes() > rangeBytes / 2) {
            collectOld(everything ? old.frontier() : newest);
            // Garbage among the newest survivors must not make the heap seem full.
            if (!everything && isNearlyFull()) {
                collectOld(old.frontier());
            }
        }
        splitFreeSpace();
    }

    /** Copies what is live below an address to the reserve, with what is above it as roots, and slides it all down. */
    private void collectOld(long newest) {
        beginFullCollection();
        storeList.disarm(List.of());
        Span older = new Span(old.base(), newest);
        Span kept = new Span(newest, old.frontier());
        Evacuator evacuator = new Evacuator(true);
        evacuator.condemn(older, new CopySpace(old));
        kept.scan(evacuator);
        staticSpan().scan(evacuator);
        statistics.noteCollection(evacuator.finish());
        Space.vacate(older, Zone.SPAN, options.isStressed());

        long highest = Math.max(old.frontier(), old.base() + rangeBytes);
        old.setFrontier(BlockMove.toBase(new Span(newest, old.frontier())));
        survivors = new CopySpace(old);
        Identity.noteMoves(true);
        resize();
        long end = Math.max(old.frontier(), old.base() + rangeBytes);
        Space.vacate(new Span(end, Math.max(end, highest)), 0, false);
    }

    private void resize() {
        long wanted = ratio == 0 ? Long.MAX_VALUE : Math.max(SMALLEST_RANGE, (long) (ratio * (double) old.bytes()));
        rangeBytes = Math.min(wanted, largestRange()) & -Zone.PAGE_BYTES;
    }

    private void splitFreeSpace() {
        nursery = new Space(old.frontier() + Zone.wholePages(Math.max(0, rangeBytes - old.bytes()) / 2));
    }

    @Override
    protected List<NamedSpace> spaces() {
        return List.of(new NamedSpace("old", old.span()), new NamedSpace("nursery", nursery.span()));
    }
}
