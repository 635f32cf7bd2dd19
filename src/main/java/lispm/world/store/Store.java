package lispm.world.store;

import static lispm.memory.Word.NIL;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Mutators;
import lispm.memory.Roots;
import lispm.memory.Tracer;
import lispm.syntax.file.FileFailure;
import lispm.world.store.file.Database;
import lispm.world.store.file.Ids;
import org.jspecify.annotations.Nullable;

/**
 * An open store. Its objects are ordinary ones in the heap: {@link Swizzler} makes them when a cell that refers to one
 * is read, {@link Residents} knows their ids, {@link Updates} finds those that are written, and {@link Checkpoint} logs
 * the differences in a {@link Database}. All are reached from one cons, whose cdr is an alist of the named roots.
 */
public final class Store implements Roots.Source {
    /** The name of the structure that stands for a store in Lisp. */
    private static final long HANDLE = Symbols.named("si:persistent-store");

    private final int serial;
    private final String name;
    private final Database database;
    private final Updates updates;
    private final Residents residents;
    private final Swizzler swizzler;
    private final Meters meters = new Meters();
    private final Schemes.Faults faults;
    private long root = NIL;

    private Store(int serial, String name, Database database, Schemes.Faults faults, Updates updates) {
        this.serial = serial;
        this.name = name;
        this.database = database;
        this.faults = faults;
        this.updates = updates;
        this.residents = new Residents(updates);
        this.swizzler = new Swizzler(serial, database, residents, meters, faults != Schemes.Faults.TAG);
    }

    public static Store open(String hostName, Schemes schemes) {
        if (Mutators.SEVERAL) {
            throw LispError.of("A store cannot be opened on a machine with several processors");
        }
        int serial = OpenStores.nextSerial();
        Updates updates = schemes.start();
        Store store;
        try {
            store = new Store(serial, hostName, Database.open(Path.of(hostName)), schemes.faults(), updates);
        } catch (IOException | InvalidPathException cause) {
            updates.close();
            throw FileFailure.of(hostName, "opened as a store", cause).error();
        }
        OpenStores.add(store);
        return store;
    }

    public static @Nullable Store find(long serial) {
        return OpenStores.find(serial);
    }

    static boolean isHandle(long array) {
        return LispArrays.isNamedStructure(array) && LispArrays.structureName(array) == HANDLE;
    }

    static LispError error(String control, long... parameters) {
        return LispError.named("STORE-ERROR", LispError.Recovery.NONE, control, parameters);
    }

    public int serial() {
        return serial;
    }

    public long root() {
        if (root == NIL) {
            root = database.isEmpty()
                    ? Heap.cons(NIL, NIL, Area.WORKING_STORAGE)
                    : OpenStores.fetch(ObjectIds.ofObject(serial, Ids.ROOT));
        }
        return root;
    }

    /** A list of the flavors that have instances in the file, as far as their packages exist. */
    public long flavorNames() {
        return Lists.of(database.layouts().stream()
                .map(List::getFirst)
                .distinct()
                .filter(SymbolNames::hasPackage)
                .mapToLong(SymbolNames::intern)
                .toArray());
    }

    long fetch(long objectId) {
        return faults.deliver(() -> {
            try {
                return swizzler.fetch(objectId);
            } catch (IOException cause) {
                throw FileFailure.of(name, "read", cause).error();
            }
        });
    }

    /** Objects may move. */
    public void checkpoint() {
        try {
            new Checkpoint(serial, database, residents, meters).take(root());
        } catch (IOException cause) {
            throw FileFailure.of(name, "given a checkpoint", cause).error();
        }
        if (database.isCompactionDue()) {
            try {
                compactLog();
            } catch (IOException _) {
                // The checkpoint is safe, and the next one tries again. On a full disk, compact-store says why.
            }
        }
    }

    /** Objects may move. */
    public void compact() {
        try {
            compactLog();
        } catch (IOException cause) {
            throw FileFailure.of(name, "compacted", cause).error();
        }
    }

    /**
     * A resident object may be put back under a root, so what it refers to must be kept too. A collection first drops
     * those that the program cannot reach, such as garbage that was fetched with its segment.
     */
    private void compactLog() throws IOException {
        if (!database.isEmpty()) {
            Heap.collector().collect(true);
            BitSet roots = residents.ids();
            roots.set(Ids.ROOT);
            database.compact(roots);
            meters.add(Meters.Meter.COMPACTIONS, 1);
        }
    }

    public Meters meters() {
        meters.set(Meters.Meter.BYTES_READ, database.bytesRead());
        meters.set(Meters.Meter.BYTES_WRITTEN, database.bytesWritten());
        meters.set(Meters.Meter.LOG_BYTES, database.logBytes());
        meters.set(Meters.Meter.SEGMENTS, database.segmentCount());
        meters.set(
                Meters.Meter.RESIDENT_OBJECTS,
                residents.ids().stream()
                        .filter(id -> Residents.isObject(residents.entry(id)))
                        .count());
        return meters;
    }

    public void close() {
        OpenStores.remove(this);
        updates.close();
        try {
            database.close();
        } catch (IOException cause) {
            throw FileFailure.of(name, "closed", cause).error();
        }
    }

    boolean seesStores() {
        return updates.seesStores();
    }

    void beforeStore(long slot) {
        updates.beforeStore(slot, residents);
    }

    @Override
    public void traceRoots(Tracer tracer) {
        root = tracer.trace(root);
        residents.traceRoots(tracer);
    }

    @Override
    public void sweep(Tracer tracer) {
        residents.sweep(tracer);
    }
}
