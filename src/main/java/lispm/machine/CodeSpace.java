package lispm.machine;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * The regions of one kind in the area of compiled code, and the gaps that dead functions have left in them. A gap is a
 * run of one-word fillers, so it may be cut anywhere, and a saved world needs no record of it.
 */
final class CodeSpace {
    static final CodeSpace FUNCTIONS = new CodeSpace(Region.Kind.BOXED);
    static final CodeSpace INSTRUCTIONS = new CodeSpace(Region.Kind.RAW);

    private final Region.Kind kind;

    /** The addresses of the gaps, by their sizes in bytes. */
    private final TreeMap<Long, ArrayDeque<Long>> gaps = new TreeMap<>();

    private CodeSpace(Region.Kind kind) {
        this.kind = kind;
    }

    /** A structure as {@link Heap#structure} makes it, in the smallest gap that will do if there is one. */
    synchronized long make(int pointerType, long header) {
        long bytes = Header.words(header) * Word.BYTES;
        Map.Entry<Long, ArrayDeque<Long>> fitting = gaps.ceilingEntry(bytes);
        if (fitting == null) {
            return Word.of(pointerType, Heap.structure(Area.COMPILED_CODE, kind, header));
        }
        long address = fitting.getValue().remove();
        if (fitting.getValue().isEmpty()) {
            gaps.remove(fitting.getKey());
        }
        addGap(address + bytes, address + fitting.getKey());
        Zone.regionOf(address).occupy(bytes);
        Memory.put(address, header);
        Memory.fill(address + Word.BYTES, address + bytes, kind == Region.Kind.RAW ? 0 : Word.NIL);
        return Word.of(pointerType, address);
    }

    private void addGap(long start, long end) {
        if (start < end) {
            gaps.computeIfAbsent(end - start, _ -> new ArrayDeque<>()).add(start);
        }
    }

    private List<Region> regions() {
        return Area.COMPILED_CODE.regions().stream()
                .filter(region -> region.kind() == kind)
                .toList();
    }

    /** Shows the address of every structure that is no filler. */
    void forEach(LongConsumer action) {
        for (Region region : regions()) {
            for (long address = region.start();
                    address < region.top();
                    address += region.wordsAt(address) * Word.BYTES) {
                if (Heap.loadRaw(address) != Header.FILLER) {
                    action.accept(address);
                }
            }
        }
    }

    /** Makes gaps of the structures, old fillers among them, whose addresses fail a test. */
    synchronized void sweep(LongPredicate isLive) {
        gaps.clear();
        for (Region region : regions()) {
            sweep(region, isLive);
        }
    }

    private void sweep(Region region, LongPredicate isLive) {
        region.reclaimGaps();
        long gap = region.start();
        long address = gap;
        while (address < region.top()) {
            long next = address + region.wordsAt(address) * Word.BYTES;
            if (isLive.test(address)) {
                free(region, gap, address);
                gap = next;
            }
            address = next;
        }
        free(region, gap, address);
    }

    private void free(Region region, long start, long end) {
        region.vacate(start, end);
        addGap(start, end);
    }
}
