package lispm.world.store;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.gc.space.LongList;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Tracer;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.world.store.file.Ids;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one store that are in the heap, by id, and which of them are dirty. An id that is not resident may
 * have a fault block instead.
 *
 * <p>The table is weak. A clean object that the program can no longer reach is dropped, since nobody could tell it from
 * the one that the next fault will make.
 */
final class Residents {
    /** The entry of an id that has neither object nor fault block. */
    static final long ABSENT = 0;

    private static final byte DIRTY = 1;

    /** Traced as a root in the present pass of the collector. */
    private static final byte HELD = 2;

    /** The entries of one segment. */
    private static final class Group {
        final int firstId;
        final long[] words = new long[Ids.SEGMENT_OBJECTS];

        /** Where the cells are. That is elsewhere for an array that has grown, or a compact cons given a new cdr. */
        final long[] bodies = new long[Ids.SEGMENT_OBJECTS];

        /** How many words of the body are entered in {@link Owners}. */
        final int[] extents = new int[Ids.SEGMENT_OBJECTS];

        final byte[] flags = new byte[Ids.SEGMENT_OBJECTS];

        Group(int segment) {
            firstId = Ids.of(segment, 0);
        }
    }

    private final Owners owners = new Owners();
    private final List<@Nullable Group> bySegment = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final Updates updates;

    /** The remembered set of dirty ids, if the scheme has one. */
    private final LongList remembered = new LongList();

    /** A collector with a read barrier sweeps long after it has moved things, and the owners must be right at once. */
    private final boolean holdsAll = Heap.collector().needs().readBarrier();

    Residents(Updates updates) {
        this.updates = updates;
    }

    private Group group(int id) {
        while (bySegment.size() <= Ids.segment(id)) {
            bySegment.add(null);
        }
        Group group = bySegment.get(Ids.segment(id));
        if (group == null) {
            group = new Group(Ids.segment(id));
            bySegment.set(Ids.segment(id), group);
            groups.add(group);
        }
        return group;
    }

    /** The object, its fault block, or {@link #ABSENT}. */
    long entry(int id) {
        Group group = Ids.segment(id) < bySegment.size() ? bySegment.get(Ids.segment(id)) : null;
        return group == null ? ABSENT : group.words[Ids.index(id)];
    }

    static boolean isObject(long entry) {
        return entry != ABSENT && !Word.is(entry, Type.FAULT_BLOCK);
    }

    /** The id of a resident object, or {@link Ids#NONE}. */
    int idOf(long object) {
        return owners.get(Word.address(body(object)));
    }

    /** What an object has been forwarded to, or else itself. */
    static long body(long object) {
        return Structures.follow(object);
    }

    /** Makes an object or fault block, or {@link #ABSENT}, the entry of an id. */
    void put(int id, long entry) {
        boolean isObject = isObject(entry);
        long body = isObject ? body(entry) : entry;
        place(group(id), Ids.index(id), entry, body, isObject ? extent(body) : 0);
    }

    /** A cons owns only its first word, since a collector may take the second away. */
    private static int extent(long body) {
        boolean hasCells = Word.is(body, Type.ARRAY) || Word.is(body, Type.INSTANCE);
        return hasCells ? Math.toIntExact(Header.words(Structures.header(body))) : 1;
    }

    private void place(Group group, int index, long word, long body, int extent) {
        if (word == group.words[index] && body == group.bodies[index] && extent == group.extents[index]) {
            return;
        }
        owners.release(Word.address(group.bodies[index]), group.extents[index], group.firstId + index);
        owners.claim(Word.address(body), extent, group.firstId + index);
        updates.watch(Word.address(body), extent);
        group.words[index] = word;
        group.bodies[index] = body;
        group.extents[index] = extent;
    }

    /** Hears that a word of the heap may have been written. */
    void noteWrite(long slot) {
        int id = owners.get(slot);
        if (id == Ids.NONE) {
            id = owners.get(slot - Word.BYTES);
            if (id == Ids.NONE || !Lists.isCons(entry(id))) {
                return;
            }
        }
        markDirty(id);
    }

    void markDirty(int id) {
        byte[] flags = group(id).flags;
        if ((flags[Ids.index(id)] & DIRTY) == 0) {
            flags[Ids.index(id)] |= DIRTY;
            if (updates.remembers()) {
                remembered.add(id);
            }
        }
    }

    /** The objects that may have changed. They stay dirty until {@link #markClean}. */
    LongList dirty() {
        updates.harvest(owners, this);
        LongList dirty = new LongList();
        for (int i = 0; i < remembered.size(); i++) {
            dirty.add(remembered.get(i));
        }
        for (int i = 0; !updates.remembers() && i < groups.size(); i++) {
            Group group = groups.get(i);
            for (int index = 0; index < Ids.SEGMENT_OBJECTS; index++) {
                if ((group.flags[index] & DIRTY) != 0) {
                    dirty.add(group.firstId + index);
                }
            }
        }
        return dirty;
    }

    /** Takes what {@link #dirty} returned. */
    void markClean(LongList dirty) {
        for (int i = 0; i < dirty.size(); i++) {
            int id = (int) dirty.get(i);
            group(id).flags[Ids.index(id)] &= ~DIRTY;
        }
        remembered.truncate(0);
    }

    /** Every id that has an entry. */
    BitSet ids() {
        BitSet ids = new BitSet();
        for (Group group : groups) {
            for (int index = 0; index < Ids.SEGMENT_OBJECTS; index++) {
                if (group.words[index] != ABSENT) {
                    ids.set(group.firstId + index);
                }
            }
        }
        return ids;
    }

    /** Marks are kept by address, so they are turned into dirty objects before those move. */
    void traceRoots(Tracer tracer) {
        updates.harvest(owners, this);
        for (Group group : groups) {
            for (int index = 0; index < Ids.SEGMENT_OBJECTS; index++) {
                if (holdsAll || group.flags[index] != 0 || group.words[index] != group.bodies[index]) {
                    group.flags[index] |= HELD;
                    follow(group, index, tracer);
                }
            }
        }
    }

    void sweep(Tracer tracer) {
        if (holdsAll) {
            return;
        }
        for (Group group : groups) {
            for (int index = 0; index < Ids.SEGMENT_OBJECTS; index++) {
                if ((group.flags[index] & HELD) != 0) {
                    group.flags[index] &= ~HELD;
                } else if (tracer.isReached(group.words[index])) {
                    follow(group, index, tracer);
                } else {
                    place(group, index, ABSENT, ABSENT, 0);
                }
            }
        }
    }

    /** A dirty object may have been replaced by one of another size, and needs no watching until it is put again. */
    private void follow(Group group, int index, Tracer tracer) {
        long word = tracer.trace(group.words[index]);
        long body = group.bodies[index] == group.words[index] ? word : tracer.trace(group.bodies[index]);
        if (word != group.words[index] || body != group.bodies[index]) {
            int extent = group.extents[index];
            place(group, index, word, body, (group.flags[index] & DIRTY) != 0 ? Math.min(extent, 1) : extent);
        }
    }
}
