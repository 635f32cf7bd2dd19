package lispm.world.store.file;

/** An object's id is the number of its segment and its index there. It never changes, and zero is no object's. */
public final class Ids {
    public static final int NONE = 0;
    public static final int SEGMENT_OBJECTS = 256;
    public static final int MOST_SEGMENTS = Integer.MAX_VALUE / SEGMENT_OBJECTS;

    /** The first object of a store, from which all others are reached. */
    public static final int ROOT = 1;

    private Ids() {}

    public static int of(int segment, int index) {
        return segment * SEGMENT_OBJECTS + index;
    }

    public static int segment(int id) {
        return id / SEGMENT_OBJECTS;
    }

    public static int index(int id) {
        return id % SEGMENT_OBJECTS;
    }
}
