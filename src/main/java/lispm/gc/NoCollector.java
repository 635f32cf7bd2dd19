package lispm.gc;

import lispm.memory.Zone;

/** Never reclaims anything: the baseline against which the others' costs are measured. */
final class NoCollector extends BasicCollector {
    NoCollector(GcOptions options) {
        super(options);
    }

    @Override
    public Needs needs() {
        return Needs.NOTHING;
    }

    @Override
    protected Zone allocationZone() {
        return Zone.EVEN;
    }

    @Override
    protected long capacity() {
        return options.heapBytes();
    }

    @Override
    protected long nextAllowance() {
        return capacity() - usedBytes();
    }

    @Override
    protected void reclaim(boolean everything) {
        // Nothing to do: the caller goes on to find out whether the heap is full.
    }
}
