package lispm.gc.policy;

import java.util.List;
import java.util.Objects;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.gc.Setting;
import lispm.gc.copy.CopySpace;
import lispm.gc.copy.HashLinks;
import lispm.gc.copy.LargeArrays;
import lispm.gc.copy.Scavenger;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.gc.stats.Counter;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Host;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Baker's real-time collector. A flip moves almost nothing, and from then on a read barrier keeps up the pretence that
 * everything has moved: it copies whatever the program is about to see. For each word that the program allocates, k
 * are scavenged, in steps of a bounded size.
 *
 * <p>Tospace is a zone, with copies at its near end and new objects, which need no scanning, at its far end.
 */
public final class IncrementalCollector extends BasicCollector {
    private static final Needs NEEDS = new Needs(true, true, false, false, true, true);
    private static final double USUAL_K = 4;
    private static final long STRIDE_BYTES = 8192;
    private static final long ALL_WORK = Long.MAX_VALUE / 2;

    /** Under stress a cycle takes about this many steps. */
    private static final int STEPS_UNDER_STRESS = 3;

    private final LargeArrays arrays = new LargeArrays();
    private final HashLinks links = new HashLinks();

    /** Work for each word allocated. A word is both moved and scanned, and counts twice. */
    private final double workPerWord;

    private Space fresh = farEnd(Zone.EVEN);
    private Zone from = Zone.ODD;

    /** Null between cycles. */
    private @Nullable Scavenger scavenger;

    private double debt;

    public IncrementalCollector(GcOptions options) {
        super(options);
        workPerWord = 2 * options.collector().number(Setting.K, USUAL_K);
        // The fault that brings in a huge page would be a pause of its own.
        Host.avoidHugePages(Zone.EVEN.base(), 2 * Zone.SPAN);
    }

    private static Space farEnd(Zone zone) {
        return new Space(zone.base() + Zone.SPAN / 2);
    }

    @Override
    public Needs needs() {
        return NEEDS;
    }

    @Override
    public long load(long slot) {
        return scavenger == null ? Memory.get(slot) : loadInCycle(arrays.place(slot));
    }

    private long loadInCycle(long place) {
        long word = Memory.get(place);
        return from.contains(Word.address(word)) ? repair(place, word) : word;
    }

    private long repair(long place, long word) {
        long moved = transport(word);
        Memory.put(place, moved);
        return moved;
    }

    @Override
    public long transport(long word) {
        if (scavenger == null) {
            return word;
        }
        long before = scavenger.movedWords();
        long moved = scavenger.transport(word);
        statistics.noteCopying(scavenger.movedWords() - before);
        return moved;
    }

    @Override
    public void store(long slot, long word) {
        if (Word.type(word) == Type.HEADER_FORWARD && slot < Zone.END) {
            links.noteForwarding(slot, Word.address(word));
        }
        Memory.put(place(slot), word);
    }

    @Override
    public long loadRaw(long slot) {
        return Memory.get(place(slot));
    }

    @Override
    public void storeRaw(long slot, long bits) {
        Memory.put(place(slot), bits);
    }

    /** Where the word of a slot is kept at present. */
    private long place(long slot) {
        return scavenger == null ? slot : arrays.place(slot);
    }

    @Override
    public long identity(long word) {
        return links.identity(word);
    }

    @Override
    public long strideBytes() {
        return STRIDE_BYTES;
    }

    @Override
    public void pace(long bytes) {
        if (scavenger != null) {
            debt += workPerWord * (double) bytes / Word.BYTES;
            requestCollection();
        }
    }

    /** One cycle before the program starts has the JVM load and compile the collector, which would take long pauses. */
    @Override
    protected void adoptWorld(long end) {
        flip();
        while (scavenger != null) {
            step(STRIDE_BYTES / Word.BYTES);
        }
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return fresh;
    }

    /** The flip must leave room for what will be allocated while the live data is being copied. */
    @Override
    protected long wantedAllowance() {
        long used = usedBytes();
        return Math.max(GRACE_BYTES, Math.min(growth(used), room() - (long) (2 * (double) used / workPerWord)));
    }

    @Override
    protected boolean pause(boolean everything) {
        if (everything) {
            return super.pause(true);
        }
        if (scavenger == null) {
            flip();
            return true;
        }
        if (!step(isNearlyFull() ? ALL_WORK : nextStep())) {
            return true;
        }
        return isNearlyFull() ? super.pause(true) : conclude();
    }

    /** A big allocation is paid for in many steps. */
    private long nextStep() {
        if (options.isStressed()) {
            return usedBytes() / Word.BYTES / STEPS_UNDER_STRESS;
        }
        double amount = Math.min(debt, workPerWord * STRIDE_BYTES / Word.BYTES);
        debt -= amount;
        if (debt > 0) {
            requestCollection();
        }
        return (long) amount;
    }

    /** Ends any cycle, and does a whole one, which leaves no garbage. */
    @Override
    protected void reclaim(boolean everything) {
        finishCycle();
        beginFullCollection();
        flip();
        finishCycle();
    }

    private void finishCycle() {
        if (scavenger != null) {
            step(ALL_WORK);
        }
    }

    private void flip() {
        Mutators.retire();
        Zone to = from;
        from = fresh.zone();
        from.setHidden(true);
        fresh = farEnd(to);
        scavenger = new Scavenger(
                Span.of(from), new CopySpace(new Space(to)), new Space(to.base() + Zone.SPAN / 4), arrays, links);
        statistics.noteCopying(scavenger.movedWords());
        debt = 0;
        Identity.noteCollection();
    }

    /** Says whether the cycle has ended. */
    private boolean step(long amount) {
        Scavenger cycle = Objects.requireNonNull(scavenger);
        long before = cycle.movedWords();
        boolean ended = cycle.step(amount);
        statistics.noteCopying(cycle.movedWords() - before);
        if (ended) {
            scavenger = null;
            statistics.add(Counter.COLLECTIONS, 1);
            releaseFromSpace();
            Mutator.current().poll().clear(Poll.Request.COLLECTION);
        }
        return ended;
    }

    /** Each part keeps the memory that the next cycle is likely to want. */
    private void releaseFromSpace() {
        long keptBytes = fresh.zone().usedBytes() + growth(usedBytes());
        for (long base = from.base(); from.contains(base); base += Zone.SPAN / 4) {
            List<Region> regions = new Span(base, base + Zone.SPAN / 4).regions();
            if (!regions.isEmpty()) {
                Span part = new Span(base, regions.getLast().end());
                links.clear(part);
                Space.vacate(part, keptBytes, options.isStressed());
            }
        }
        from.setHidden(false);
    }

    @Override
    protected List<NamedSpace> spaces() {
        return List.of(
                new NamedSpace("fromspace", Span.of(from)),
                new NamedSpace("copies", new Span(fresh.zone().base(), fresh.base())),
                new NamedSpace("new", fresh.span()));
    }
}
