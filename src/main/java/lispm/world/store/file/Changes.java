package lispm.world.store.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A {@link Database} as it will be after a checkpoint that is being prepared. Dropping this changes nothing. */
public final class Changes {
    final SortedMap<Integer, Segment> segments = new TreeMap<>();
    final List<List<String>> addedLayouts = new ArrayList<>();

    private final Database database;
    private final IdSupply ids;

    Changes(Database database, IdSupply ids) {
        this.database = database;
        this.ids = ids;
    }

    public IdSupply ids() {
        return ids;
    }

    /** The number of a layout, which is added if it is new. */
    public int layoutNumber(List<String> names) {
        List<List<String>> known = database.layouts();
        if (known.contains(names)) {
            return known.indexOf(names);
        }
        if (!addedLayouts.contains(names)) {
            addedLayouts.add(names);
        }
        return known.size() + addedLayouts.indexOf(names);
    }

    public @Nullable StoredObject find(int id) throws IOException {
        Segment changed = segments.get(Ids.segment(id));
        StoredObject object = changed == null ? null : changed.get(Ids.index(id));
        return object != null ? object : database.segment(Ids.segment(id)).get(Ids.index(id));
    }

    /** Notes an object's present state, unless the file has that already. */
    public void put(int id, StoredObject object) throws IOException {
        StoredObject old = find(id);
        if (old == null || !old.isSameAs(object)) {
            segments.computeIfAbsent(Ids.segment(id), _ -> new Segment()).set(Ids.index(id), object);
        }
    }

    /** The ids of all that can be reached from some objects. Lower ids go first, so that few segments are read twice. */
    public BitSet reachableFrom(BitSet roots) throws IOException {
        BitSet reached = (BitSet) roots.clone();
        Queue<Integer> waiting = new PriorityQueue<>(roots.stream().boxed().toList());
        while (!waiting.isEmpty()) {
            StoredObject object = find(waiting.remove());
            if (object != null) {
                object.forEachReference(id -> {
                    if (!reached.get(id)) {
                        reached.set(id);
                        waiting.add(id);
                    }
                });
            }
        }
        return reached;
    }
}
