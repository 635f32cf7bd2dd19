package lispm.gc.lockfree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.gc.Setting;
import lispm.gc.space.PagePool;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.gc.stats.Counter;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Identity;
import lispm.memory.KernelLock;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Poll;
import lispm.memory.Region;
import lispm.memory.Rendezvous;
import lispm.memory.Roots;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Herlihy and Moss's collector, under which no processor waits for another. Each allocates in a {@link Territory} of its
 * own, flips it, and {@link Scan}s it. A {@link Handshake} tells it when its fromspaces are garbage. Until then an object
 * may be in use at several addresses, which {@link Versions} and {@link Identities} make one.
 *
 * <p>A processor that sees that another has flipped does so too, since a tospace keeps alive all that it points at. Only
 * a full collection, or a heap that is nearly full, makes anyone wait.
 */
public final class LockFreeCollector extends BasicCollector {
    private static final Needs NEEDS_OF_SEVERAL = new Needs(true, true, false, true, true, false);

    private final PagePool pool = new PagePool();
    private final List<Territory> territories = new ArrayList<>();
    private final VersionedHeap heap;
    private final Handshake handshake;
    private final Stall stall = new Stall();
    private final AtomicInteger waves = new AtomicInteger();
    private final AtomicLong fromspaceBytes = new AtomicLong();
    private volatile long liveBytes;

    public LockFreeCollector(GcOptions options) {
        super(options);
        heap = new VersionedHeap(options.collector().whole(Setting.UPDATE, 0) != 0);
        handshake = heap.handshake;
        for (Mutator mutator : Mutators.ALL) {
            territories.add(new Territory(mutator, pool));
        }
    }

    public Stall stall() {
        return stall;
    }

    /** One processor alone finishes its rounds within a pause, so the program never sees a fromspace. */
    @Override
    public Needs needs() {
        return Mutators.SEVERAL ? NEEDS_OF_SEVERAL : Needs.NOTHING;
    }

    @Override
    public long load(long slot) {
        return heap.load(slot);
    }

    @Override
    public long loadRaw(long slot) {
        return heap.load(slot);
    }

    @Override
    public void store(long slot, long word) {
        heap.store(slot, word);
    }

    @Override
    public void storeRaw(long slot, long bits) {
        heap.store(slot, bits);
    }

    @Override
    public boolean compareAndSet(long slot, long expected, long word) {
        return heap.compareAndSet(slot, expected, word);
    }

    @Override
    public boolean compareAndSetRaw(long slot, long expected, long bits) {
        return heap.compareAndSet(slot, expected, bits);
    }

    @Override
    public boolean same(long a, long b) {
        return Identities.areSame(a, b);
    }

    @Override
    public long identity(long word) {
        return Identities.numberOf(word);
    }

    @Override
    protected void adoptWorld(long end) {
        handshake.join(Mutators.FIRST.number());
    }

    @Override
    public void admitCaller() {
        own().wave = waves.get();
        handshake.join(Mutator.current().number());
        alert(own());
    }

    private Territory own() {
        return territories.get(Mutator.current().number());
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return own().space;
    }

    @Override
    protected long wantedAllowance() {
        return growth(liveBytes);
    }

    /** The fromspaces take the place of the reserve for copying. */
    @Override
    protected long room() {
        return Math.min(super.room() + fromspaceBytes.get(), options.heapBytes() - usedBytes());
    }

    @Override
    public boolean collect(boolean everything) {
        Territory own = own();
        own.owner.poll().clear(Poll.Request.COLLECTION);
        boolean needsRoom = isAllowanceSpent();
        boolean wantsFlip = needsRoom || (!own.alerted && fromspaceBytes.get() == 0);
        own.alerted = false;
        if (everything || (wantsFlip && isFullCollectionWanted(false))) {
            return super.collect(true);
        }
        try (KernelLock _ = KernelLock.released()) {
            long start = statistics.pauseMutator();
            if (wantsFlip && own.wave == waves.get()) {
                waves.incrementAndGet();
                renewAllowance();
            }
            takePart(own);
            while (needsRoom && isNearlyFull() && fromspaceBytes.get() > 0) {
                Rendezvous.await(() ->
                        own.alerted || own.owner.poll().isRequested(Poll.Request.STOP) || fromspaceBytes.get() == 0);
                own.alerted = false;
                Rendezvous.giveWay();
                takePart(own);
            }
            statistics.resumeMutator(start);
        }
        if (needsRoom && isNearlyFull()) {
            return super.collect(true);
        }
        return Mutators.SEVERAL || conclude();
    }

    /** Does all that this processor can do now for its own rounds and the others'. */
    private void takePart(Territory own) {
        int number = own.owner.number();
        if (own.wave != waves.get()) {
            own.wave = waves.get();
            fromspaceBytes.addAndGet(own.flip());
            handshake.flip(number);
            statistics.add(Counter.FLIPS, 1);
            Identity.noteCollection();
            alertOthers(own);
        }
        do {
            if (handshake.awaitsScanBy(number)) {
                int[] seen = handshake.beginScan();
                handshake.endScan(number, seen, scan(own, !Mutators.SEVERAL));
                alertOthers(own);
            }
        } while (concludeRound(own));
    }

    /** Says whether it was clean. */
    private boolean scan(Territory own, boolean coversAll) {
        own.owner.publish();
        Scan scan = new Scan(heap, own.copies, stall, coversAll);
        scan.scanAll(List.copyOf(own.tospace));
        statistics.noteCopying(scan.copiedWords());
        return scan.isClean();
    }

    /** Says whether another has begun. */
    private boolean concludeRound(Territory own) {
        Handshake.Outcome outcome = handshake.conclude(own.owner.number());
        if (outcome == Handshake.Outcome.DIRTY) {
            statistics.add(Counter.DIRTY_ROUNDS, 1);
            alertOthers(own);
        } else if (outcome == Handshake.Outcome.CLEAN) {
            if (Mutators.SEVERAL) {
                Set<Region> freed = new HashSet<>(own.fromspaces);
                Roots.sweep(new Sweep(address -> freed.contains(Zone.regionOf(address))));
            }
            free(own);
            statistics.add(Counter.COLLECTIONS, 1);
        }
        return outcome == Handshake.Outcome.DIRTY;
    }

    private void free(Territory territory) {
        long bytes = territory.freeFromspaces(pool, options.isStressed());
        statistics.add(Counter.WORDS_FREED, bytes / Word.BYTES);
        if (fromspaceBytes.addAndGet(-bytes) == 0) {
            liveBytes = usedBytes();
            pool.trim(liveBytes + growth(liveBytes));
        }
    }

    private void alertOthers(Territory own) {
        for (Territory other : territories) {
            if (other != own) {
                alert(other);
            }
        }
    }

    private static void alert(Territory territory) {
        territory.alerted = true;
        requestCollection(territory.owner);
    }

    /** The others have stopped, so one scan on behalf of all finds everything. */
    @Override
    protected void reclaim(boolean everything) {
        beginFullCollection();
        for (Territory territory : territories) {
            fromspaceBytes.addAndGet(territory.flip());
            territory.wave = waves.get();
        }
        scan(own(), true);
        territories.forEach(this::free);
        statistics.add(Counter.COLLECTIONS, 1);
        Identity.noteCollection();
        // Rounds that were open are still to be finished, and the stop has cleared the requests.
        if (Mutators.SEVERAL) {
            territories.forEach(LockFreeCollector::alert);
        }
    }

    @Override
    protected List<NamedSpace> spaces() {
        List<Region> regions = new ArrayList<>(Zone.ODD.regions());
        regions.addAll(Zone.NURSERY.regions());
        Map<Boolean, List<Region>> byAge =
                regions.stream().collect(Collectors.partitioningBy(region -> Pages.isOld(region.start())));
        return List.of(
                new NamedSpace("world", Span.of(Zone.EVEN)),
                new NamedSpace("fromspaces", byAge.getOrDefault(true, List.of())),
                new NamedSpace("tospaces", byAge.getOrDefault(false, List.of())));
    }
}
