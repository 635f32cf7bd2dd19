package lispm.memory;

import java.util.List;

/**
 * What one thread of Lisp needs from the storage system: its private allocation cursors and its poll word. It is a
 * record so that HotSpot treats the components of the first as constants.
 *
 * @param lists the cursor for conses in working storage; it is also in {@code cursors}
 * @param boxed likewise for structures
 * @param raw the cursor for numbers in working storage; it is also in {@code cursors}
 */
public record Mutator(
        int number, List<Cursor> cursors, Cursor lists, Cursor boxed, Cursor raw, Poll poll, Activity activity) {
    public static Mutator current() {
        return Mutators.SEVERAL && Thread.currentThread() instanceof MutatorThread thread
                ? thread.mutator
                : Mutators.FIRST;
    }

    static Mutator create(int number) {
        Cursor[] table = Cursor.table();
        return new Mutator(
                number,
                List.of(table),
                table[Cursor.index(Area.WORKING_STORAGE, Region.Kind.LIST)],
                table[Cursor.index(Area.WORKING_STORAGE, Region.Kind.BOXED)],
                table[Cursor.index(Area.WORKING_STORAGE, Region.Kind.RAW)],
                new Poll(),
                new Activity(number == 0 ? Activity.State.RUNNING : Activity.State.SAFE));
    }

    public Cursor cursor(Area area, Region.Kind kind) {
        return cursors.get(Cursor.index(area, kind));
    }

    /** All that it has ever allocated. */
    public long takenBytes() {
        long bytes = 0;
        for (Cursor cursor : cursors) {
            bytes += cursor.takenBytes();
        }
        return bytes;
    }

    /** Finishes any allocation that was interrupted, and makes the tops of its regions exact. */
    public void publish() {
        activity.finishAllocation();
        for (Cursor cursor : cursors) {
            cursor.publish();
        }
    }

    /** As {@link #publish}, and gives up the regions that a collection may vacate. */
    public void retire() {
        activity.finishAllocation();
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
