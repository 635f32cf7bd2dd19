package lispm.world;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a loop of updates, checkpoints and compactions. {@code -Dlispm.kills=N} says how often. */
class StoreKillTest {
    private static final String PROGRAM =
            StoreTest.RESOURCES.resolve("generations.lisp").toString();
    private static final int KILLS = Integer.getInteger("lispm.kills", 3);
    private static final List<String> UPDATES = List.of(":set", ":object", ":card");

    /** With this many checkpoints in a run, kills fall in every phase of the cycle of compactions. */
    private static final int MOST_CHECKPOINTS = 8;

    private final Random random = new Random();

    @TempDir
    Path directory;

    /** The generation that a run found and verified, and the last that it said it had finished. */
    private record Run(int found, int finished) {}

    private void create(int parts) {
        assertThat(Lispm.in(directory).run(PROGRAM, "-e", "(create (open-store \"db\") " + parts + ")"))
                .isEqualTo(new Lispm.Result(0, "T\n", ""));
    }

    /** Lets some checkpoints finish, and then waits for a random part of twice the time that the last one took. */
    private Run runAndKill(String updates) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Lispm.LAUNCHER.toString(), PROGRAM, "-e", "(run-until-killed :updates " + updates + ")")
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = process.inputReader(UTF_8)) {
            int found = generation(output.readLine());
            int finished = found;
            long nanoseconds = 0;
            for (int count = 1 + random.nextInt(MOST_CHECKPOINTS); count > 0; count--) {
                long start = System.nanoTime();
                finished = generation(output.readLine());
                nanoseconds = System.nanoTime() - start;
            }
            LockSupport.parkNanos(random.nextLong(2 * nanoseconds + 1));
            // The handle leaves the pipe open, so that what was printed meanwhile can be read.
            process.toHandle().destroyForcibly();
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                finished = generation(line);
            }
            return new Run(found, finished);
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static int generation(String line) {
        assertThat(line).matches("[0-9]+");
        return Integer.parseInt(line);
    }

    @Test
    void theStoreReopensWholeAtTheLastCheckpointOrTheOneBeingWritten() throws IOException, InterruptedException {
        create(600);
        int finished = 0;
        int unannounced = 0;
        // The last run only checks what the kill before it left.
        for (int kills = 0; kills <= KILLS; kills++) {
            Run run = runAndKill(UPDATES.get(kills % UPDATES.size()));
            assertThat(run.found).as("after %d kills", kills).isBetween(finished, finished + 1);
            unannounced += run.found - finished;
            finished = run.finished;
        }
        System.out.printf("%d kills in %d checkpoints; %d kept the one being written%n", KILLS, finished, unannounced);
    }

    @Test
    void aKilledDatabaseOfPartsLoadsOnlyTheSegmentsThatAreTouched() throws IOException, InterruptedException {
        create(20_000);
        int finished = runAndKill(":set").finished;
        String forms = """
                (with-open-store (store "db")
                  (part-stamp (aref (store-root store 'parts) 12345))
                  (list (< (store-statistics store :objects-fetched) 2000) (<= 0 (- (verify store) %d) 1)))
                """.formatted(finished);
        assertThat(Lispm.in(directory).run(PROGRAM, "-e", forms)).isEqualTo(new Lispm.Result(0, "(T T)\n", ""));
    }
}
