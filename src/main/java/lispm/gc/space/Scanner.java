package lispm.gc.space;

import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;

/** Takes ranges of tagged words. */
public interface Scanner {
    void scan(long start, long end);

    /** Scans what a region has in a range of addresses. The only pointer in a raw one is a forwarded header. */
    default void scanPart(Region region, long start, long end) {
        long first = Math.max(start, region.start());
        long limit = Math.min(end, region.top());
        if (first >= limit) {
            return;
        }
        if (region.kind() != Region.Kind.RAW) {
            scan(first, limit);
            return;
        }
        long header = first == region.start() ? first : region.structureStart(first);
        while (header < limit) {
            if (header >= first && Word.type(Memory.get(header)) == Type.HEADER_FORWARD) {
                scan(header, header + Word.BYTES);
            }
            header += region.wordsAt(header) * Word.BYTES;
        }
    }
}
