package lispm.world.store.file;

import java.io.IOException;

/** Hands out ids in order, so that objects that are stored together are fetched together. */
public final class IdSupply {
    private int next;
    private int segments;

    IdSupply(int next, int segments) {
        this.next = next;
        this.segments = segments;
    }

    boolean isSound() {
        return next > Ids.NONE && Ids.segment(next - 1) < segments && segments <= Ids.MOST_SEGMENTS;
    }

    IdSupply copy() {
        return new IdSupply(next, segments);
    }

    int next() {
        return next;
    }

    int segments() {
        return segments;
    }

    public int takeId() throws IOException {
        if (Ids.index(next) == 0) {
            next = Ids.of(takeSegments(1), 0);
        }
        return next++;
    }

    /** The first of some consecutive segments that nothing else will use. */
    public int takeSegments(int count) throws IOException {
        if (count > Ids.MOST_SEGMENTS - segments) {
            throw new IOException("it has used up its object ids; copy its roots to a new store");
        }
        segments += count;
        return segments - count;
    }
}
