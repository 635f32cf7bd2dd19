package lispm.world;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import lispm.memory.Area;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Mutator;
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

    private HeapImage() {}

    static HeapImage ofHeap() {
        Mutator.current().retire();
        HeapImage image = new HeapImage();
        long next = Zone.EVEN.base();
        for (Zone zone : Zone.ALL) {
            for (Region region : zone.regions()) {
                image.regions.add(region);
                if (!region.area().isStatic()) {
                    image.displacements.put(region, next - region.start());
                    next += region.end() - region.start();
                }
            }
        }
        return image;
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
            directory.writeLong(region.end() - region.start());
            directory.writeLong(region.top() - region.start());
        }
    }

    void writeWords(Sink sink) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (Region region : regions) {
            boolean tagged = region.kind() != Region.Kind.RAW;
            long nextStructure = tagged ? region.top() : region.start();
            for (long slot = region.start(); slot < region.top(); slot += Word.BYTES) {
                long bits = Memory.get(slot);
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

    static void restore(DataInput directory, MemorySegment words) throws IOException {
        Identity.resumeAfter(directory.readLong());
        for (int number = 0, count = directory.readInt(); number < count; number++) {
            String name = directory.readUTF();
            boolean isStatic = directory.readBoolean();
            Area.Rules rules = new Area.Rules(
                    directory.readLong(), directory.readLong(), directory.readBoolean(), directory.readBoolean());
            if (number == Area.all().size()) {
                Area.define(name, isStatic, rules);
            }
        }
        List<Area> areas = Area.all();
        long offset = 0;
        for (int count = directory.readInt(); count > 0; count--) {
            Area area = areas.get(directory.readUnsignedByte());
            Region.Kind kind = Region.Kind.values()[directory.readUnsignedByte()];
            Region region = (area.isStatic() ? Zone.STATIC : Zone.EVEN).addRegion(area, kind, directory.readLong());
            long used = directory.readLong();
            Memory.copy(words.asSlice(offset, used).address(), region.start(), used);
            region.setTop(region.start() + used);
            offset += used;
        }
    }
}
