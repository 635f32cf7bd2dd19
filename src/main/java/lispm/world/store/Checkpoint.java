package lispm.world.store;

import static lispm.memory.Word.NIL;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import lispm.data.Cells;
import lispm.data.Flonums;
import lispm.data.HashTables;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.ObjectFaults;
import lispm.data.Packages;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Vectors;
import lispm.gc.space.LongList;
import lispm.machine.Instances;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;
import lispm.world.store.file.Changes;
import lispm.world.store.file.Database;
import lispm.world.store.file.Fields;
import lispm.world.store.file.Ids;
import lispm.world.store.file.StoredObject;
import lispm.world.store.file.StoredObject.Kind;

/**
 * One checkpoint. It unswizzles each dirty object and compares it with the file's. A new object that it meets is
 * adopted where it lies, so the program's pointers to it stay good. If anything fails, the adoptions are undone and the
 * dirty objects stay dirty. No Lisp runs, so nothing moves.
 */
final class Checkpoint {
    private final int serial;
    private final Database database;
    private final Residents residents;
    private final Meters meters;
    private final Changes changes;

    private final LongList adopted = new LongList();

    /** A stack, so that ids are given out depth first and an object's parts lie near it. */
    private final LongList waiting = new LongList();

    /** For each id whose object holds something that cannot be stored, that thing. */
    private final Map<Integer, Long> refused = new LinkedHashMap<>();

    /** The objects that the next checkpoint must look at even if no write to them is seen. */
    private final BitSet stillDirty = new BitSet();

    private final Map<Long, Integer> layoutNumbers = new HashMap<>();

    /** The object that is being unswizzled. */
    private int current;

    Checkpoint(int serial, Database database, Residents residents, Meters meters) {
        this.serial = serial;
        this.database = database;
        this.residents = residents;
        this.meters = meters;
        this.changes = database.prepare();
    }

    void take(long root) throws IOException {
        LongList dirty = residents.dirty();
        for (int i = 0; i < dirty.size(); i++) {
            int id = (int) dirty.get(i);
            residents.put(id, residents.entry(id));
            waiting.add(id);
        }
        try {
            reference(root);
            while (waiting.size() > 0) {
                current = (int) waiting.removeLast();
                changes.put(current, describe(Residents.body(residents.entry(current))));
            }
            checkRefusals();
            database.commit(changes);
        } catch (IOException | RuntimeException failure) {
            for (int i = 0; i < adopted.size(); i++) {
                residents.put((int) adopted.get(i), Residents.ABSENT);
            }
            throw failure;
        }
        residents.markClean(dirty);
        stillDirty.stream().forEach(residents::markDirty);
        meters.add(Meters.Meter.OBJECTS_COMPARED, dirty.size());
        meters.add(Meters.Meter.OBJECTS_ADOPTED, adopted.size());
        meters.add(Meters.Meter.CHECKPOINTS, 1);
    }

    /** An object that has been taken out of the store may hold anything. */
    private void checkRefusals() throws IOException {
        if (refused.isEmpty()) {
            return;
        }
        BitSet root = new BitSet();
        root.set(Ids.ROOT);
        BitSet reachable = changes.reachableFrom(root);
        for (Map.Entry<Integer, Long> refusal : refused.entrySet()) {
            if (reachable.get(refusal.getKey())) {
                throw Store.error("~S cannot be stored, so no checkpoint has been taken", refusal.getValue());
            }
        }
    }

    private static boolean isStorable(long object) {
        return switch (Word.type(object)) {
            case Type.SYMBOL, Type.FLONUM, Type.EXTENDED_NUMBER, Type.INSTANCE -> true;
            case Type.LIST -> Zone.regionOf(Word.address(object)).kind() == Region.Kind.LIST;
            case Type.ARRAY ->
                !Packages.isPackage(object)
                        && !Store.isHandle(object)
                        && (LispArrays.displacedTo(object) == NIL
                                || LispArrays.isArray(LispArrays.displacedTo(object)));
            default -> false;
        };
    }

    private long reference(long object) throws IOException {
        int id = Word.isPointer(object) && !Word.is(object, Type.LOCATIVE) ? residents.idOf(object) : Ids.NONE;
        if (id != Ids.NONE && Word.type(residents.entry(id)) == Word.type(object)) {
            return Fields.reference(id);
        }
        if (!isStorable(object)) {
            refused.putIfAbsent(current, object);
            stillDirty.set(current);
            return Fields.EMPTY;
        }
        id = isLargeAndNumeric(object)
                ? Ids.of(changes.ids().takeSegments(1), 0)
                : changes.ids().takeId();
        residents.put(id, object);
        adopted.add(id);
        waiting.add(id);
        return Fields.reference(id);
    }

    /** Such a vector gets a segment to itself, or it would be read with each of its neighbours. */
    private static boolean isLargeAndNumeric(long object) {
        return LispArrays.isArray(object)
                && !LispArrays.type(object).holdsObjects()
                && Header.words(Structures.header(Residents.body(object))) > Swizzler.LARGE;
    }

    private long field(long object) throws IOException {
        if (object == NIL || object == Word.T) {
            return object == NIL ? Fields.NIL : Fields.T;
        }
        return switch (Word.type(object)) {
            case Type.FIXNUM -> Fields.integer(Word.fixnumValue(object));
            case Type.SMALL_FLONUM -> Fields.smallFlonum(Flonums.toDouble(object));
            case Type.NULL -> Fields.EMPTY;
            default -> reference(object);
        };
    }

    /** What this store has not fetched stays unfetched. */
    private long fieldOfCell(long slot) throws IOException {
        long cell = Cells.follow(slot);
        if (cell != slot) {
            // Writes go elsewhere, as they do while the MAR watches the cell.
            stillDirty.set(current);
        }
        long word = ObjectFaults.bypass(Word.contents(Heap.load(cell)));
        if (word == ObjectIds.ofObject(serial, ObjectIds.id(word))) {
            return Fields.reference(ObjectIds.id(word));
        }
        return field(Word.is(word, Type.OBJECT_ID) ? Cells.peek(cell) : word);
    }

    private StoredObject describe(long body) throws IOException {
        return switch (Word.type(body)) {
            case Type.LIST -> cons(body);
            case Type.SYMBOL ->
                Symbols.home(body) == NIL
                        ? StoredObject.ofText(Kind.UNINTERNED_SYMBOL, Symbols.name(body))
                        : StoredObject.ofText(Kind.SYMBOL, SymbolNames.of(body));
            case Type.INSTANCE -> instance(body);
            case Type.ARRAY -> array(body);
            default -> StoredNumbers.describe(body);
        };
    }

    private StoredObject cons(long cons) throws IOException {
        long address = Word.address(cons);
        long car = fieldOfCell(address);
        boolean isFull = Word.cdrCode(Heap.load(address)) == Word.CDR_NORMAL;
        long cdr = isFull ? fieldOfCell(address + Word.BYTES) : field(Lists.cdr(cons));
        // The car is next, so that a list's elements are stored one after another.
        int top = waiting.size() - 1;
        if (top > 0
                && Fields.reference((int) waiting.get(top - 1)) == car
                && Fields.reference((int) waiting.get(top)) == cdr) {
            waiting.set(top - 1, Fields.id(cdr));
            waiting.set(top, Fields.id(car));
        }
        return new StoredObject(Kind.CONS, new long[] {car, cdr});
    }

    private StoredObject instance(long instance) throws IOException {
        long[] fields = new long[(int) Vectors.length(instance) + 1];
        fields[0] = Fields.integer(layoutNumbers.computeIfAbsent(
                Instances.descriptor(instance), descriptor -> changes.layoutNumber(FlavorLayout.namesOf(descriptor))));
        for (int i = 1; i < fields.length; i++) {
            fields[i] = fieldOfCell(Structures.slotAddress(instance, i - 1));
        }
        return new StoredObject(Kind.INSTANCE, fields);
    }

    private StoredObject array(long array) throws IOException {
        if (HashTables.isTable(array)) {
            long onEqual = field(Word.bool(LispArrays.structureName(array) == HashTables.EQUAL_TABLE));
            long[] fields = {onEqual, field(HashTables.entries(array)), Fields.integer(HashTables.entryLimit(array))};
            return new StoredObject(Kind.HASH_TABLE, fields);
        }
        if (!Vectors.isVector(Structures.header(array))) {
            return complexArray(array);
        }
        boolean holdsObjects = LispArrays.type(array).holdsObjects();
        if (holdsObjects && Vectors.length(array) > Swizzler.LARGE) {
            return longVector(array);
        }
        long words = Header.words(Structures.header(array)) - 1;
        long[] fields = arrayFields(array, Vectors.length(array), StoredObject.ELEMENTS + words);
        for (int i = 0; i < words; i++) {
            long slot = Structures.slotAddress(array, i);
            fields[StoredObject.ELEMENTS + i] = holdsObjects ? fieldOfCell(slot) : Heap.loadRaw(slot);
        }
        return new StoredObject(holdsObjects ? Kind.VECTOR : Kind.NUMERIC_VECTOR, fields);
    }

    private long[] arrayFields(long array, long length, long count) throws IOException {
        long[] fields = new long[Math.toIntExact(count)];
        fields[StoredObject.TYPE] = field(LispArrays.type(array).code());
        fields[StoredObject.NAMED] = field(Word.bool(LispArrays.isNamedStructure(array)));
        fields[StoredObject.LENGTH] = Fields.integer(length);
        return fields;
    }

    private StoredObject complexArray(long array) throws IOException {
        LispArrays.Shape shape = LispArrays.shape(array);
        int leader = StoredObject.DIMENSIONS + shape.dimensions().length;
        long[] fields = arrayFields(array, shape.leaderLength(), leader + Math.max(0, shape.leaderLength()));
        boolean displaced = shape.displacedTo() != NIL;
        fields[StoredObject.STORAGE] = field(displaced ? shape.displacedTo() : LispArrays.storage(array));
        fields[StoredObject.DISPLACED] = field(Word.bool(displaced));
        fields[StoredObject.OFFSET] = field(shape.offset());
        fields[StoredObject.RANK] = Fields.integer(shape.dimensions().length);
        for (int axis = 0; axis < shape.dimensions().length; axis++) {
            fields[StoredObject.DIMENSIONS + axis] = Fields.integer(shape.dimensions()[axis]);
        }
        for (int i = leader; i < fields.length; i++) {
            fields[i] = fieldOfCell(LispArrays.leaderSlot(array, i - leader));
        }
        return new StoredObject(Kind.COMPLEX_ARRAY, fields);
    }

    /** It keeps its segments for as long as it keeps its length. */
    private StoredObject longVector(long vector) throws IOException {
        long length = Vectors.length(vector);
        int segments = StoredObject.segmentsFor(length);
        StoredObject old = changes.find(current);
        boolean fits = old != null && old.kind() == Kind.LONG_VECTOR && old.integer(StoredObject.LENGTH) == length;
        int first = old != null && fits
                ? (int) old.integer(StoredObject.ELEMENTS)
                : changes.ids().takeSegments(segments);
        for (int i = 0; i < segments; i++) {
            long start = (long) i * Ids.SEGMENT_OBJECTS;
            putElements(Ids.of(first + i, 0), Structures.slotAddress(vector, start), (int)
                    Math.min(Ids.SEGMENT_OBJECTS, length - start));
        }
        long[] fields = arrayFields(vector, length, StoredObject.ELEMENTS + 1);
        fields[StoredObject.ELEMENTS] = Fields.integer(first);
        return new StoredObject(Kind.LONG_VECTOR, fields);
    }

    /** A segment none of whose elements has been touched is not even read. */
    private void putElements(int id, long firstSlot, int count) throws IOException {
        long[] fields = null;
        for (int i = 0; i < count; i++) {
            long slot = firstSlot + (long) i * Word.BYTES;
            if (Word.contents(Heap.load(slot)) != ObjectIds.ofElement(serial, id + i)) {
                if (fields == null) {
                    StoredObject old = changes.find(id);
                    fields = old == null ? new long[count] : old.fields().clone();
                }
                fields[i] = fieldOfCell(slot);
            }
        }
        if (fields != null) {
            changes.put(id, new StoredObject(Kind.ELEMENTS, fields));
        }
    }
}
