package lispm.primitives;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import lispm.data.Check;
import lispm.data.Strings;
import lispm.machine.Defun;
import lispm.machine.GlobalValues;
import lispm.memory.Heap;
import lispm.memory.Rendezvous;
import lispm.syntax.CharacterSet;
import lispm.syntax.file.FileFailure;
import lispm.world.WorldFile;

/** The step of {@code disk-save} that writes the file. */
public final class WorldPrimitives {
    private WorldPrimitives() {}

    @Defun(
            value = "si:%save-world name",
            doc = "Writes the heap to a file, as if no variable were bound.",
            callsLisp = true)
    public static void saveWorld(long name) {
        String hostName = CharacterSet.toHost(Strings.text(Check.string(name)));
        Rendezvous.withOthersStopped(() -> save(hostName));
    }

    private static boolean save(String hostName) {
        Heap.collector().collect(true);
        try (GlobalValues _ = GlobalValues.expose()) {
            WorldFile.save(Path.of(hostName));
            return true;
        } catch (IOException | InvalidPathException cause) {
            throw FileFailure.of(hostName, "written", cause).error();
        }
    }
}
