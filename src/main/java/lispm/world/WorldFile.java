package lispm.world;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lispm.machine.Primitive;
import lispm.memory.Area;
import lispm.memory.Identity;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * The start-up world: the table of primitives, the areas, and the words of every region. Dynamic regions are written as
 * if they lay in order in {@link Zone#EVEN}, so loading is a plain copy and suits every collector. The build makes this
 * file afresh for the classes that it has just compiled.
 */
public final class WorldFile {
    private static final int MAGIC = 0x4C69_7370;

    private WorldFile() {}

    /** The caller has just collected, and has no frames whose loss would matter. */
    public static void save(Path path) throws IOException {
        Mutator.current().retire();
        Path temporary = path.resolveSibling(path.getFileName() + ".new");
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(temporary)))) {
            out.writeInt(MAGIC);
            out.writeLong(Identity.epoch());
            writePrimitives(out);
            out.writeInt(Area.all().size());
            for (Area area : Area.all()) {
                writeArea(out, area);
            }
            writeRegions(out);
        }
        Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void writeArea(DataOutputStream out, Area area) throws IOException {
        out.writeUTF(area.name());
        out.writeBoolean(area.isStatic());
        out.writeLong(area.rules().words());
        out.writeLong(area.rules().regionWords());
        out.writeBoolean(area.rules().readOnly());
        out.writeBoolean(area.rules().holdsPdls());
    }

    private static void writePrimitives(DataOutputStream out) throws IOException {
        out.writeInt(Primitive.all().size());
        for (Primitive primitive : Primitive.all()) {
            Primitive.Declaration declaration = primitive.declaration();
            out.writeUTF(declaration.name());
            out.writeUTF(declaration.owner());
            out.writeInt(declaration.ordinal());
            out.writeUTF(declaration.method());
            out.writeUTF(declaration.descriptor());
            out.writeByte(declaration.required());
            out.writeByte(declaration.optional());
            out.writeByte(declaration.traits());
        }
    }

    private static void writeRegions(DataOutputStream out) throws IOException {
        List<Region> regions = new ArrayList<>();
        Map<Region, Long> displacements = new IdentityHashMap<>();
        long next = Zone.EVEN.base();
        for (Zone zone : Zone.ALL) {
            for (Region region : zone.regions()) {
                regions.add(region);
                displacements.put(region, zone == Zone.STATIC ? 0 : next - region.start());
                next += zone == Zone.STATIC ? 0 : region.end() - region.start();
            }
        }
        out.writeInt(regions.size());
        ByteBuffer word = ByteBuffer.allocate(Word.BYTES).order(ByteOrder.nativeOrder());
        for (Region region : regions) {
            out.writeByte(region.area().number());
            out.writeByte(region.kind().ordinal());
            out.writeInt(Math.toIntExact(region.end() - region.start()));
            out.writeInt(Math.toIntExact(region.top() - region.start()));
            for (long slot = region.start(); slot < region.top(); slot += Word.BYTES) {
                long bits = Memory.get(slot);
                boolean pointer = region.kind() != Region.Kind.RAW && Word.isPointer(bits);
                long displacement = pointer ? displacements.getOrDefault(Zone.find(Word.address(bits)), 0L) : 0;
                out.write(
                        word.putLong(0, bits + (displacement << Word.TAG_BITS)).array());
            }
        }
    }

    /** Fills an empty heap. */
    public static void load(Path path) throws IOException {
        byte[] bytes = Files.readAllBytes(path);
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (in.readInt() != MAGIC) {
            throw new IOException(path + " is not a Lispm world");
        }
        Identity.resumeAfter(in.readLong());
        for (int count = in.readInt(); count > 0; count--) {
            Primitive.register(new Primitive.Declaration(
                    in.readUTF(),
                    in.readUTF(),
                    in.readInt(),
                    in.readUTF(),
                    in.readUTF(),
                    in.readUnsignedByte(),
                    in.readUnsignedByte(),
                    in.readUnsignedByte()));
        }
        for (int number = 0, count = in.readInt(); number < count; number++) {
            String name = in.readUTF();
            boolean isStatic = in.readBoolean();
            Area.Rules rules = new Area.Rules(in.readLong(), in.readLong(), in.readBoolean(), in.readBoolean());
            if (number == Area.all().size()) {
                Area.define(name, isStatic, rules);
            }
        }
        List<Area> areas = Area.all();
        for (int count = in.readInt(); count > 0; count--) {
            Area area = areas.get(in.readUnsignedByte());
            Region.Kind kind = Region.Kind.values()[in.readUnsignedByte()];
            Region region = (area.isStatic() ? Zone.STATIC : Zone.EVEN).addRegion(area, kind, in.readInt());
            int used = in.readInt();
            int start = bytes.length - in.available();
            in.skipNBytes(used);
            Memory.copyIn(bytes, start, region.start(), used);
            region.setTop(region.start() + used);
        }
    }
}
