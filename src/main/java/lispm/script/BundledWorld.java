package lispm.script;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The start-up world and its companions, which build/artifact.sh packs into the jar. Lispm needs them as files. */
final class BundledWorld {
    private static final String PROPERTY = "lispm.world";

    private BundledWorld() {}

    /** Unless the property names a world, points it at a temporary copy that lasts as long as the JVM. */
    static void unpack() throws IOException {
        if (System.getProperty(PROPERTY) != null) {
            return;
        }
        InputStream bundle = BundledWorld.class.getResourceAsStream("world.zip");
        if (bundle == null) {
            throw new IOException("its jar holds no world; use the one that build/artifact.sh makes");
        }
        Path directory = Files.createTempDirectory("lispm");
        directory.toFile().deleteOnExit();
        try (ZipInputStream zip = new ZipInputStream(bundle)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = directory.resolve(entry.getName());
                file.toFile().deleteOnExit();
                if (entry.isDirectory()) {
                    Files.createDirectory(file);
                } else {
                    Files.copy(zip, file);
                }
            }
        }
        System.setProperty(PROPERTY, directory.resolve("lispm.world").toString());
    }
}
