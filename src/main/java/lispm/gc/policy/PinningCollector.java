package lispm.gc.policy;

import java.util.List;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.gc.copy.CopySpace;
import lispm.gc.copy.PinningEvacuator;
import lispm.gc.copy.Pins;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.gc.stats.Counter;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Identity;
import lispm.memory.Zone;

/**
 * Appel and Hanson's copying collector for ambiguous roots. An object to which a word of the stack might point stays
 * behind when its zone is emptied. The next collection treats it as a root and copies around it, the program allocates
 * around it, and the collection after that may reclaim it.
 */
public final class PinningCollector extends BasicCollector {
    private Space current = new Space(Zone.EVEN);
    private Space reserve = new Space(Zone.ODD);
    private Pins pinnedInReserve = new Pins();

    public PinningCollector(GcOptions options) {
        super(options);
    }

    @Override
    protected void adoptWorld(long end) {
        current.setFrontier(end);
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return current;
    }

    @Override
    protected long wantedAllowance() {
        return growth(usedBytes() - Zone.STATIC.usedBytes());
    }

    /** It takes two collections to be rid of what was pinned before. */
    @Override
    protected void reclaim(boolean everything) {
        flip();
        if (everything || isNearlyFull()) {
            flip();
        }
    }

    private void flip() {
        beginFullCollection();
        PinningEvacuator evacuator = new PinningEvacuator(current.zone(), new CopySpace(reserve));
        pinnedInReserve.scan(evacuator);
        staticSpan().scan(evacuator);
        statistics.noteCollection(evacuator.finish());
        Identity.noteMoves(true);

        pinnedInReserve = evacuator.takePins();
        statistics.set(Counter.PINNED_OBJECTS, pinnedInReserve.count());
        Space emptied = pinnedInReserve.vacateAround(current.zone(), options.isStressed());
        current = reserve;
        reserve = emptied;
    }

    @Override
    protected List<NamedSpace> spaces() {
        return List.of(
                new NamedSpace("pinned", Span.of(reserve.zone())), new NamedSpace("dynamic", Span.of(current.zone())));
    }
}
