package lispm.gc;

import java.util.List;
import java.util.Locale;
import lispm.gc.barrier.BarrierChoice.Kind;
import lispm.gc.lockfree.LockFreeCollector;
import lispm.gc.policy.AppelCollector;
import lispm.gc.policy.CompactingCollector;
import lispm.gc.policy.ConcurrentCollector;
import lispm.gc.policy.DirtyPageCollector;
import lispm.gc.policy.EphemeralCollector;
import lispm.gc.policy.GenerationalCollector;
import lispm.gc.policy.IncrementalCollector;
import lispm.gc.policy.NoCollector;
import lispm.gc.policy.PinningCollector;
import lispm.gc.policy.SemispaceCollector;

/** The choices for {@code --gc}, each with the barriers that it can use, its own first, and its settings. */
public enum CollectorKind {
    NONE(List.of()),
    SEMISPACE(List.of()),
    GENERATIONAL(List.of(Kind.REMSET, Kind.CARD, Kind.WORD, Kind.TRAP, Kind.DIRTY), Setting.NURSERY),
    INCREMENTAL(List.of(), Setting.K),
    EPHEMERAL(List.of(Kind.WORD, Kind.CARD), Setting.LEVELS, Setting.LARGE, Setting.ENTRIES),
    APPEL(List.of(Kind.REMSET), Setting.RATIO),
    DIRTY_PAGE(List.of(Kind.DIRTY, Kind.CARD), Setting.NURSERY, Setting.AGE),
    COMPACTING(List.of(Kind.REMSET, Kind.DIRTY), Setting.NURSERY),
    PINNING(List.of()),
    CONCURRENT(List.of(), Setting.K, Setting.NURSERY),
    LOCK_FREE(List.of(), Setting.UPDATE);

    private final List<Kind> barriers;
    private final List<Setting> settings;

    CollectorKind(List<Kind> barriers, Setting... settings) {
        this.barriers = barriers;
        this.settings = List.of(settings);
    }

    public List<Kind> barriers() {
        return barriers;
    }

    public List<Setting> settings() {
        return settings;
    }

    boolean servesSeveralProcessors() {
        return switch (this) {
            case NONE, SEMISPACE, GENERATIONAL, CONCURRENT, LOCK_FREE -> true;
            default -> false;
        };
    }

    BasicCollector create(GcOptions options) {
        return switch (this) {
            case NONE -> new NoCollector(options);
            case SEMISPACE -> new SemispaceCollector(options);
            case GENERATIONAL -> new GenerationalCollector(options);
            case INCREMENTAL -> new IncrementalCollector(options);
            case EPHEMERAL -> new EphemeralCollector(options);
            case APPEL -> new AppelCollector(options);
            case DIRTY_PAGE -> new DirtyPageCollector(options);
            case COMPACTING -> new CompactingCollector(options);
            case PINNING -> new PinningCollector(options);
            case CONCURRENT -> new ConcurrentCollector(options);
            case LOCK_FREE -> new LockFreeCollector(options);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
