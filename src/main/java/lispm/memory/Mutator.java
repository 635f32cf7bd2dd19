package lispm.memory;

import java.util.List;

/**
 * What one thread of Lisp needs from the storage system: its private allocation cursors and its poll word. It is a
 * record so that HotSpot treats the components of the one instance as constants.
 *
 * @param lists the cursor for conses in working storage; it is also in {@code cursors}
 * @param boxed likewise for structures
 * @param raw the cursor for numbers in working storage; it is also in {@code cursors}
 */
public record Mutator(List<Cursor> cursors, Cursor lists, Cursor boxed, Cursor raw, Poll poll) {
    private static final Mutator ONLY = create();

    public static Mutator current() {
        return ONLY;
    }

    private static Mutator create() {
        Cursor[] table = Cursor.table();
        return new Mutator(
                List.of(table),
                table[Cursor.index(Area.WORKING_STORAGE, Region.Kind.LIST)],
                table[Cursor.index(Area.WORKING_STORAGE, Region.Kind.BOXED)],
                table[Cursor.index(Area.WORKING_STORAGE, Region.Kind.RAW)],
                new Poll());
    }

    public Cursor cursor(Area area, Region.Kind kind) {
        return cursors.get(Cursor.index(area, kind));
    }

    /** The end of a region's objects, even if it is being filled. */
    public long top(Region region) {
        cursor(region.area(), region.kind()).publish();
        return region.top();
    }

    /** Makes every region's top exact, and gives up the regions that a collection may vacate. */
    public void retire() {
        for (Area area : Area.all()) {
            for (Region.Kind kind : Region.Kind.values()) {
                if (area.isStatic()) {
                    cursor(area, kind).publish();
                } else {
                    cursor(area, kind).close();
                }
            }
        }
    }
}
