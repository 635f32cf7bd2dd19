package lispm.gc.lockfree;

import java.util.ArrayList;
import java.util.List;
import lispm.gc.copy.CopySpace;
import lispm.gc.space.PagePool;
import lispm.gc.space.Space;
import lispm.memory.Mutator;
import lispm.memory.Region;

/** One processor's region of memory, as the paper calls it: a tospace and any number of fromspaces. Only it uses this. */
final class Territory {
    final Mutator owner;
    final Space space;
    final List<Region> tospace = new ArrayList<>();

    /** Those of every flip since the last clean round. */
    final List<Region> fromspaces = new ArrayList<>();

    CopySpace copies;

    /** The number of the last wave of flips that it has joined. */
    int wave;

    /** Set by a processor that wants only its attention, and not a flip. */
    volatile boolean alerted;

    Territory(Mutator owner, PagePool pool) {
        this.owner = owner;
        space = pool.space(region -> {
            Pages.give(region, owner.number());
            tospace.add(region);
        });
        copies = new CopySpace(space);
    }

    /** Returns the size of the new fromspace. */
    long flip() {
        owner.retire();
        copies = new CopySpace(space);
        long bytes = 0;
        for (Region region : tospace) {
            Pages.condemn(region);
            bytes += region.bytes();
        }
        fromspaces.addAll(tospace);
        tospace.clear();
        return bytes;
    }

    /** Returns their size. */
    long freeFromspaces(PagePool pool, boolean poison) {
        long bytes = 0;
        for (Region region : fromspaces) {
            Identities.clear(region);
            VersionedHeap.clearLinks(region);
            Pages.clear(region);
            bytes += region.bytes();
        }
        pool.free(fromspaces, poison);
        fromspaces.clear();
        return bytes;
    }
}
