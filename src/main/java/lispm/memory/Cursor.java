package lispm.memory;

import org.jspecify.annotations.Nullable;

/** A bump pointer into one region. The fields are open because allocation and copying are the hottest code we have. */
public final class Cursor {
    public long free;
    public long limit;
    private @Nullable Region region;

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
