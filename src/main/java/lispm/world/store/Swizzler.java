package lispm.world.store;

import static lispm.memory.Word.NIL;
import static lispm.world.store.file.StoredObject.DIMENSIONS;
import static lispm.world.store.file.StoredObject.ELEMENTS;
import static lispm.world.store.file.StoredObject.LENGTH;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lispm.data.ArrayType;
import lispm.data.Flonums;
import lispm.data.HashTables;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.ObjectFaults;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Vectors;
import lispm.machine.Instances;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;
import lispm.world.store.file.Damage;
import lispm.world.store.file.Database;
import lispm.world.store.file.Fields;
import lispm.world.store.file.Ids;
import lispm.world.store.file.Segment;
import lispm.world.store.file.StoredObject;
import org.jspecify.annotations.Nullable;

/**
 * Serves object faults, a segment at a time. It makes the segment's objects with object ids in their cells, so that each
 * is sound as soon as it exists, and a failure half way loses nothing. Then it swizzles the cells: to the object if
 * that is resident, and otherwise to a fault block. Last it takes out the pointers to blocks that have become indirect.
 *
 * <p>This runs in the middle of any primitive that reads a cell. It calls no Lisp, and so nothing moves.
 */
final class Swizzler {
    /** An object with more elements than this is made only when it is the one that is wanted. */
    static final int LARGE = 2 * Ids.SEGMENT_OBJECTS;

    private static final Area AREA = Area.WORKING_STORAGE;

    private final int serial;
    private final Database database;
    private final Residents residents;
    private final Meters meters;
    private final boolean usesBlocks;

    /** For each segment, a remembered set of the objects that point at its fault blocks. */
    private final Map<Integer, Set<Integer>> referrers = new HashMap<>();

    private final Map<Integer, FlavorLayout> layouts = new HashMap<>();
    private final Set<Integer> awaitingParts = new HashSet<>();
    private final Map<Integer, Long> tablesBeingHashed = new HashMap<>();

    Swizzler(int serial, Database database, Residents residents, Meters meters, boolean usesBlocks) {
        this.serial = serial;
        this.database = database;
        this.residents = residents;
        this.meters = meters;
        this.usesBlocks = usesBlocks;
    }

    /** The object that a word of type {@link Type#OBJECT_ID} stands for. */
    long fetch(long objectId) throws IOException {
        int id = ObjectIds.id(objectId);
        if (ObjectIds.isElement(objectId)) {
            StoredObject elements = database.get(Ids.of(Ids.segment(id), 0));
            Damage.unless(
                    elements.kind() == StoredObject.Kind.ELEMENTS && Ids.index(id) < elements.fields().length,
                    "an element is missing");
            long element = word(elements.fields()[Ids.index(id)]);
            return Word.is(element, Type.OBJECT_ID) ? fetch(element) : element;
        }
        Long table = tablesBeingHashed.get(id);
        if (table != null) {
            return table;
        }
        if (!Residents.isObject(residents.entry(id))) {
            fault(id);
        }
        return residents.entry(id);
    }

    private void fault(int wanted) throws IOException {
        meters.add(Meters.Meter.OBJECT_FAULTS, 1);
        layouts.clear();
        List<Integer> made = new ArrayList<>();
        require(wanted, made);
        Segment segment = database.segment(Ids.segment(wanted));
        for (int index = 0; index < Ids.SEGMENT_OBJECTS; index++) {
            StoredObject stored = segment.get(index);
            if (stored != null && comesAlong(stored)) {
                require(Ids.of(Ids.segment(wanted), index), made);
            }
        }
        made.forEach(this::swizzleCells);
        Set<Integer> waiting = referrers.remove(Ids.segment(wanted));
        if (waiting != null) {
            waiting.forEach(this::swizzleCells);
        }
    }

    /** An object that is costly to make, or that cannot be made, waits for a fault of its own. */
    private boolean comesAlong(StoredObject stored) {
        return switch (stored.kind()) {
            case SYMBOL -> SymbolNames.hasPackage(stored.text());
            case INSTANCE -> layout(stored) != null;
            case COMPLEX_ARRAY ->
                !stored.isSet(StoredObject.DISPLACED)
                        && Arrays.stream(dimensions(stored)).reduce(1, (a, b) -> a * b) <= LARGE;
            case HASH_TABLE, LONG_VECTOR, ELEMENTS -> false;
            default -> true;
        };
    }

    /** Makes one object resident, with any that it cannot be without, and adds their ids to a list. */
    private long require(int id, List<Integer> made) throws IOException {
        long entry = residents.entry(id);
        if (Residents.isObject(entry)) {
            return entry;
        }
        long object = make(id, database.get(id), made);
        long block = residents.entry(id);
        if (block != Residents.ABSENT) {
            Structures.set(block, 0, object);
        }
        residents.put(id, object);
        made.add(id);
        meters.add(Meters.Meter.OBJECTS_FETCHED, 1);
        return object;
    }

    private long make(int id, StoredObject stored, List<Integer> made) throws IOException {
        return switch (stored.kind()) {
            case CONS -> Heap.cons(word(stored.fields()[0]), word(stored.fields()[1]), AREA);
            case SYMBOL -> SymbolNames.intern(stored.text());
            case UNINTERNED_SYMBOL -> Symbols.make(Strings.make(stored.text(), AREA), AREA);
            case NUMBER -> StoredNumbers.make(stored);
            case VECTOR, NUMERIC_VECTOR, LONG_VECTOR -> vector(stored);
            case COMPLEX_ARRAY -> complexArray(stored, part(id, stored.fields()[StoredObject.STORAGE], made));
            case HASH_TABLE -> hashTable(id, stored, part(id, stored.fields()[StoredObject.ENTRIES], made));
            case INSTANCE -> instance(stored);
            case ELEMENTS -> throw new Damage("a reference leads to no object");
        };
    }

    /** The array that holds an object's contents. */
    private long part(int whole, long field, List<Integer> made) throws IOException {
        Damage.unless(awaitingParts.add(whole), "an array is part of itself");
        try {
            long part = require(Fields.id(field), made);
            Damage.unless(LispArrays.isArray(part), "an array is missing");
            return part;
        } finally {
            awaitingParts.remove(whole);
        }
    }

    private long word(long field) {
        return switch (Fields.tag(field)) {
            case Fields.INTEGER -> Word.fixnum(Fields.integerValue(field));
            case Fields.REFERENCE -> ObjectIds.ofObject(serial, Fields.id(field));
            case Fields.SMALL_FLONUM -> Flonums.small(Fields.smallFlonumValue(field));
            default -> field == Fields.EMPTY ? Word.UNBOUND : Word.bool(field == Fields.T);
        };
    }

    private ArrayType arrayType(StoredObject stored) throws Damage {
        ArrayType type = ArrayType.find(word(stored.fields()[StoredObject.TYPE]));
        if (type == null) {
            throw new Damage("an array has no type");
        }
        return type;
    }

    private long array(StoredObject stored, long[] dimensions, long leaderLength, long storage, long offset)
            throws Damage {
        ArrayType type = arrayType(stored);
        boolean named = stored.isSet(StoredObject.NAMED);
        return LispArrays.make(new LispArrays.Shape(type, dimensions, leaderLength, storage, offset, named), AREA);
    }

    private long vector(StoredObject stored) throws Damage {
        long[] fields = stored.fields();
        boolean isNumeric = stored.kind() == StoredObject.Kind.NUMERIC_VECTOR;
        Damage.unless(arrayType(stored).holdsObjects() != isNumeric, "an array has the wrong type");
        long vector = array(stored, new long[] {stored.integer(LENGTH)}, LispArrays.NO_LEADER, NIL, NIL);
        long words = Header.words(Structures.header(vector)) - 1;
        Damage.unless(!isNumeric || words == fields.length - ELEMENTS, "an array has the wrong length");
        for (int i = 0; i < words; i++) {
            long slot = Structures.slotAddress(vector, i);
            switch (stored.kind()) {
                case NUMERIC_VECTOR -> Heap.storeRaw(slot, fields[ELEMENTS + i]);
                case VECTOR -> Heap.repair(slot, word(fields[ELEMENTS + i]));
                default -> Heap.repair(slot, ObjectIds.ofElement(serial, Ids.of((int) stored.integer(ELEMENTS), i)));
            }
        }
        return vector;
    }

    private static long[] dimensions(StoredObject array) {
        long[] dimensions = new long[(int) array.integer(StoredObject.RANK)];
        Arrays.setAll(dimensions, axis -> array.integer(DIMENSIONS + axis));
        return dimensions;
    }

    private long complexArray(StoredObject stored, long storage) throws Damage {
        long[] fields = stored.fields();
        long[] dimensions = dimensions(stored);
        long array = array(stored, dimensions, stored.integer(LENGTH), storage, word(fields[StoredObject.OFFSET]));
        if (!stored.isSet(StoredObject.DISPLACED)) {
            Damage.unless(
                    Vectors.isVector(Structures.header(storage))
                            && LispArrays.type(storage) == LispArrays.type(array)
                            && Vectors.length(storage) >= LispArrays.length(array),
                    "an array does not fit its storage");
            LispArrays.reshape(array, storage, dimensions);
        }
        for (int i = 0; i < stored.integer(LENGTH); i++) {
            Heap.repair(LispArrays.leaderSlot(array, i), word(fields[DIMENSIONS + dimensions.length + i]));
        }
        return array;
    }

    /** Hashing the keys takes faults of its own, which may lead back to the table. */
    private long hashTable(int id, StoredObject stored, long entries) throws Damage {
        Damage.unless(
                Vectors.isVector(Structures.header(entries))
                        && LispArrays.type(entries).holdsObjects()
                        && Vectors.length(entries) / 2 >= Math.max(1, stored.integer(StoredObject.ENTRY_LIMIT)),
                "a hash table lacks its entries");
        long table = HashTables.make(
                stored.isSet(StoredObject.ON_EQUAL) ? HashTables.EQUAL_TABLE : HashTables.EQ_TABLE, 0, AREA);
        tablesBeingHashed.put(id, table);
        try {
            HashTables.restore(table, entries, stored.integer(StoredObject.ENTRY_LIMIT));
        } finally {
            tablesBeingHashed.remove(id);
        }
        return table;
    }

    private @Nullable FlavorLayout layout(StoredObject instance) {
        return layouts.computeIfAbsent(
                (int) instance.integer(0),
                number -> FlavorLayout.find(database.layouts().get(number)));
    }

    private long instance(StoredObject stored) {
        FlavorLayout layout = layout(stored);
        if (layout == null) {
            String flavor = database.layouts().get((int) stored.integer(0)).getFirst();
            throw Store.error(
                    "An instance cannot be fetched until its flavor, ~S, is defined and STORE-ROOT is called again",
                    SymbolNames.intern(flavor));
        }
        long instance =
                Instances.make(layout.descriptorNumber(), layout.fields().size(), AREA);
        for (int i = 0; i < layout.fields().size(); i++) {
            int field = layout.fields().get(i);
            Heap.repair(Structures.slotAddress(instance, i), field < 0 ? Word.UNBOUND : word(stored.fields()[field]));
        }
        return instance;
    }

    /** The cells of a large object are left to be swizzled as they are read. */
    private void swizzleCells(int id) {
        if (!Residents.isObject(residents.entry(id))) {
            return;
        }
        long body = Residents.body(residents.entry(id));
        long first = Structures.header(body);
        if (Lists.isCons(body)) {
            swizzle(Word.address(body), id);
            if (Word.cdrCode(first) == Word.CDR_NORMAL) {
                swizzle(Word.address(body) + Word.BYTES, id);
            }
        } else if (!Symbols.isSymbol(body) && Zone.regionOf(Word.address(body)).kind() == Region.Kind.BOXED) {
            for (int i = 0; Header.length(first) <= LARGE && i < Header.length(first); i++) {
                swizzle(Structures.slotAddress(body, i), id);
            }
        }
    }

    private void swizzle(long cell, int holder) {
        long word = Word.contents(Heap.load(cell));
        if (Word.is(word, Type.FAULT_BLOCK) && !Word.is(ObjectFaults.bypass(word), Type.OBJECT_ID)) {
            Heap.repair(cell, ObjectFaults.bypass(word));
            meters.add(Meters.Meter.INDIRECTIONS_REMOVED, 1);
        } else if (word == ObjectIds.ofObject(serial, ObjectIds.id(word))) {
            int id = ObjectIds.id(word);
            if (Residents.isObject(residents.entry(id))) {
                Heap.repair(cell, residents.entry(id));
            } else if (usesBlocks) {
                Heap.repair(cell, faultBlock(id));
                referrers.computeIfAbsent(Ids.segment(id), _ -> new HashSet<>()).add(holder);
            }
        }
    }

    private long faultBlock(int id) {
        if (residents.entry(id) == Residents.ABSENT) {
            long block = Structures.make(Type.FAULT_BLOCK, Header.PLAIN_INFO, 1, AREA);
            Structures.set(block, 0, ObjectIds.ofObject(serial, id));
            residents.put(id, block);
            meters.add(Meters.Meter.FAULT_BLOCKS, 1);
        }
        return residents.entry(id);
    }
}
