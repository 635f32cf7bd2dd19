package lispm.gc.policy;

import java.util.List;
import lispm.gc.BasicCollector;
import lispm.gc.GcOptions;
import lispm.gc.space.Space;
import lispm.gc.stats.NamedSpace;
import lispm.memory.Zone;

/** Never reclaims anything: the baseline against which the others' costs are measured. */
public final class NoCollector extends BasicCollector {
    private final Space space = new Space(Zone.EVEN);

    public NoCollector(GcOptions options) {
        super(options);
    }

    @Override
    protected void adoptWorld(long end) {
        space.setFrontier(end);
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return space;
    }

    @Override
    protected long capacity() {
        return options.heapBytes();
    }

    @Override
    protected long wantedAllowance() {
        return capacity();
    }

    @Override
    protected void reclaim(boolean everything) {
        // Nothing to do: the caller goes on to find out whether the heap is full.
    }

    @Override
    protected List<NamedSpace> spaces() {
        return List.of(new NamedSpace("dynamic", space.span()));
    }
}
