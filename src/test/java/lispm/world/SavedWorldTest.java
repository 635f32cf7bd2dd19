package lispm.world;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.GZIPInputStream;
import lispm.gc.CollectorKind;
import lispm.testing.Lispm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code disk-save} and {@code --world}. docs/worlds.md gives the offsets that are used here. */
class SavedWorldTest {
    private static final Path RESOURCES = Lispm.ROOT.resolve("src/test/resources/lispm/world");
    private static final int VERSION_AT = 12;
    private static final int CHECKSUM_AT = 24;
    private static final int CHECKED_FROM = 28;
    private static final int RELEASE_AT = 32;
    private static final int KILLS = 8;

    private static byte[] saved;

    @TempDir
    Path directory;

    /** The variable is bound during the save, and the world must have its global value. */
    @BeforeAll
    static void save(@TempDir Path shared) throws IOException {
        Files.copy(RESOURCES.resolve("contents.lisp"), shared.resolve("contents.lisp"));
        assertThat(Lispm.in(shared).run("contents.lisp", "-e", "(let ((tally 99)) (disk-save \"saved\") tally)"))
                .isEqualTo(new Lispm.Result(0, "99\n", ""));
        saved = Files.readAllBytes(shared.resolve("saved"));
    }

    private Lispm.Result check(byte[] world) throws IOException {
        Files.write(directory.resolve("world"), world);
        return Lispm.in(directory).run("--world", "world", "-e", "(check)");
    }

    @Test
    void eachCollectorOpensTheWorldThatTheLastOneSaved() throws IOException {
        Path world = Files.write(directory.resolve("world"), saved);
        for (CollectorKind collector : CollectorKind.values()) {
            String forms = "(disk-save \"world\") (check)";
            assertThat(Lispm.in(directory)
                            .run("--gc", collector.toString(), "--gc-stress", "5000", "--world", "world", "-e", forms))
                    .as("%s", collector)
                    .isEqualTo(new Lispm.Result(0, "OK\n", ""));
        }
        assertThat(check(Files.readAllBytes(world))).isEqualTo(new Lispm.Result(0, "OK\n", ""));
    }

    @ParameterizedTest
    @ValueSource(ints = 1)
    void aWorldOfEachReleasedFormatOpens(int version) throws IOException {
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(RESOURCES.resolve("format-" + version + ".gz")))) {
            Lispm.Result result = check(in.readAllBytes());
            assertThat(result.out()).as(result.err()).isEqualTo("OK\n");
            assertThat(result.status()).isZero();
        }
    }

    /** The world is made to have had a primitive that this release lacks, in place of one that it has. */
    @Test
    void aWorldWithOtherPrimitivesIsBroughtUpToDate() throws IOException {
        String text = new String(saved, ISO_8859_1);
        assertThat(text).containsOnlyOnce("\0\005isqrt");
        byte[] other = text.replace("\0\005isqrt", "\0\005isqrx").getBytes(ISO_8859_1);
        other[RELEASE_AT]++;
        CRC32C checksum = new CRC32C();
        checksum.update(other, CHECKED_FROM, other.length - CHECKED_FROM);
        ByteBuffer.wrap(other).putInt(CHECKSUM_AT, (int) checksum.getValue());
        Files.write(directory.resolve("old"), other);

        Lispm.Result first = Lispm.in(directory).run("--world", "old", "-e", "(check)", "-e", "(disk-save \"new\")");
        assertThat(first.lines()).as(first.err()).containsExactly("OK", "\"new\"");
        assertThat(first.err()).startsWith("lispm: another release saved old").hasLineCount(1);
        assertThat(Lispm.in(directory).run("--world", "new", "-e", "(list (isqrt 17) (butlast 1) (compiled 3))"))
                .isEqualTo(new Lispm.Result(0, "(4 MINE 5)\n", ""));
    }

    @Test
    void aDamagedOrForeignFileIsRefused() throws IOException {
        byte[] flipped = saved.clone();
        flipped[flipped.length / 2] ^= 1;
        byte[] later = saved.clone();
        ByteBuffer.wrap(later).putInt(VERSION_AT, 1000);
        assertRefused(check(flipped), "its checksum is wrong");
        assertRefused(check(Arrays.copyOf(saved, 5000)), "it has 5000 bytes, not " + saved.length);
        assertRefused(check(later), "format version 1000");
        assertRefused(check(new byte[0]), "not a Lispm world");
        assertRefused(Lispm.in(directory).run("--world", "absent"), "there is no such file");
    }

    @Test
    void aRegionThatCouldNotFitInTheHeapIsRefused() throws IOException {
        byte[] body = WorldBodies.smallest(Long.MAX_VALUE);
        assertRefused(check(WorldBodies.fileOf(body)), "its directory does not fit its contents");
    }

    private static void assertRefused(Lispm.Result result, String reason) {
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).startsWith("lispm: The file ").contains(reason).hasLineCount(1);
    }

    @Test
    void aFailedSaveIsAnErrorAndTheRunGoesOn() {
        Lispm.Result result =
                Lispm.in(directory).run("--keep-going", "-e", "(let ((base 8)) (disk-save \"no//w\"))", "-e", "base");
        assertThat(result.err()).startsWith(">>ERROR: The file no/w cannot be written");
        assertThat(result.out()).isEqualTo("10\n");
    }

    /** Each run starts from what the one before left, checks it, and saves until it is killed. */
    @Test
    void killingTheProcessNeverHarmsThePreviousWorld() throws IOException, InterruptedException {
        Lispm.in(directory).run("-e", "(defvar bulk (make-list 2000000 :initial-value 7)) (disk-save \"world\")");
        long size = Files.size(directory.resolve("world"));
        String verify = "(or (= (loop for x in bulk sum x) 14000000) (ferror nil \"The world is not whole\"))";
        int interrupted = 0;
        for (int kill = 0; kill <= KILLS; kill++) {
            Process process = new ProcessBuilder(
                            Lispm.LAUNCHER.toString(),
                            "--world",
                            "world",
                            "-e",
                            verify + " (loop (disk-save \"world\"))")
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .start();
            try {
                long written = size * kill / KILLS - 1024L * kill * Long.BYTES;
                while (temporaries(process.pid() + "-").stream().noneMatch(file -> file.length() >= written)) {
                    assertThat(process.isAlive())
                            .as("the run after %d kills", kill)
                            .isTrue();
                    Thread.sleep(0, 200_000);
                }
            } finally {
                process.destroyForcibly().waitFor();
            }
            interrupted += temporaries(process.pid() + "-").size();
        }
        assertThat(interrupted).isPositive();
        assertThat(Lispm.in(directory).run("--world", "world", "-e", "(disk-save \"world\")" + verify))
                .isEqualTo(new Lispm.Result(0, "T\n", ""));
        assertThat(temporaries("")).isEmpty();
    }

    private List<File> temporaries(String writer) {
        return List.of(directory.toFile().listFiles((_, name) -> name.startsWith(".lispm-" + writer)));
    }
}
