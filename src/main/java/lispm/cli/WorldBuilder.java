package lispm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lispm.data.Packages;
import lispm.gc.GcOptions;
import lispm.machine.Bindings;
import lispm.machine.Primitive;
import lispm.memory.Heap;
import lispm.syntax.Reader;
import lispm.syntax.SourceFile;
import lispm.syntax.Terminal;
import lispm.syntax.TextStream;
import lispm.world.Loader;
import lispm.world.WorldFile;

/** The build step that makes the start-up world out of the compiled classes and the Lisp library. */
public final class WorldBuilder {
    private WorldBuilder() {}

    /** Takes the directory of classes, the directory of the library, and the world file to write. */
    public static void main(String[] arguments) {
        System.exit(
                Machine.onLispThread(() -> build(Path.of(arguments[0]), Path.of(arguments[1]), Path.of(arguments[2]))));
    }

    private static int build(Path classes, Path library, Path world) throws IOException, ClassNotFoundException {
        Machine machine = new Machine(GcOptions.defaults());
        Packages.createWorld();
        linkClasses(classes);
        machine.start();
        List<SourceFile> files = Library.inLoadOrder(library);
        boolean loaded = TopLevel.attempt(() -> {
            files.forEach(WorldBuilder::internPublicNames);
            files.forEach(file -> Loader.load(file, Loader.Mode.COMPILE));
        });
        Terminal.console().flush();
        if (!loaded) {
            return Command.LISP_ERROR;
        }
        LibrarySealer.seal();
        Heap.collector().collect(true);
        WorldFile.save(world);
        return Command.SUCCESS;
    }

    /** Also initializes every class that knows Lisp symbols, so that they are interned before any user's program runs. */
    private static void linkClasses(Path classes) throws IOException, ClassNotFoundException {
        List<Class<?>> all = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(classes)) {
            for (Path path : paths.sorted().toList()) {
                String name = classes.relativize(path).toString().replace('/', '.');
                if (name.endsWith(".class")
                        && !name.endsWith("package-info.class")
                        && !name.endsWith(Primitive.INVOKER_SUFFIX + ".class")) {
                    all.add(Class.forName(
                            name.substring(0, name.length() - ".class".length()),
                            false,
                            WorldBuilder.class.getClassLoader()));
                }
            }
        }
        for (Class<?> each : all) {
            PrimitiveLinker.link(each, classes);
        }
        for (Class<?> each : all) {
            Class.forName(each.getName());
        }
    }

    /** A library file's first form lists what it exports. Reading that in GLOBAL is all that exporting takes. */
    private static void internPublicNames(SourceFile file) {
        long mark = Bindings.mark();
        Bindings.bind(Reader.PACKAGE, Packages.global());
        new Reader(new TextStream(file.codes())).readOrEnd();
        Bindings.unbindTo(mark);
    }
}
