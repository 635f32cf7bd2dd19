package lispm.world.store.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/**
 * Numbered objects in a log of checkpoints. Opening reads only the directories. A segment is read when it is asked
 * for, by applying its patches in order. Compaction replaces the log by one checkpoint that holds the live objects.
 */
public final class Database implements AutoCloseable {
    private static final int CACHED_SEGMENTS = 4096;

    /** The log is compacted when it is this much more than twice its first checkpoint. */
    private static final long SLACK_BYTES = 1 << 18;

    /** Or when it has this many, since each takes a read to open. */
    private static final int MOST_CHECKPOINTS = 10_000;

    private record Extent(long position, int length) {}

    private final LogFile log;
    private final Map<Integer, List<Extent>> patches = new HashMap<>();
    private final List<List<String>> layouts = new ArrayList<>();
    private final SequencedMap<Integer, Segment> cache = new LinkedHashMap<>();
    private IdSupply ids = new IdSupply(Ids.ROOT, 1);
    private int checkpoints;
    private long firstCheckpointBytes;

    private Database(LogFile log) {
        this.log = log;
    }

    /** Creates the file if there is none, and locks it. */
    public static Database open(Path path) throws IOException {
        Database database = new Database(LogFile.open(path));
        try {
            database.readDirectories();
        } catch (IOException failure) {
            database.close();
            throw failure;
        }
        return database;
    }

    private void readDirectories() throws IOException {
        List<Directory.Found> newestFirst = new ArrayList<>();
        for (long end = log.length(); end != 0; end = newestFirst.getLast().position()) {
            newestFirst.add(Directory.endingAt(end, log));
        }
        for (Directory.Found found : newestFirst.reversed()) {
            enter(found.directory(), found.position());
        }
    }

    private void enter(Directory directory, long start) {
        long position = start;
        for (Directory.Patch patch : directory.patches()) {
            patches.computeIfAbsent(patch.segment(), _ -> new ArrayList<>()).add(new Extent(position, patch.length()));
            position += patch.length();
        }
        if (checkpoints++ == 0) {
            firstCheckpointBytes = position;
        }
        layouts.addAll(directory.layouts());
        ids = directory.ids();
    }

    public boolean isEmpty() {
        return checkpoints == 0;
    }

    /** Each is the names of a flavor and of its variables. */
    public List<List<String>> layouts() {
        return layouts;
    }

    /** It is empty if the file has no such segment. */
    public Segment segment(int number) throws IOException {
        Segment segment = cache.remove(number);
        if (segment == null) {
            segment = new Segment();
            for (Extent patch : patches.getOrDefault(number, List.of())) {
                segment.apply(Block.checked(log.read(patch.position, patch.length)));
            }
            for (int index = 0; index < Ids.SEGMENT_OBJECTS; index++) {
                StoredObject object = segment.get(index);
                Damage.unless(object == null || fitsItsLayout(object), "an instance does not fit its flavor");
            }
        }
        cache.put(number, segment);
        if (cache.size() > CACHED_SEGMENTS) {
            cache.pollFirstEntry();
        }
        return segment;
    }

    private boolean fitsItsLayout(StoredObject object) {
        return object.kind() != StoredObject.Kind.INSTANCE
                || (object.integer(0) >= 0
                        && object.integer(0) < layouts.size()
                        && layouts.get((int) object.integer(0)).size() == object.fields().length);
    }

    public StoredObject get(int id) throws IOException {
        StoredObject object = segment(Ids.segment(id)).get(Ids.index(id));
        if (object == null) {
            throw new Damage("an object is missing");
        }
        return object;
    }

    public Changes prepare() {
        return new Changes(this, ids.copy());
    }

    /** Logs the changes durably, or else leaves everything as it was. */
    public void commit(Changes changes) throws IOException {
        if (changes.segments.isEmpty()) {
            return;
        }
        long start = log.length();
        Directory directory = new Directory(changes.ids(), changes.addedLayouts, new ArrayList<>());
        try {
            for (Map.Entry<Integer, Segment> changed : changes.segments.entrySet()) {
                append(changed.getKey(), changed.getValue().patchFor(segment(changed.getKey())), directory);
            }
            directory.appendTo(log);
            log.commit();
        } finally {
            log.dropUncommitted();
        }
        enter(directory, start);
        changes.segments.forEach(this::updateCache);
    }

    private void append(int segment, byte[] patch, Directory directory) throws IOException {
        log.append(patch);
        directory.patches().add(new Directory.Patch(segment, patch.length));
    }

    private void updateCache(int number, Segment changed) {
        Segment cached = cache.get(number);
        for (int index = 0; cached != null && index < Ids.SEGMENT_OBJECTS; index++) {
            if (changed.get(index) != null) {
                cached.set(index, changed.get(index));
            }
        }
    }

    public boolean isCompactionDue() {
        return log.length() > 2 * firstCheckpointBytes + SLACK_BYTES || checkpoints > MOST_CHECKPOINTS;
    }

    /** Keeps only what can be reached from some objects. */
    public void compact(BitSet roots) throws IOException {
        BitSet live = prepare().reachableFrom(roots);
        Directory directory = new Directory(ids, List.copyOf(layouts), new ArrayList<>());
        try {
            for (int id = live.nextSetBit(0); id >= 0; id = live.nextSetBit(Ids.of(Ids.segment(id) + 1, 0))) {
                append(Ids.segment(id), survivors(Ids.segment(id), live).patchFor(new Segment()), directory);
            }
            directory.appendTo(log);
            log.commitAsWhole();
        } finally {
            log.dropUncommitted();
        }
        patches.clear();
        layouts.clear();
        cache.clear();
        checkpoints = 0;
        enter(directory, 0);
        log.moveToFront();
    }

    private Segment survivors(int number, BitSet live) throws IOException {
        Segment all = segment(number);
        Segment survivors = new Segment();
        for (int index = 0; index < Ids.SEGMENT_OBJECTS; index++) {
            survivors.set(index, live.get(Ids.of(number, index)) ? all.get(index) : null);
        }
        return survivors;
    }

    public int segmentCount() {
        return patches.size();
    }

    public long logBytes() {
        return log.length();
    }

    public long bytesRead() {
        return log.bytesRead();
    }

    public long bytesWritten() {
        return log.bytesWritten();
    }

    @Override
    public void close() throws IOException {
        log.close();
    }
}
