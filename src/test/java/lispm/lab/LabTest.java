package lispm.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import lispm.testing.Lispm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs {@code lispm lab} on a program whose name and output look like markup, and opens the page in a browser. */
class LabTest {
    private static final String NAME = "<img src=x> & \"more\".lisp";

    /** It keeps 7 MB, which the smallest heap cannot hold twice, and drops 90 MB. */
    private static final String PROGRAM = """
            ;;; -*- Base: 10 -*-
            (defvar *kept* (make-array 900000))
            (dotimes (i 1200) (aset (make-list 10000) *kept* 0))
            (princ "<script>document.title = 'run'<//script>")
            """;

    @TempDir
    static Path directory;

    private static Lispm.Result result = new Lispm.Result(-1, "", "");

    @BeforeAll
    static void runLab() throws IOException {
        Files.writeString(directory.resolve(NAME), PROGRAM);
        result = Lispm.in(directory)
                .run("lab", "--gc", "compacting,generational", "--barrier", "card:512", "--heap", "1x,40m", NAME);
    }

    @Test
    void theTableShowsEachRunAndTheFailure() {
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.lines()).hasSize(6).first().isEqualTo(NAME + ": minimum heap 16 MB under compacting");
        assertThat(result.lines().get(3))
                .matches("generational card:512 +16 MB \\(1.0x\\) +failed: The heap is full.*");
        assertThat(result.lines().get(5)).matches("generational card:512 +40 MB \\(2.5x\\)( +[0-9.]+){8}");
        assertThat(result.err()).contains("[##########----------] 2/4");
    }

    @Test
    void theJsonHoldsTheMeasurements() throws IOException {
        Report report = Report.JSON.fromJson(Files.readString(directory.resolve("lab.json")), Report.class);
        Run.Measurements run = Objects.requireNonNull(
                report.programs().getFirst().runs().getLast().measurements());
        assertThat(run.barrier()).isEqualTo("card:512");
        assertThat(run.wordsAllocated()).isBetween(12_900_000L, 13_500_000L);
        assertThat(run.pauses().count()).isGreaterThan(20);
        assertThat(run.heap().getLast().spaces())
                .anyMatch(space -> space.name().equals("old") && space.boxed() > 7_200_000);
        // Only the array is held for long, and it is 7% of what was allocated.
        assertThat(run.survival().getLast().share()).isBetween(0.05, 0.15);
    }

    @Test
    void aBrowserDrawsThePageAndShowsTextAsText() throws IOException {
        Optional<Path> browser = Stream.of(System.getenv("PATH").split(":", -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(browser.isPresent(), "Chromium is not installed");
        List<String> arguments = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + directory.resolve("profile"),
                "--window-size=1300,1000",
                "--screenshot=page.png",
                "--dump-dom",
                directory.resolve("lab.html").toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            arguments.addFirst("--no-sandbox");
        }
        String document =
                Lispm.in(directory).launchedBy(browser.get()).run(arguments).out();

        assertThat(document)
                .contains("<title>Lispm collector lab</title>", "<h2>&lt;img src=x&gt; &amp; \"more\".lisp</h2>")
                .contains("&lt;script&gt;document.title", "failed: The heap is full", "generational card:512 failed")
                .contains(
                        "Total time",
                        "Pause distribution",
                        "Minimum mutator utilisation",
                        "Survival by age",
                        "Regions over time")
                .doesNotContain("<img", "<script", "NaN", "Infinity", "http:", "https:");
        BufferedImage page = ImageIO.read(directory.resolve("page.png").toFile());
        int[] belowLegend = page.getRGB(0, 200, page.getWidth(), 500, null, 0, page.getWidth());
        assertThat(belowLegend).as("the colours of both collectors").contains(0xFF0072B2, 0xFFE69F00);
    }

    @Test
    void aProgramThatNeverEndsIsStopped() throws IOException {
        Files.writeString(directory.resolve("endless.lisp"), "(do () (nil))");
        Lispm.Result endless = Lispm.in(directory)
                .run(
                        "lab",
                        "--gc",
                        "appel",
                        "--heap",
                        "32m",
                        "--timeout",
                        "1",
                        "--json",
                        "e.json",
                        "--html",
                        "e.html",
                        "endless.lisp");
        assertThat(endless.status()).isOne();
        assertThat(endless.out()).contains("failed: stopped after 1 s");
        assertThat(directory.resolve("e.html")).content().contains("failed: stopped after 1 s");
    }

    @ParameterizedTest
    @CsvSource({
        "absent.lisp, no readable file absent.lisp",
        "--heap 0x lab.json, a heap is a multiple",
        "--gc pinning --barrier word lab.json, none of the collectors can use",
        "--html absent/page.html lab.html, cannot be written",
        "lab.json, would overwrite the program"
    })
    void wrongUsageIsFoundBeforeAnythingRuns(String arguments, String complaint) {
        Lispm.Result wrong = Lispm.in(directory).run(("lab " + arguments).split(" "));
        assertThat(wrong.status()).isEqualTo(2);
        assertThat(wrong.err()).contains(complaint);
    }
}
