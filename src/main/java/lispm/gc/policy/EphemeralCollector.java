package lispm.gc.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lispm.gc.GcOptions;
import lispm.gc.Setting;
import lispm.gc.barrier.Barrier;
import lispm.gc.barrier.LevelRoots;
import lispm.gc.copy.CopySpace;
import lispm.gc.copy.Evacuator;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.gc.stats.Counter;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Identity;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Sobalvarro's lifetime-based collector. Objects pass through some ephemeral levels on their way to dynamic space. A
 * full level is emptied into the next, and only when all younger ones are empty.
 *
 * <p>The even levels lie together, oldest first, followed by an overflow pool, and so do the odd ones. A level that
 * receives too much runs on into its empty younger neighbours and the pool, and is emptied in its turn at once.
 */
public final class EphemeralCollector extends CopyingCollector implements LevelRoots.Levels {
    private static final long USUAL_LEVEL = 8L << 20;
    private static final long USUAL_LARGE = 1L << 20;
    private static final long USUAL_ENTRIES = 1L << 18;

    private static final class Level {
        final Space space;
        final long bytes;
        CopySpace copies;

        Level(long base, long bytes) {
            this.space = new Space(base);
            this.bytes = bytes;
            this.copies = new CopySpace(space);
        }
    }

    private final Level[] levels;
    private final long[] poolEnds = {Zone.NURSERY.base(), Zone.NURSERY.base() + Zone.SPAN / 2};
    private final LevelRoots roots;
    private final long largeBytes;
    private long settledBefore;

    public EphemeralCollector(GcOptions options) {
        super(options);
        double usual = (double) Math.min(USUAL_LEVEL, options.heapBytes() / 32);
        List<Double> sizes = options.collector().values(Setting.LEVELS, List.of(usual, usual, usual));
        levels = new Level[sizes.size()];
        for (int i = levels.length - 1; i >= 0; i--) {
            levels[i] = new Level(poolEnds[i % 2], Zone.wholePages(sizes.get(i).longValue()));
            poolEnds[i % 2] += levels[i].bytes;
        }
        // Each pool can take all that the levels of the other parity pass on, and what was allocated past a request.
        for (int i = 0; i < levels.length - 1; i++) {
            poolEnds[1 - i % 2] += levels[i].bytes + GRACE_BYTES;
        }
        largeBytes = options.collector().whole(Setting.LARGE, USUAL_LARGE);
        roots = LevelRoots.of(
                options.collector().barrier(), this, options.collector().whole(Setting.ENTRIES, USUAL_ENTRIES));
    }

    @Override
    public Barrier barrier() {
        return roots.barrier();
    }

    @Override
    public int count() {
        return levels.length;
    }

    @Override
    public int levelOf(long address) {
        int level = Zone.NURSERY.contains(address) ? 0 : levels.length;
        while (level < levels.length && !levels[level].space.contains(address)) {
            level++;
        }
        return level;
    }

    @Override
    public int levelOfTarget(long word) {
        return Word.isPointer(word) ? levelOf(Word.address(word)) : levels.length;
    }

    @Override
    public List<Span> olderThan(int level) {
        List<Span> spans = new ArrayList<>(super.oldSpans());
        for (int i = level + 1; i < levels.length; i++) {
            spans.add(levels[i].space.span());
        }
        return spans;
    }

    @Override
    protected List<Span> oldSpans() {
        return olderThan(0);
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return bytes >= largeBytes ? old.space() : levels[0].space;
    }

    @Override
    protected boolean isBornOld(Region region) {
        return !Zone.NURSERY.contains(region.start());
    }

    @Override
    protected long wantedAllowance() {
        return levels[0].bytes;
    }

    @Override
    protected void reclaim(boolean everything) {
        // Under stress no level would ever fill, so each is emptied half as often as the one before.
        int least = options.isStressed() ? Long.numberOfTrailingZeros(statistics.pauses()) : 0;
        boolean full = isFullCollectionWanted(everything);
        emptyLevels(everything ? levels.length : least);
        if (isNearlyFull()) {
            emptyLevels(levels.length);
        }
        if (full || isFlipDue()) {
            collectDynamic();
        }
        arm();
        statistics.set(Counter.REMEMBERED, roots.entries());
    }

    /** Empties the youngest level, and each next one that is then full or is no older than {@code least}. */
    private void emptyLevels(int least) {
        for (int i = 0; i < levels.length && (i <= least || isOverfull(i)); i++) {
            Level level = levels[i];
            boolean isLast = i == levels.length - 1;
            Evacuator evacuator = new Evacuator(false);
            evacuator.condemn(level.space.span(), isLast ? old : levels[i + 1].copies);
            statistics.add(Counter.OLD_WORDS_SCANNED, roots.trace(i, evacuator));
            long words = evacuator.finish();
            statistics.noteCollection(words);
            if (isLast) {
                statistics.add(Counter.WORDS_PROMOTED, words);
                settledBefore = Identity.epoch() + 1;
            } else {
                noteOverflow(i + 1);
            }
            vacate(level.space, poolEnds[i % 2] - level.space.base());
            level.copies = new CopySpace(level.space);
            Identity.noteMoves(false, settledBefore);
        }
    }

    private boolean isOverfull(int level) {
        return levels[level].space.bytes() > levels[level].bytes;
    }

    private void noteOverflow(int level) {
        Space space = levels[level].space;
        statistics.raise(Counter.MOST_OVERFLOW_WORDS, (space.bytes() - levels[level].bytes) / Word.BYTES);
        statistics.raise(Counter.MOST_WORDS_PAST_POOLS, (space.frontier() - poolEnds[level % 2]) / Word.BYTES);
    }

    /** Ephemeral objects are roots and stay where they are, so that none is promoted before its time. */
    private void collectDynamic() {
        beginFullCollection();
        roots.clear();
        copyToOtherZone(
                List.of(), Arrays.stream(levels).map(level -> level.space).toList());
        roots.rebuild();
        Identity.noteMoves(true, settledBefore);
    }

    @Override
    protected List<NamedSpace> spaces() {
        List<NamedSpace> spaces =
                new ArrayList<>(List.of(new NamedSpace("dynamic", old.space().span())));
        for (int i = levels.length - 1; i >= 0; i--) {
            spaces.add(new NamedSpace("level " + i, levels[i].space.span()));
        }
        return spaces;
    }
}
