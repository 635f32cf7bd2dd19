package lispm.micro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import lispm.memory.Host;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The microcode tools from outside: {@code lispm micro}, loading on demand, and the files that earlier releases wrote. */
class MicroCommandTest {
    private static final int SIGINT = 2;
    private static final Path FIXTURES = Lispm.ROOT.resolve("src/test/resources/lispm/microcode");
    private static final String SOURCE = FIXTURES.resolve("version-1.lisp").toString();

    @TempDir
    Path directory;

    @Test
    void buildsFilesAndRunsThem() {
        Lispm.Result built = Lispm.in(directory)
                .run(
                        "micro",
                        "build",
                        "--machine",
                        "ifu,io4",
                        "--number",
                        "12",
                        "-o",
                        "mine.mic",
                        "--report",
                        "report",
                        SOURCE);
        Lispm.Result ran = Lispm.in(directory)
                .run("micro", "run", "--mic", "mine.mic", "--break", "double-stack", SOURCE, "-e", "(double 21)");

        assertThat(built.out()).as(built.err()).startsWith("MINE version 12, for IFU IO4\n");
        assertThat(directory.toFile().list())
                .containsExactlyInAnyOrder("mine.mic", "mine.sym", "mine.err", "mine.log", "report");
        assertThat(directory.resolve("mine.log")).content().contains(SOURCE, "Control memory");
        assertThat(ran.out()).as(ran.err()).containsSubsequence("breakpoint", "DOUBLE-STACK: ", "\n42\n", " cycles, ");
    }

    @Test
    void aMicFileOfFormatVersionOneStillRuns() {
        Lispm.Result result = Lispm.in(directory)
                .run(
                        "micro",
                        "run",
                        "--mic",
                        FIXTURES.resolve("version-1.mic").toString(),
                        SOURCE,
                        "-e",
                        "(list (tak 18 12 6) (double 4) (append '(a) '(b)) (* 100000 100000))",
                        "-e",
                        "(car 5)");

        assertThat(result.out()).as(result.err()).startsWith("(7 8 (A B) 10000000000)\n");
        assertThat(result.err())
                .startsWith(">>ERROR: The value 5, given to CAR on the simulator, is not of type DTP-LIST");
    }

    @Test
    void aDamagedFileIsNamed() throws IOException {
        byte[] whole = Files.readAllBytes(FIXTURES.resolve("version-1.mic"));
        Files.write(directory.resolve("cut.mic"), Arrays.copyOf(whole, 1000));

        Lispm.Result result = Lispm.in(directory).run("micro", "run", "--mic", "cut.mic", "-e", "1");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("cut.mic: the MIC file is damaged at byte", "it ends too soon");
    }

    @Test
    void anOptionOfTheOtherActionIsWrongUsage() {
        Lispm.Result result = Lispm.in(directory).run("micro", "build", "--trace");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).startsWith("lispm: --trace does not go with build");
    }

    @Test
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void controlCStopsEndlessMicrocode() throws IOException, InterruptedException {
        String program = """
                micro:(progn (defucode endless (jump endless))
                             (run-microcode 'endless 1000)
                             (format t "turning~%")
                             (send terminal-io :force-output)
                             (run-microcode))""";
        Process process =
                new ProcessBuilder("env", "--default-signal=INT", Lispm.LAUNCHER.toString(), "-e", program).start();
        try (BufferedReader output = process.inputReader(UTF_8)) {
            assertThat(output.readLine()).isEqualTo("turning");
            Thread.sleep(200);
            Host.call("kill", process.pid(), SIGINT, 0, 0, 0, 0);

            assertThat(process.waitFor()).isEqualTo(130);
            assertThat(process.errorReader(UTF_8).readLine()).isEqualTo(">>ERROR: Interrupted by Control-C");
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void theToolsLoadWhenNamedAndSurviveInASavedWorld() {
        Lispm.Result saved = Lispm.in(directory)
                .run(
                        "-e",
                        "(member \"MICRO\" (mapcar 'package-name (list-all-packages)))",
                        SOURCE,
                        "-e",
                        "(micro:double 1)",
                        "-e",
                        "(disk-save \"saved.world\")");
        Lispm.Result restored = Lispm.in(directory).run("--world", "saved.world", "-e", "(micro:double 2)");

        assertThat(saved.lines()).as(saved.err()).startsWith("NIL", "2");
        assertThat(restored).isEqualTo(new Lispm.Result(0, "4\n", ""));
    }
}
