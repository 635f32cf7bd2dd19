package lispm.gc.barrier;

import java.util.List;
import lispm.gc.space.Scanner;
import lispm.gc.space.SideTable;
import lispm.gc.space.Span;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Tracer;
import lispm.memory.Word;

/** For each card, a byte with a bit for each younger level into which it pointed when it was last scanned. */
final class SecondaryCardMarks implements LevelRoots {
    private final CardMarks primary;
    private final SideTable secondary;
    private final Levels levels;
    private int found;
    private long wordsRead;

    SecondaryCardMarks(CardMarks primary, Levels levels) {
        this.primary = primary;
        this.secondary = SideTable.of(primary.cards().pieceBytes(), 1);
        this.levels = levels;
    }

    @Override
    public Barrier barrier() {
        return primary;
    }

    @Override
    public long trace(int level, Tracer tracer) {
        List<Span> older = levels.olderThan(level);
        wordsRead = 0;
        primary.takeDirty(older, (_, card) -> Memory.putByte(secondary.entry(card), (byte) (1 << level)));
        visitMarked(older, (region, card) -> {
            if ((Memory.getByte(secondary.entry(card)) & 1 << level) != 0) {
                scan(region, card, tracer);
            }
        });
        return wordsRead;
    }

    private void visitMarked(List<Span> spans, CardMarks.Visitor visitor) {
        for (Span span : spans) {
            for (Region region : span.regions()) {
                long end = region.end();
                for (long card = secondary.nextMarked(region.start(), end);
                        card < end;
                        card = secondary.nextMarked(card + secondary.pieceBytes(), end)) {
                    visitor.visit(region, card);
                }
            }
        }
    }

    private void scan(Region region, long card, Tracer tracer) {
        found = 0;
        Scanner scanner = (start, end) -> {
            wordsRead += (end - start) / Word.BYTES;
            tracer.traceSlots(start, end);
            for (long slot = start; slot < end; slot += Word.BYTES) {
                found |= 1 << levels.levelOfTarget(Memory.get(slot));
            }
        };
        scanner.scanPart(region, card, card + secondary.pieceBytes());
        Memory.putByte(secondary.entry(card), (byte) (found & (1 << levels.levelOf(card)) - 1));
    }

    @Override
    public long entries() {
        long[] count = {0};
        visitMarked(levels.olderThan(0), (_, _) -> count[0]++);
        return count[0];
    }

    @Override
    public void clear() {
        primary.disarm(levels.olderThan(0));
        levels.olderThan(0).forEach(secondary::clear);
    }

    @Override
    public void rebuild() {
        for (Span span : levels.olderThan(0)) {
            span.scan((start, end) -> {
                for (long slot = start; slot < end; slot += Word.BYTES) {
                    int target = levels.levelOfTarget(Memory.get(slot));
                    if (target < levels.count() && target < levels.levelOf(slot)) {
                        Memory.putByte(
                                secondary.entry(slot), (byte) (Memory.getByte(secondary.entry(slot)) | 1 << target));
                    }
                }
            });
        }
    }
}
