package lispm.gc.barrier;

import java.util.ArrayList;
import java.util.List;
import lispm.gc.space.LongList;
import lispm.gc.space.Span;
import lispm.memory.Memory;
import lispm.memory.Tracer;
import lispm.memory.Word;

/**
 * For each level, a list of the older words that point into it, kept up to date from {@link WordMarks}. A word is either
 * on one list or marked. When the lists are full, a word just stays marked, and is looked at in every collection.
 */
final class BackPointerLists implements LevelRoots {
    private final WordMarks marks = new WordMarks();
    private final List<LongList> lists = new ArrayList<>();
    private final Levels levels;
    private final long mostEntries;
    private long entries;
    private long wordsRead;

    BackPointerLists(Levels levels, long mostEntries) {
        this.levels = levels;
        this.mostEntries = mostEntries;
        for (int level = 0; level < levels.count(); level++) {
            lists.add(new LongList());
        }
    }

    @Override
    public Barrier barrier() {
        return marks;
    }

    @Override
    public long trace(int level, Tracer tracer) {
        List<Span> older = levels.olderThan(level);
        wordsRead = 0;
        if (level == 0) {
            lists.forEach(this::dropMarked);
        }
        LongList listed = lists.set(level, new LongList());
        entries -= listed.size();
        marks.harvest(older, (slot, _) -> update(slot, tracer));
        for (int i = 0; i < listed.size(); i++) {
            update(listed.get(i), tracer);
        }
        return wordsRead;
    }

    /** A word that has been written again will come back by its mark, if it still belongs on a list. */
    private void dropMarked(LongList list) {
        int kept = 0;
        for (int i = 0; i < list.size(); i++) {
            if (!marks.isMarked(list.get(i))) {
                list.set(kept++, list.get(i));
            }
        }
        entries -= list.size() - kept;
        list.truncate(kept);
    }

    private void update(long slot, Tracer tracer) {
        wordsRead++;
        tracer.traceSlot(slot);
        record(slot);
    }

    private void record(long slot) {
        int target = levels.levelOfTarget(Memory.get(slot));
        if (target == levels.count() || target >= levels.levelOf(slot)) {
            return;
        }
        if (entries < mostEntries) {
            lists.get(target).add(slot);
            entries++;
        } else {
            marks.mark(slot);
        }
    }

    @Override
    public long entries() {
        return entries;
    }

    @Override
    public void clear() {
        marks.disarm(levels.olderThan(0));
        lists.forEach(list -> list.truncate(0));
        entries = 0;
    }

    @Override
    public void rebuild() {
        marks.arm(levels.olderThan(0));
        for (Span span : levels.olderThan(0)) {
            span.scan((start, end) -> {
                for (long slot = start; slot < end; slot += Word.BYTES) {
                    record(slot);
                }
            });
        }
    }
}
