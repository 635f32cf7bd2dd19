package lispm.world;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lispm.memory.Area;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Mutators;
import lispm.memory.PerProcessorCell;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * The heap's part of a {@link WorldFile}: the areas, the regions and their words. Static regions keep their addresses.
 * The others are written as if they lay in order in {@link Zone#EVEN}, so loading is a plain copy, after which any
 * collector can begin.
 */
final class HeapImage {
    private static final int BUFFER_BYTES = 1 << 18;

    /** Takes the next piece of the file. */
    interface Sink {
        void accept(ByteBuffer bytes) throws IOException;
    }

    private final List<Region> regions = new ArrayList<>();
    private final IdentityHashMap<Region, Long> displacements = new IdentityHashMap<>();

    /** Words to write in place of those at some addresses. */
    private final Map<Long, Long> substitutes = new HashMap<>();

    private HeapImage() {}

    static HeapImage ofHeap() {
        Mutators.retire();
        HeapImage image = new HeapImage();
        long next = Zone.EVEN.base();
        for (Zone zone : Zone.ALL) {
            for (Region region : zone.regions()) {
                image.regions.add(region);
                if (Mutators.SEVERAL && region.kind() != Region.Kind.RAW) {
                    image.rejoinCells(region);
                }
                if (!region.area().isStatic()) {
                    image.displacements.put(region, next - region.start());
                    next += region.bytes();
                }
            }
        }
        return image;
    }

    /** Each {@link PerProcessorCell} gets its global contents back, so that the world suits any number of processors. */
    private void rejoinCells(Region region) {
        for (long slot = region.start(); slot < region.top(); slot += Word.BYTES) {
            long word = Memory.get(slot);
            if (Word.type(word) == Type.PER_PROCESSOR) {
                substitutes.put(slot, Memory.get(PerProcessorCell.global(word)) | word & Word.PLACE_MASK);
                substitutes.put(PerProcessorCell.global(word), Word.of(Type.ONE_Q_FORWARD, slot));
            }
        }
    }

    void describe(DataOutput directory) throws IOException {
        directory.writeLong(Identity.epoch());
        directory.writeInt(Area.all().size());
        for (Area area : Area.all()) {
            directory.writeUTF(area.name());
            directory.writeBoolean(area.isStatic());
            directory.writeLong(area.rules().words());
            directory.writeLong(area.rules().regionWords());
            directory.writeBoolean(area.rules().readOnly());
            directory.writeBoolean(area.rules().holdsPdls());
        }
        directory.writeInt(regions.size());
        for (Region region : regions) {
            directory.writeByte(region.area().number());
            directory.writeByte(region.kind().ordinal());
            directory.writeLong(region.bytes());
            directory.writeLong(region.top() - region.start());
        }
    }

    void writeWords(Sink sink) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (Region region : regions) {
            boolean tagged = region.kind() != Region.Kind.RAW;
            long nextStructure = tagged ? region.top() : region.start();
            for (long slot = region.start(); slot < region.top(); slot += Word.BYTES) {
                long bits = Mutators.SEVERAL ? substitutes.getOrDefault(slot, Memory.get(slot)) : Memory.get(slot);
                if (slot == nextStructure) {
                    // A raw structure that has been replaced is full of pointers.
                    tagged = Word.type(bits) == Type.HEADER_FORWARD;
                    nextStructure += region.wordsAt(slot) * Word.BYTES;
                }
                buffer.putLong(tagged ? relocated(bits) : bits);
                if (!buffer.hasRemaining()) {
                    sink.accept(buffer.flip());
                    buffer.clear();
                }
            }
        }
        sink.accept(buffer.flip());
    }

    private long relocated(long word) {
        return Zone.isFixed(word)
                ? word
                : word + (displacements.getOrDefault(Zone.find(Word.address(word)), 0L) << Word.TAG_BITS);
    }

    private record AreaEntry(String name, boolean isStatic, Area.Rules rules) {}

    private record RegionEntry(int area, int kind, long bytes, long used) {}

    /** What {@link #describe} wrote. */
    record Directory(long epoch, List<AreaEntry> areas, List<RegionEntry> regions) {
        static Directory read(DataInput in) throws IOException {
            Directory directory = new Directory(in.readLong(), new ArrayList<>(), new ArrayList<>());
            for (int count = in.readInt(); count > 0; count--) {
                directory.areas.add(new AreaEntry(
                        in.readUTF(),
                        in.readBoolean(),
                        new Area.Rules(in.readLong(), in.readLong(), in.readBoolean(), in.readBoolean())));
            }
            for (int count = in.readInt(); count > 0; count--) {
                directory.regions.add(
                        new RegionEntry(in.readUnsignedByte(), in.readUnsignedByte(), in.readLong(), in.readLong()));
            }
            return directory;
        }

        /** Whether it makes sense, and accounts for exactly so many bytes of words. */
        boolean describes(long bytes) {
            long left = bytes;
            long room = Zone.SPAN;
            for (RegionEntry region : regions) {
                if (region.area >= areas.size()
                        || region.kind >= Region.Kind.values().length
                        || region.bytes >= room
                        || region.used < 0
                        || region.used % Word.BYTES != 0
                        || region.used > Math.min(left, region.bytes)) {
                    return false;
                }
                left -= region.used;
                room -= Zone.wholePages(region.bytes);
            }
            return left == 0 && areas.size() <= Area.LIMIT;
        }

        void restore(MemorySegment words) {
            Identity.resumeAfter(epoch);
            for (int number = Area.all().size(); number < areas.size(); number++) {
                AreaEntry area = areas.get(number);
                Area.define(area.name, area.isStatic, area.rules);
            }
            List<Area> defined = Area.all();
            long offset = 0;
            for (RegionEntry entry : regions) {
                Area area = defined.get(entry.area);
                Zone zone = area.isStatic() ? Zone.STATIC : Zone.EVEN;
                Region region = zone.addRegion(area, Region.Kind.values()[entry.kind], entry.bytes);
                Memory.copy(words.asSlice(offset, entry.used).address(), region.start(), entry.used);
                region.setTop(region.start() + entry.used);
                offset += entry.used;
            }
        }
    }
}
