package lispm.gc.policy;

import java.util.List;
import lispm.gc.GcOptions;
import lispm.gc.space.Space;
import lispm.gc.stats.NamedSpace;

/** Cheney's collector: every collection stops the program and copies everything that is live. */
public final class SemispaceCollector extends CopyingCollector {
    public SemispaceCollector(GcOptions options) {
        super(options);
    }

    @Override
    protected Space allocationSpace(long bytes) {
        return old.space();
    }

    @Override
    protected long wantedAllowance() {
        return growth(old.space().bytes());
    }

    @Override
    protected void reclaim(boolean everything) {
        flip();
    }

    @Override
    protected List<NamedSpace> spaces() {
        return List.of(new NamedSpace("dynamic", old.space().span()));
    }
}
