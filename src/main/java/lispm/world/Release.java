package lispm.world;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lispm.machine.Primitive;
import org.jspecify.annotations.Nullable;

/**
 * What the build knows about the running program: its primitives, and a fingerprint of all that goes into its start-up
 * world. It is kept beside that world, in a file that only the same build reads.
 */
public record Release(long fingerprint, List<Primitive.Declaration> primitives) {
    private static @Nullable Release current;

    static Release current() {
        return Objects.requireNonNull(current);
    }

    private static Path fileBeside(Path startUpWorld) {
        return startUpWorld.resolveSibling("lispm.release");
    }

    /** Makes this the current release, as {@link #read} will. */
    public void write(Path startUpWorld) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeLong(fingerprint);
        out.writeInt(primitives.size());
        for (Primitive.Declaration declaration : primitives) {
            out.writeUTF(declaration.name());
            out.writeUTF(declaration.owner());
            out.writeInt(declaration.ordinal());
            out.writeUTF(declaration.method());
            out.writeUTF(declaration.descriptor());
            out.writeByte(declaration.required());
            out.writeByte(declaration.optional());
            out.writeByte(declaration.traits());
        }
        Files.write(fileBeside(startUpWorld), bytes.toByteArray());
        current = this;
    }

    static Release read(Path startUpWorld) throws IOException {
        DataInputStream in =
                new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(fileBeside(startUpWorld))));
        long fingerprint = in.readLong();
        List<Primitive.Declaration> primitives = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            primitives.add(new Primitive.Declaration(
                    in.readUTF(),
                    in.readUTF(),
                    in.readInt(),
                    in.readUTF(),
                    in.readUTF(),
                    in.readUnsignedByte(),
                    in.readUnsignedByte(),
                    in.readUnsignedByte()));
        }
        current = new Release(fingerprint, primitives);
        return current;
    }

    /** Numbers the primitives as a saved world did, so that its words need no change, and then any others. */
    void registerPrimitives(List<String> savedNames) {
        Map<String, Primitive.Declaration> unnumbered = new LinkedHashMap<>();
        for (Primitive.Declaration declaration : primitives) {
            unnumbered.put(declaration.name(), declaration);
        }
        for (int number = 0; number < savedNames.size(); number++) {
            String name = savedNames.get(number);
            Primitive.Declaration declaration = unnumbered.remove(name);
            Primitive.register(declaration != null ? declaration : RetiredPrimitive.declare(name, number));
        }
        for (Primitive.Declaration declaration : unnumbered.values()) {
            Primitive.register(declaration);
        }
    }
}
