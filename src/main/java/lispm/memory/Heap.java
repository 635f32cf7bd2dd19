package lispm.memory;

import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The storage hooks: the only way in which the evaluator, compiled code and primitives allocate, read and write.
 *
 * <p>No hook moves an object. Objects move only at safepoints, so words in Java variables stay good until the next
 * call to Lisp.
 */
public final class Heap {
    private static final Collector COLLECTOR = Objects.requireNonNull(Choice.collector, "no collector was chosen");
    private static final boolean READ_BARRIER = COLLECTOR.needs().readBarrier();
    private static final boolean WRITE_BARRIER = COLLECTOR.needs().writeBarrier();
    private static final boolean BARRIER_ON_NEW_OBJECTS = COLLECTOR.needs().barrierOnNewObjects();
    private static final boolean ALIASES = COLLECTOR.needs().aliases();
    private static final boolean RAW_BARRIER = COLLECTOR.needs().rawBarrier();
    private static final boolean STACK_BARRIER = COLLECTOR.needs().stackBarrier();
    private static final WriteBarrier STORES = COLLECTOR.writeBarrier();
    private static final long STRIDE_BYTES = COLLECTOR.strideBytes();

    /** An object of this size always has a region to itself, so a collector may put it where it likes. */
    public static final long LARGE_OBJECT_BYTES = 4 * Zone.PAGE_BYTES;

    /** Regions grow only for a program that has allocated this many times their size. */
    private static final int TAKEN_PER_REGION = 128;

    private static final int TWO_WORDS = 2 * Word.BYTES;
    private static final long OWN_REGION_BYTES = Zone.PAGE_BYTES / 4;

    /** Carries the collector to this class's initializer, which makes it a constant. */
    public static final class Choice {
        private static @Nullable Collector collector;

        private Choice() {}

        public static void use(Collector chosen) {
            if (collector != null) {
                throw new IllegalStateException("a JVM holds only one Lisp world");
            }
            collector = chosen;
        }
    }

    private Heap() {}

    public static Collector collector() {
        return COLLECTOR;
    }

    /** The whole word at a slot, with its cdr code and flag; invisible pointers are not followed. */
    public static long load(long slot) {
        return READ_BARRIER ? COLLECTOR.load(slot) : Memory.get(slot);
    }

    /** A good word of a PDL. */
    public static long loadFromStack(long slot) {
        return STACK_BARRIER ? COLLECTOR.load(slot) : Memory.get(slot);
    }

    public static void store(long slot, long word) {
        AreaGuard.checkStore(slot, word);
        if (Mutators.SEVERAL) {
            // Another processor must not see a pointer before the contents of its object.
            VarHandle.storeStoreFence();
        }
        if (WRITE_BARRIER) {
            STORES.store(slot, word);
        } else {
            Memory.put(slot, word);
        }
    }

    /** Whether {@link #store} may be replaced by a plain store, when nothing watches and the word is not young. */
    public static boolean hasPlainStores() {
        return !Mutators.SEVERAL && (!WRITE_BARRIER || STORES.heedsOnlyNursery());
    }

    /** Where {@link #hasPlainStores}: from now on, a store in this static slot may be plain even if the word is young. */
    public static void exemptFromBarrier(long slot) {
        if (WRITE_BARRIER && hasPlainStores()) {
            STORES.exempt(slot);
        }
    }

    public static boolean areStoresWatched() {
        return AreaGuard.WATCHING.isOn();
    }

    /** Stores, unless another processor has changed the slot since the caller loaded the expected word from it. */
    public static boolean compareAndSet(long slot, long expected, long word) {
        if (!Mutators.SEVERAL) {
            store(slot, word);
            return true;
        }
        AreaGuard.checkStore(slot, word);
        return STORES.compareAndSet(slot, expected, word);
    }

    /** The contents stay the same, so this is no store for a read-only area or an observer. */
    public static void setFlag(long slot, boolean flagged) {
        long word = load(slot);
        long changed = word & ~Word.FLAG | (flagged ? Word.FLAG : 0);
        if (!Mutators.SEVERAL) {
            Memory.put(slot, changed);
        } else if (!STORES.compareAndSet(slot, word, changed)) {
            setFlag(slot, flagged);
        }
    }

    /** Gives a cell contents that stand for the same object as its old ones. Only the collector hears of that. */
    public static void repair(long slot, long contents) {
        long word = contents | load(slot) & Word.PLACE_MASK;
        if (WRITE_BARRIER) {
            STORES.store(slot, word);
        } else {
            Memory.put(slot, word);
        }
    }

    /** Reads 64 bits of a raw structure. */
    public static long loadRaw(long slot) {
        return RAW_BARRIER ? COLLECTOR.loadRaw(slot) : Memory.get(slot);
    }

    public static void storeRaw(long slot, long bits) {
        AreaGuard.checkStore(slot, bits);
        if (RAW_BARRIER) {
            COLLECTOR.storeRaw(slot, bits);
        } else {
            Memory.put(slot, bits);
        }
    }

    /** As {@link #compareAndSet}, in a raw structure. */
    public static boolean compareAndSetRaw(long slot, long expected, long bits) {
        if (!Mutators.SEVERAL) {
            storeRaw(slot, bits);
            return true;
        }
        AreaGuard.checkStore(slot, bits);
        return COLLECTOR.compareAndSetRaw(slot, expected, bits);
    }

    /** Shows an observer the slot of every later store, raw ones too; null ends that. It must leave the heap alone. */
    public static void observeStores(@Nullable LongConsumer observer) {
        AreaGuard.observeStores(observer);
    }

    public static boolean eq(long a, long b) {
        return ALIASES ? COLLECTOR.same(a, b) : a == b;
    }

    /** The address of uninitialized words, all of which the caller must fill before the next safepoint. */
    public static long allocate(Area area, Region.Kind kind, long words) {
        if (area.isGuarded()) {
            AreaGuard.admit(area, words);
        }
        Cursor cursor = Mutator.current().cursor(area, kind);
        long bytes = words * Word.BYTES;
        return cursor.hasRoom(bytes) ? cursor.take(bytes) : allocateInNewRegion(cursor, area, kind, bytes);
    }

    private static long allocateInNewRegion(Cursor cursor, Area area, Region.Kind kind, long bytes) {
        long room = cursor.regionRoom();
        if (room < bytes && (bytes >= LARGE_OBJECT_BYTES || room >= OWN_REGION_BYTES)) {
            Region region = COLLECTOR.newRegion(area, kind, bytes);
            region.setTop(region.start() + bytes);
            cursor.noteTaken(bytes);
            COLLECTOR.pace(bytes);
            return region.start();
        }
        openRegion(area, kind, bytes);
        return cursor.take(bytes);
    }

    /** Makes room for some bytes of an area's next objects of one kind, in a new region if need be. */
    public static void openRegion(Area area, Region.Kind kind, long bytes) {
        Cursor cursor = Mutator.current().cursor(area, kind);
        if (cursor.regionRoom() < bytes) {
            long earned = Math.min(COLLECTOR.largestRegionBytes(), cursor.takenBytes() / TAKEN_PER_REGION);
            boolean grows = area.number() == Area.WORKING_STORAGE.number();
            cursor.open(COLLECTOR.newRegion(area, kind, Math.max(area.regionBytesFor(bytes), grows ? earned : 0)));
            Mutator.current().poll().noteNewRegion();
        }
        if (STRIDE_BYTES != 0) {
            long stride = Math.clamp(STRIDE_BYTES, bytes, cursor.regionRoom());
            cursor.limit = cursor.free + stride;
            COLLECTOR.pace(stride);
        }
    }

    /** As {@link #allocate}, for list cells in the default area. Fill them with {@link #store}. */
    public static long allocateList(long words) {
        Cursor cursor = Mutator.current().lists();
        long bytes = words * Word.BYTES;
        return cursor.hasRoom(bytes) && Area.isWorkingStorageCurrent()
                ? cursor.take(bytes)
                : allocate(Area.current(), Region.Kind.LIST, words);
    }

    /** Whether {@link #takeCells} may be used for this many words. */
    public static boolean canTakeCells(int words) {
        return Mutator.current().lists().hasRoom((long) words * Word.BYTES) && Area.isWorkingStorageCurrent();
    }

    /** List cells in fresh working storage, to be filled with {@link #initialize}. */
    public static long takeCells(int words) {
        return Mutator.current().lists().take((long) words * Word.BYTES);
    }

    /** Words to fill with {@link #initialize}, from one of working storage's cursors. */
    public static long takeFromWorkingStorage(Cursor cursor, Region.Kind kind, int words) {

        long bytes = (long) words * Word.BYTES;
        if (!cursor.hasRoom(bytes)) {
            openRegion(Area.WORKING_STORAGE, kind, bytes);
        }
        return cursor.take(bytes);
    }

    public static void initialize(long slot, long word) {
        if (BARRIER_ON_NEW_OBJECTS) {
            STORES.store(slot, word);
        } else {
            Memory.put(slot, word);
        }
    }

    public static long cons(long car, long cdr) {
        return canTakeCells(2) ? takeCons(car, cdr) : consSlowly(car, cdr, Area.current());
    }

    public static long cons(long car, long cdr, Area area) {
        return area == Area.WORKING_STORAGE && Mutator.current().lists().hasRoom(TWO_WORDS)
                ? takeCons(car, cdr)
                : consSlowly(car, cdr, area);
    }

    private static long takeCons(long car, long cdr) {
        long address = takeCells(2);
        initialize(address, car);
        initialize(address + Word.BYTES, cdr);
        return Word.of(Type.LIST, address);
    }

    private static long consSlowly(long car, long cdr, Area area) {
        long address = allocate(area, Region.Kind.LIST, 2);
        store(address, car);
        store(address + Word.BYTES, cdr);
        return Word.of(Type.LIST, address);
    }

    /** The address of a raw structure of one element, in working storage. */
    public static long box(long header, long bits) {
        Cursor cursor = Mutator.current().raw();
        long address =
                cursor.hasRoom(TWO_WORDS) ? cursor.take(TWO_WORDS) : allocate(Area.WORKING_STORAGE, Region.Kind.RAW, 2);
        Memory.put(address, header);
        Memory.put(address + Word.BYTES, bits);
        return address;
    }

    /** The address of a structure whose words are nil if it is boxed, and zero if it is raw. */
    public static long structure(Area area, Region.Kind kind, long header) {
        long words = Header.words(header);
        long address = allocate(area, kind, words);
        Memory.put(address, header);
        Memory.fill(address + Word.BYTES, address + words * Word.BYTES, kind == Region.Kind.RAW ? 0 : Word.NIL);
        return address;
    }
}
