package lispm.world.store.file;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The objects that are read together, or some of them. A file holds a segment as a series of patches. For each object
 * that it touches, a patch has the index, the kind, the number of fields, and runs of changed fields: a count, how many
 * to skip, and the values. A count of zero ends the object. Fields start as zero.
 */
public final class Segment {
    private static final StoredObject.Kind[] KINDS = StoredObject.Kind.values();
    private static final long[] NO_FIELDS = {};

    private final @Nullable StoredObject[] objects = new StoredObject[Ids.SEGMENT_OBJECTS];

    public @Nullable StoredObject get(int index) {
        return objects[index];
    }

    void set(int index, @Nullable StoredObject object) {
        objects[index] = object;
    }

    /** The patch that puts these objects in an older segment. */
    byte[] patchFor(Segment older) {
        Block patch = new Block();
        for (int index = 0; index < objects.length; index++) {
            StoredObject object = objects[index];
            if (object != null) {
                patch.put(index).put(object.kind().ordinal()).put(object.fields().length);
                putDifferences(patch, older.fieldsAt(index, object.fields().length), object.fields());
            }
        }
        return patch.sealed();
    }

    private static void putDifferences(Block patch, long[] before, long[] after) {
        int done = 0;
        for (int start = 0; start < after.length; start++) {
            int end = start;
            while (end < after.length && before[end] != after[end]) {
                end++;
            }
            if (end > start) {
                patch.put(end - start).put(start - done);
                for (; start < end; start++) {
                    patch.put(after[start]);
                }
                done = end;
            }
        }
        patch.put(0);
    }

    void apply(Block patch) throws IOException {
        while (patch.hasMore()) {
            int index = patch.nextBelow(objects.length);
            StoredObject.Kind kind = KINDS[patch.nextBelow(KINDS.length)];
            long[] fields = fieldsAt(index, patch.nextInt());
            int done = 0;
            for (int count = patch.nextInt(); count != 0; count = patch.nextInt()) {
                done += patch.nextBelow(fields.length - (long) done - count + 1);
                for (int i = 0; i < count; i++) {
                    fields[done++] = patch.next();
                }
            }
            StoredObject object = new StoredObject(kind, fields);
            Damage.unless(object.isWellFormed(), "an object is malformed");
            objects[index] = object;
        }
    }

    private long[] fieldsAt(int index, int count) {
        StoredObject object = objects[index];
        return Arrays.copyOf(object == null ? NO_FIELDS : object.fields(), count);
    }
}
