package lispm.gc.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.gc.barrier.Barrier;
import lispm.gc.barrier.RememberedSet;
import lispm.gc.barrier.StoreBuffer;
import lispm.gc.compact.Compactor;
import lispm.gc.copy.CopySpace;
import lispm.gc.copy.Evacuator;
import lispm.gc.space.Scanner;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.gc.stats.Counter;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Area;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * OpenMCL's collector, which marks and slides. Sliding keeps objects in order of age, so a generation is only a range
 * of addresses, and collecting one is the same work as collecting everything, from a higher base. Its survivors join the
 * next generation when the boundary moves over them.
 */
public final class CompactingCollector extends BasicCollector {
    private static final long USUAL_NURSERY = 16L << 20;
    private static final int EPHEMERAL_GENERATIONS = 3;

    /** The mark bits and the relocation table each take a word for every 64. */
    private static final int HEAP_PER_TABLE_BYTE = 32;

    private final Space heap = new Space(Zone.EVEN);
    private final Compactor compactor = new Compactor();
    private final RememberedSet remembered = new RememberedSet();
    private final Barrier barrier;
    private final long nurseryBytes;

    /** Where each generation begins, from the youngest to the tenured one. */
    private final long[] starts = new long[EPHEMERAL_GENERATIONS + 1];

    private long fullThreshold;
    private long settledBefore;
    private boolean purifying;
    private long purifiedWords;

    public CompactingCollector(GcOptions options) {
        super(options);
        barrier = options.collector().barrier().create(new StoreBuffer(this::pointsToYounger));
        nurseryBytes = nurseryBytes(USUAL_NURSERY);
        Arrays.fill(starts, heap.base());
    }

    @Override
    public Barrier barrier() {
        return barrier;
    }

    private boolean pointsToYounger(long slot) {
        long word = slot < starts[0] ? Memory.get(slot) : 0;
        return Word.isPointer(word)
                && heap.contains(Word.address(word))
                && generationOf(Word.address(word)) < generationOf(slot);
    }

    /** Static objects count as tenured. */
    private int generationOf(long address) {
        int generation = 0;
        while (generation < EPHEMERAL_GENERATIONS && address < starts[generation]) {
            generation++;
        }
        return generation;
    }

    @Override
    protected void adoptWorld(long end) {
        moveBoundaries(EPHEMERAL_GENERATIONS, end);
        fullThreshold = growth(heap.bytes());
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return heap;
    }

    @Override
    protected long capacity() {
        return options.heapBytes() - options.heapBytes() / HEAP_PER_TABLE_BYTE;
    }

    @Override
    protected long wantedAllowance() {
        return nurseryBytes;
    }

    @Override
    protected void reclaim(boolean everything) {
        boolean full = isFullCollectionWanted(everything) || bytesOf(EPHEMERAL_GENERATIONS) > fullThreshold;
        if (!full) {
            collectEphemeral(oldestDue());
        }
        if (full || isNearlyFull()) {
            collectAll();
        }
        if (purifying) {
            moveRawStructures();
            collectAll();
        }
    }

    @Override
    public long purify() {
        purifying = true;
        collect(true);
        purifying = false;
        return purifiedWords;
    }

    /** Everything is live, and raw structures hold no pointers, so one scan of the rest finds them all. */
    private void moveRawStructures() {
        Evacuator evacuator = new Evacuator(false);
        CopySpace pure = new CopySpace(new Space(Zone.STATIC.top()));
        for (Region region : heap.span().regions()) {
            if (region.kind() == Region.Kind.RAW && region.area().number() == Area.WORKING_STORAGE.number()) {
                evacuator.condemn(region, pure, Area.PERMANENT_STORAGE);
            }
        }
        staticSpan().scan(evacuator);
        heap.span().scan(evacuator);
        purifiedWords = evacuator.finish();
        Identity.noteMoves(true);
    }

    private int oldestDue() {
        int generation = EPHEMERAL_GENERATIONS - 1;
        while (generation > 0
                && bytesOf(generation)
                        <= (options.isStressed() ? generation * GRACE_BYTES / 4 : generation * nurseryBytes)) {
            generation--;
        }
        return generation;
    }

    private long bytesOf(int generation) {
        return span(generation).bytes();
    }

    private Span span(int generation) {
        return new Span(starts[generation], generation == 0 ? heap.frontier() : starts[generation - 1]);
    }

    private List<Span> oldSpans() {
        return List.of(staticSpan(), new Span(heap.base(), starts[0]));
    }

    private void collectEphemeral(int generation) {
        long base = starts[generation];
        barrier.harvest(oldSpans(), this::summarise);
        barrier.disarm(List.of(new Span(base, starts[0])));
        remembered.retain(slot -> slot < base);
        statistics.set(Counter.REMEMBERED, remembered.size());
        Compactor.Outcome outcome = compact(generation, remembered::scan);
        remembered.retain(this::pointsToYounger);
        if (generation == EPHEMERAL_GENERATIONS - 1) {
            statistics.add(Counter.WORDS_PROMOTED, (outcome.end() - base) / Word.BYTES);
        }
    }

    private void summarise(long start, long end) {
        statistics.add(Counter.OLD_WORDS_SCANNED, (end - start) / Word.BYTES);
        for (long slot = start; slot < end; slot += Word.BYTES) {
            if (pointsToYounger(slot)) {
                remembered.add(slot);
            }
        }
    }

    private void collectAll() {
        beginFullCollection();
        barrier.disarm(oldSpans());
        remembered.clear();
        compact(EPHEMERAL_GENERATIONS, staticSpan()::scan);
        fullThreshold = heap.bytes() + growth(heap.bytes());
    }

    /** Compacts a generation and all younger ones. Tables hash their keys again only if any can have moved. */
    private Compactor.Outcome compact(int generation, Consumer<Scanner> heapRoots) {
        long tenuredEnd = starts[EPHEMERAL_GENERATIONS - 1];
        Span span = new Span(starts[generation], heap.frontier());
        Compactor.Outcome outcome = compactor.compact(span, heapRoots, options.isStressed());
        statistics.noteCollection(outcome.movedWords());
        settledBefore = generation >= EPHEMERAL_GENERATIONS - 1 ? Identity.epoch() + 1 : settledBefore;
        Identity.noteMoves(outcome.firstChanged() < tenuredEnd, settledBefore);
        Space.vacate(new Span(outcome.end(), span.end()), options.isStressed() ? Zone.SPAN : 2 * nurseryBytes, false);
        moveBoundaries(generation, outcome.end());
        return outcome;
    }

    /** Makes a generation and the younger ones empty, at the new end of the heap. */
    private void moveBoundaries(int generation, long end) {
        Arrays.fill(starts, 0, Math.min(generation + 1, EPHEMERAL_GENERATIONS), end);
        heap.setFrontier(end);
        barrier.arm(oldSpans());
    }

    @Override
    protected List<NamedSpace> spaces() {
        List<NamedSpace> spaces = new ArrayList<>();
        for (int generation = EPHEMERAL_GENERATIONS; generation >= 0; generation--) {
            spaces.add(new NamedSpace(
                    generation == EPHEMERAL_GENERATIONS ? "tenured" : "generation " + generation, span(generation)));
        }
        return spaces;
    }
}
