package lispm.world.store;

import java.util.EnumMap;
import java.util.Map;

/** What one opening of a store has done. */
public final class Meters {
    /** docs/store.md says what each means. */
    public enum Meter {
        OBJECT_FAULTS,
        OBJECTS_FETCHED,
        FAULT_BLOCKS,
        INDIRECTIONS_REMOVED,
        OBJECTS_COMPARED,
        OBJECTS_ADOPTED,
        CHECKPOINTS,
        COMPACTIONS,
        BYTES_READ,
        BYTES_WRITTEN,
        LOG_BYTES,
        SEGMENTS,
        RESIDENT_OBJECTS
    }

    private final Map<Meter, Long> counts = new EnumMap<>(Meter.class);

    void add(Meter meter, long amount) {
        counts.put(meter, get(meter) + amount);
    }

    void set(Meter meter, long value) {
        counts.put(meter, value);
    }

    public long get(Meter meter) {
        return counts.getOrDefault(meter, 0L);
    }
}
