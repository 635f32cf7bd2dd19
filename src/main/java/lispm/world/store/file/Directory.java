package lispm.world.store.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What ends each checkpoint in the log, after its patches. Its own length follows it, so the log is read backwards, and
 * holds no positions.
 *
 * @param layouts those that the checkpoint adds, each the names of a flavor and of its variables
 * @param patches in the order of the log, which is that of their segments
 */
record Directory(IdSupply ids, List<List<String>> layouts, List<Patch> patches) {
    record Patch(int segment, int length) {}

    /** A directory, and the position of its first patch. */
    record Found(Directory directory, long position) {}

    void appendTo(LogFile log) throws IOException {
        Block block = new Block().put(ids.next()).put(ids.segments()).put(layouts.size());
        for (List<String> names : layouts) {
            block.put(names.size());
            names.forEach(block::putText);
        }
        int previous = 0;
        for (Patch patch : patches) {
            block.put(patch.segment - previous).put(patch.length);
            previous = patch.segment;
        }
        byte[] bytes = block.sealed();
        log.append(ByteBuffer.allocate(bytes.length + Integer.BYTES)
                .put(bytes)
                .putInt(bytes.length)
                .array());
    }

    static Found endingAt(long end, LogFile log) throws IOException {
        int length =
                ByteBuffer.wrap(log.read(end - Integer.BYTES, Integer.BYTES)).getInt();
        long position = end - Integer.BYTES - length;
        Block block = Block.checked(log.read(position, length));
        Directory directory =
                new Directory(new IdSupply(block.nextInt(), block.nextInt()), new ArrayList<>(), new ArrayList<>());
        Damage.unless(directory.ids.isSound(), "its next object id is out of range");
        for (int count = block.nextInt(); count > 0; count--) {
            List<String> names = new ArrayList<>();
            for (int left = block.nextInt(); left > 0; left--) {
                names.add(block.nextText());
            }
            Damage.unless(!names.isEmpty(), "a flavor has no name");
            directory.layouts.add(names);
        }
        for (int segment = 0; block.hasMore(); position -= directory.patches.getLast().length) {
            segment += block.nextBelow((long) directory.ids.segments() - segment);
            directory.patches.add(new Patch(segment, block.nextInt()));
        }
        return new Found(directory, position);
    }
}
