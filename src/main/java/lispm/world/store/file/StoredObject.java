package lispm.world.store.file;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** An object as a file holds it. Nothing here depends on how the heap is laid out. */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record StoredObject(Kind kind, long[] fields) {
    // The fields that every kind of array starts with.
    public static final int TYPE = 0;
    public static final int NAMED = 1;
    public static final int LENGTH = 2;
    public static final int ELEMENTS = 3;

    // Those of a complex array, whose LENGTH is that of its leader.
    public static final int STORAGE = 3;
    public static final int DISPLACED = 4;
    public static final int OFFSET = 5;
    public static final int RANK = 6;
    public static final int DIMENSIONS = 7;

    // Those of a hash table.
    public static final int ON_EQUAL = 0;
    public static final int ENTRIES = 1;
    public static final int ENTRY_LIMIT = 2;

    /** Files hold the ordinals: add new kinds at the end, and raise the format version. */
    public enum Kind {
        CONS(true),
        /** The fields are characters: the names of its packages, outermost first, and its own. */
        SYMBOL(false),
        UNINTERNED_SYMBOL(false),
        NUMBER(false),
        VECTOR(true),
        /** Its elements are packed in 64-bit fields, lowest first. */
        NUMERIC_VECTOR(false),
        /** In place of elements it has the number of the first of the consecutive segments that hold them. */
        LONG_VECTOR(true),
        /** The only object of such a segment, with as many elements as a segment has ids. */
        ELEMENTS(true),
        /** Its leader follows its dimensions. */
        COMPLEX_ARRAY(true),
        HASH_TABLE(true),
        /** The number of its layout, and then its variables. */
        INSTANCE(true);

        /** Whether the fields are {@link Fields}, or plain bits. */
        private final boolean tagged;

        Kind(boolean tagged) {
            this.tagged = tagged;
        }
    }

    public static StoredObject ofText(Kind kind, String text) {
        return new StoredObject(kind, text.chars().asLongStream().toArray());
    }

    public String text() {
        StringBuilder text = new StringBuilder();
        for (long code : fields) {
            text.append((char) code);
        }
        return text.toString();
    }

    public long integer(int field) {
        return Fields.integerValue(fields[field]);
    }

    public boolean isSet(int field) {
        return fields[field] != Fields.NIL;
    }

    public boolean isSameAs(StoredObject other) {
        return kind == other.kind && Arrays.equals(fields, other.fields);
    }

    /** The segments that the elements of a long vector take. */
    public static int segmentsFor(long length) {
        return (int) Math.ceilDiv(length, Ids.SEGMENT_OBJECTS);
    }

    /** Whether it has the fields that its kind calls for. What they refer to is checked as it is fetched. */
    boolean isWellFormed() {
        int count = fields.length;
        boolean hasItsFields = switch (kind) {
            case CONS -> count == 2;
            case SYMBOL, UNINTERNED_SYMBOL, NUMBER -> true;
            case VECTOR -> count >= ELEMENTS && integer(LENGTH) == count - ELEMENTS;
            case NUMERIC_VECTOR -> count >= ELEMENTS && integer(LENGTH) >= 0;
            case LONG_VECTOR ->
                count == ELEMENTS + 1
                        && Math.min(integer(LENGTH), integer(ELEMENTS)) >= 0
                        && integer(ELEMENTS) + integer(LENGTH) / Ids.SEGMENT_OBJECTS < Ids.MOST_SEGMENTS;
            case ELEMENTS -> count <= Ids.SEGMENT_OBJECTS;
            case COMPLEX_ARRAY -> count >= DIMENSIONS && isReference(STORAGE) && hasItsDimensions();
            case HASH_TABLE -> count == ENTRY_LIMIT + 1 && isReference(ENTRIES) && integer(ENTRY_LIMIT) >= 0;
            case INSTANCE -> count > 0;
        };
        return hasItsFields && (!kind.tagged || Arrays.stream(fields).allMatch(Fields::isWellFormed));
    }

    private boolean isReference(int field) {
        return Fields.tag(fields[field]) == Fields.REFERENCE;
    }

    private boolean hasItsDimensions() {
        long rank = integer(RANK);
        return rank >= 0
                && integer(LENGTH) >= -1
                && fields.length == DIMENSIONS + rank + Math.max(0, integer(LENGTH))
                && IntStream.range(0, (int) rank).allMatch(axis -> integer(DIMENSIONS + axis) >= 0)
                && (!isSet(OFFSET) || (Fields.tag(fields[OFFSET]) == Fields.INTEGER && integer(OFFSET) >= 0));
    }

    void forEachReference(IntConsumer action) {
        for (int i = 0; kind.tagged && i < fields.length; i++) {
            if (Fields.tag(fields[i]) == Fields.REFERENCE) {
                action.accept(Fields.id(fields[i]));
            }
        }
        for (int i = 0; kind == Kind.LONG_VECTOR && i < segmentsFor(integer(LENGTH)); i++) {
            action.accept(Ids.of((int) integer(ELEMENTS) + i, 0));
        }
    }
}
