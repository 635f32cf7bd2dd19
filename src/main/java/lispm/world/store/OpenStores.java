package lispm.world.store;

import java.util.ArrayList;
import java.util.List;
import lispm.data.ObjectFaults;
import lispm.data.Symbols;
import lispm.memory.Heap;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Connects the open stores to the machine's faults, writes and collections. None of that is set up until one opens. */
final class OpenStores implements Roots.Source {
    /** The last serial number. It is in the heap, so that the stores of a saved world stay closed. */
    private static final long OPENINGS = Symbols.named("si:*stores-opened*");

    private static final List<Store> OPEN = new ArrayList<>();

    private static Store[] watchers = {};

    /** The writes that serve a fault are no updates. */
    private static int faultsBeingServed;

    static {
        Roots.register(new OpenStores());
        ObjectFaults.install(OpenStores::fetch);
    }

    private OpenStores() {}

    static int nextSerial() {
        long serial = Word.fixnumValue(Symbols.value(OPENINGS)) + 1;
        if (serial > ObjectIds.MOST_SERIAL) {
            throw Store.error("A world can open stores only ~D times", Word.fixnum(ObjectIds.MOST_SERIAL));
        }
        Symbols.setValue(OPENINGS, Word.fixnum(serial));
        return (int) serial;
    }

    static void add(Store store) {
        OPEN.add(store);
        watchWrites();
    }

    static void remove(Store store) {
        OPEN.remove(store);
        watchWrites();
    }

    private static void watchWrites() {
        watchers = OPEN.stream().filter(Store::seesStores).toArray(Store[]::new);
        Heap.observeStores(watchers.length == 0 ? null : OpenStores::beforeStore);
    }

    private static void beforeStore(long slot) {
        if (faultsBeingServed == 0) {
            for (Store store : watchers) {
                store.beforeStore(slot);
            }
        }
    }

    static @Nullable Store find(long serial) {
        for (Store store : OPEN) {
            if (store.serial() == serial) {
                return store;
            }
        }
        return null;
    }

    static long fetch(long objectId) {
        Store store = find(ObjectIds.serial(objectId));
        if (store == null) {
            throw ObjectFaults.storeClosed();
        }
        faultsBeingServed++;
        try {
            return store.fetch(objectId);
        } finally {
            faultsBeingServed--;
        }
    }

    @Override
    public void traceRoots(Tracer tracer) {
        OPEN.forEach(store -> store.traceRoots(tracer));
    }

    @Override
    public void sweep(Tracer tracer) {
        OPEN.forEach(store -> store.sweep(tracer));
    }
}
