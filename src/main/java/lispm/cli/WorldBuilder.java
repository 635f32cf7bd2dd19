package lispm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import lispm.data.Packages;
import lispm.data.Symbols;
import lispm.gc.GcOptions;
import lispm.machine.Primitive;
import lispm.memory.Heap;
import lispm.syntax.SourceFile;
import lispm.syntax.Terminal;
import lispm.world.Release;
import lispm.world.WorldFile;

/** The build step that makes the start-up world out of the compiled classes and the Lisp library. */
public final class WorldBuilder {
    private WorldBuilder() {}

    /** Takes the directory of classes, the directory of the library, and the world file to write. */
    public static void main(String[] arguments) {
        System.exit(
                Machine.onLispThread(() -> build(Path.of(arguments[0]), Path.of(arguments[1]), Path.of(arguments[2]))));
    }

    private static int build(Path directory, Path library, Path world) throws IOException, NoSuchAlgorithmException {
        Machine machine = new Machine(GcOptions.defaults());
        Packages.createWorld();
        ProductClasses classes = ProductClasses.in(directory);
        for (Class<?> each : classes.all()) {
            PrimitiveLinker.link(each, directory);
        }
        classes.initialize();
        machine.start();
        List<SourceFile> files = Library.inLoadOrder(library);
        boolean loaded = TopLevel.attempt(() -> {
            Library.internPublicNames(files);
            Library.load(files);
        });
        Terminal.console().flush();
        if (!loaded) {
            return Command.LISP_ERROR;
        }
        List<Primitive.Declaration> primitives =
                Primitive.all().stream().map(Primitive::declaration).toList();
        new Release(fingerprint(files), primitives).write(world);
        Heap.collector().collect(true);
        WorldFile.save(world);
        return Command.SUCCESS;
    }

    /** Changes whenever a saved world would need {@link WorldUpgrade}. */
    private static long fingerprint(List<SourceFile> files) throws NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (SourceFile file : files) {
            digest.update(file.codes().toString().getBytes(UTF_8));
        }
        for (Primitive primitive : Primitive.all()) {
            digest.update(primitive.name().getBytes(UTF_8));
        }
        for (long owner : Packages.all()) {
            for (long symbol : Packages.symbols(owner)) {
                digest.update(Symbols.name(symbol).getBytes(UTF_8));
            }
        }
        return ByteBuffer.wrap(digest.digest()).getLong();
    }
}
