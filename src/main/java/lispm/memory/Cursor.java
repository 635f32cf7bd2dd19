package lispm.memory;

import org.jspecify.annotations.Nullable;

/** A bump pointer into one region. The fields are open because allocation and copying are the hottest code we have. */
public final class Cursor {
    public long free;
    public long limit;
    private @Nullable Region region;
    private long takenLessFree;

    public boolean hasRoom(long bytes) {
        return free + bytes <= limit;
    }

    public long take(long bytes) {
        long address = free;
        free = address + bytes;
        return address;
    }

    /** Goes on in another region, from its top. */
    public void open(Region next) {
        close();
        region = next;
        free = next.top();
        limit = next.end();
        takenLessFree -= free;
    }

    /** All that has been taken, in every region. */
    public long takenBytes() {
        return takenLessFree + free;
    }

    /** Counts an object that was given a region of its own. */
    void noteTaken(long bytes) {
        takenLessFree += bytes;
    }

    /** What is left of the region, which is more than the limit allows if allocation is paced. */
    long regionRoom() {
        return region == null ? 0 : region.end() - free;
    }

    /** The end of what has been taken from a region, if that is the open one; otherwise zero. Any thread may ask. */
    long topOf(Region asked) {
        long address = free;
        return address > asked.start() && address <= asked.end() ? address : 0;
    }

    /** Brings the region's top up to date. */
    public void publish() {
        if (region != null) {
            region.setTop(free);
        }
    }

    public void close() {
        publish();
        region = null;
        takenLessFree += free;
        free = 0;
        limit = 0;
    }

    /** The cursors of every area, indexed by {@link #index}. */
    public static Cursor[] table() {
        Cursor[] table = new Cursor[Area.LIMIT * Region.Kind.values().length];
        for (int i = 0; i < table.length; i++) {
            table[i] = new Cursor();
        }
        return table;
    }

    public static int index(Area area, Region.Kind kind) {
        return kind.ordinal() * Area.LIMIT + area.number();
    }
}
