package lispm.gc;

import lispm.memory.Zone;

/** Cheney's collector: every collection stops the program and copies everything that is live. */
final class SemispaceCollector extends CopyingCollector {
    SemispaceCollector(GcOptions options) {
        super(options);
    }

    @Override
    public Needs needs() {
        return Needs.NOTHING;
    }

    @Override
    protected Zone allocationZone() {
        return survivors.zone();
    }

    @Override
    protected long nextAllowance() {
        return Math.min(growth(), capacity() - usedBytes());
    }

    @Override
    protected void reclaim(boolean everything) {
        flip();
    }
}
