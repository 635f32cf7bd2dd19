package lispm.gc.policy;

import java.util.List;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.gc.barrier.Barrier;
import lispm.gc.copy.CopySpace;
import lispm.gc.copy.Evacuator;
import lispm.gc.copy.ThriftyEvacuator;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.memory.Identity;
import lispm.memory.Zone;

/** A collector whose oldest objects flip between two zones. */
abstract class CopyingCollector extends BasicCollector {
    /** The oldest space, as the target of copying. */
    protected CopySpace old = new CopySpace(new Space(Zone.EVEN));

    private long flipThreshold;

    CopyingCollector(GcOptions options) {
        super(options);
    }

    @Override
    protected final void adoptWorld(long end) {
        old.space().setFrontier(end);
        flipThreshold = growth(old.space().bytes());
        arm();
    }

    /** What the barrier watches. */
    protected List<Span> oldSpans() {
        return List.of(staticSpan(), old.space().span());
    }

    protected final void arm() {
        Barrier barrier = barrier();
        if (barrier != null) {
            barrier.arm(oldSpans());
        }
    }

    /** Whether the oldest space has doubled, or the heap has no room for it to. */
    protected final boolean isFlipDue() {
        return old.space().bytes() > flipThreshold || isNearlyFull();
    }

    /** Copies all that is live, there and in some younger spaces, to the other zone. The caller vacates those. */
    protected final void flip(Space... younger) {
        beginFullCollection();
        Barrier barrier = barrier();
        if (barrier != null) {
            barrier.disarm(oldSpans());
        }
        copyToOtherZone(List.of(younger), List.of());
        Identity.noteMoves(true);
        arm();
    }

    /** Makes lists compact on the way. The old zone keeps the memory that it will fill next time, since faults are dear. */
    protected final void copyToOtherZone(List<Space> alsoCondemned, List<Space> alsoRoots) {
        Space from = old.space();
        old = new CopySpace(new Space(from.zone() == Zone.EVEN ? Zone.ODD : Zone.EVEN));
        Evacuator evacuator = new ThriftyEvacuator(true);
        evacuator.condemn(from.span(), old);
        for (Space space : alsoCondemned) {
            evacuator.condemn(space.span(), old);
        }
        staticSpan().scan(evacuator);
        for (Space space : alsoRoots) {
            space.span().scan(evacuator);
        }
        statistics.noteCollection(evacuator.finish());
        flipThreshold = old.space().bytes() + growth(old.space().bytes());
        vacate(from, flipThreshold);
    }
}
