package lispm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import lispm.data.Packages;
import lispm.machine.Bindings;
import lispm.memory.Zone;
import lispm.syntax.Reader;
import lispm.syntax.SourceFile;
import lispm.syntax.TextStream;
import lispm.world.Loader;

/**
 * The files of the Lisp library. A file's Requires attribute names, without directory or type, the files whose macros
 * it uses or whose functions it calls while it loads.
 */
final class Library {
    private static final String TYPE = ".lisp";

    private final Map<String, SourceFile> byName = new TreeMap<>();
    private final Set<String> visiting = new LinkedHashSet<>();
    private final List<SourceFile> ordered = new ArrayList<>();

    private Library() {}

    static List<SourceFile> inLoadOrder(Path directory) throws IOException {
        Library library = new Library();
        try (Stream<Path> paths = Files.walk(directory)) {
            for (Path path :
                    paths.filter(each -> each.toString().endsWith(TYPE)).toList()) {
                String name = path.getFileName().toString().replace(TYPE, "");
                if (library.byName.put(name, SourceFile.read(path.toString())) != null) {
                    throw new IOException("two files of the library are named " + name);
                }
            }
        }
        for (String name : library.byName.keySet()) {
            library.visit(name);
        }
        return library.ordered;
    }

    /** A file's first form lists what it exports. Reading that in GLOBAL is all that exporting takes. */
    static void internPublicNames(List<SourceFile> files) {
        long mark = Bindings.mark();
        Bindings.bind(Reader.PACKAGE, Packages.global());
        for (SourceFile file : files) {
            if (file.codes().contains("(si:public")) {
                new Reader(new TextStream(file.codes())).readOrEnd();
            }
        }
        Bindings.unbindTo(mark);
    }

    static void load(List<SourceFile> files) {
        LibraryDefinitions.forget();
        int oldRegions = Zone.STATIC.regions().size();
        for (SourceFile file : files) {
            Loader.load(file, Loader.Mode.COMPILE);
        }
        LibrarySealer.seal(oldRegions);
        LibraryDefinitions.record();
    }

    private void visit(String name) throws IOException {
        SourceFile file = byName.get(name);
        if (file == null || !visiting.add(name)) {
            throw new IOException(name + " is missing or requires itself, by way of " + visiting);
        }
        if (!ordered.contains(file)) {
            for (String required :
                    file.attributes().getOrDefault("REQUIRES", "").split(" ", -1)) {
                if (!required.isEmpty()) {
                    visit(required);
                }
            }
            ordered.add(file);
        }
        visiting.remove(name);
    }
}
