package lispm.cli;

import java.io.IOException;
import java.nio.file.Path;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.syntax.file.FileFailure;
import lispm.world.WorldFile;
import org.jspecify.annotations.Nullable;

/** Brings a world to life. The launcher names the start-up world in the property {@code lispm.world}. */
final class Boot {
    private Boot() {}

    /** Starts the machine on a saved world, or else on the start-up one. Returns an exit status. */
    static int start(Machine machine, @Nullable Path saved) throws IOException {
        Path startUp = Path.of(System.getProperty("lispm.world"));
        boolean isCurrent = true;
        if (saved == null) {
            WorldFile.load(startUp);
        } else {
            try {
                isCurrent = WorldFile.loadSaved(saved, startUp);
            } catch (IOException cause) {
                System.err.println("lispm: "
                        + FileFailure.of(saved.toString(), "used as a world", cause)
                                .message());
                return Command.WRONG_USAGE;
            }
        }
        machine.start();
        if (isCurrent) {
            return Command.SUCCESS;
        }
        System.err.println("lispm: another release saved " + saved
                + ", so the library is being loaded into it; after a new disk-save it will start quickly");
        return WorldUpgrade.run(startUp.resolveSibling(".").normalize()) ? Command.SUCCESS : Command.LISP_ERROR;
    }

    /** Runs the initialization lists, and says whether they finished. */
    static boolean initialize() {
        return attempt("si:run-boot-initializations");
    }

    static boolean finish() {
        return attempt("si:run-exit-initializations");
    }

    private static boolean attempt(String function) {
        return TopLevel.attempt(() -> Calls.call(Symbols.named(function)));
    }
}
