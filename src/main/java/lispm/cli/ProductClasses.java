package lispm.cli;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lispm.machine.Primitive;

/** Every class of Lispm itself, apart from those that the build generates. */
record ProductClasses(List<Class<?>> all) {
    private static final String TYPE = ".class";

    /** Those in the jar or directory that this class came from. */
    static ProductClasses running() throws IOException {
        URL source = ProductClasses.class.getProtectionDomain().getCodeSource().getLocation();
        Path path = Path.of(URI.create(source.toString()));
        if (Files.isDirectory(path)) {
            return in(path);
        }
        try (FileSystem jar = FileSystems.newFileSystem(path)) {
            return in(jar.getPath("/"));
        }
    }

    /** Loads the classes without initializing them. */
    static ProductClasses in(Path directory) throws IOException {
        try (Stream<Path> paths = Files.walk(directory.resolve("lispm"))) {
            return new ProductClasses(paths.sorted()
                    .map(path -> directory.relativize(path).toString().replace('/', '.'))
                    .filter(name -> name.endsWith(TYPE))
                    .map(name -> name.substring(0, name.length() - TYPE.length()))
                    .filter(name -> !name.endsWith("package-info") && !name.endsWith(Primitive.INVOKER_SUFFIX))
                    .<Class<?>>map(name -> load(name, false))
                    .toList());
        }
    }

    /** Interns the symbols that the classes know, and declares their variables, before any user's program runs. */
    void initialize() {
        for (Class<?> each : all) {
            load(each.getName(), true);
        }
    }

    private static Class<?> load(String name, boolean initialize) {
        try {
            return Class.forName(name, initialize, ProductClasses.class.getClassLoader());
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException("the build is incomplete", missing);
        }
    }
}
