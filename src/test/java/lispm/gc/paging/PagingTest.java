package lispm.gc.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pager and CRAMM's sizing as a user meets them, counted in faults. The figures are printed, for docs/paging.md. */
class PagingTest {
    private static final String EXAMPLE = "examples/paging/memory-pressure.lisp";
    private static final String MEASUREMENTS = "src/test/lisp/collectors/paging.lisp";
    private static final Path DISK = Lispm.ROOT.resolve("target");

    /** The counts are the same wherever the file is, and in memory nobody waits for them. */
    private static final Path QUICK_DISK = new File("/dev/shm").getUsableSpace() > 1 << 28 ? Path.of("/dev/shm") : DISK;

    private static final int HEAP = 1;
    private static final int FAULTS = 2;

    private static Lispm.Result run(String variable, String options, String... forms) {
        List<String> arguments = new ArrayList<>(List.of(variable, Lispm.LAUNCHER.toString()));
        arguments.addAll(List.of(options.split(" ")));
        for (String form : forms) {
            arguments.addAll(List.of("-e", form));
        }
        return Lispm.in(Lispm.ROOT).launchedBy(Path.of("/usr/bin/env")).run(arguments);
    }

    /** The numbers on each line of output. */
    private static List<List<Double>> measure(Path directory, String options, String... forms) {
        Lispm.Result result = run("TMPDIR=" + directory, options, forms);
        assertThat(result.status()).as(result.err()).isZero();
        System.out.println(options + "\n" + result.out());
        return result.lines().stream()
                .map(line -> Pattern.compile("[0-9]+(\\.[0-9]+)?")
                        .matcher(line)
                        .results()
                        .map(MatchResult::group)
                        .map(Double::valueOf)
                        .toList())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"semispace --heap 24m", "generational --heap 24m", "compacting --heap 16m"})
    void whenAThirdOfMemoryGoesCrammTakesATenthOfTheFaultsAndLaterGrowsAgain(String collector) {
        var fixed = measure(QUICK_DISK, "--memory 16m --gc " + collector + " " + EXAMPLE);
        var cramm = measure(QUICK_DISK, "--memory 16m --sizing cramm --gc " + collector + " " + EXAMPLE);

        assertThat(fixed.get(0).get(FAULTS)).as("the fixed heap fits at first").isZero();
        assertThat(totalFaults(fixed)).isGreaterThan(1000).isGreaterThanOrEqualTo(10 * totalFaults(cramm));
        double squeezed = cramm.get(1).get(HEAP);
        assertThat(List.of(cramm.get(0).get(HEAP), cramm.get(2).get(HEAP))).allMatch(heap -> heap > 1.25 * squeezed);
        assertThat(List.of(fixed.getLast(), cramm.getLast())).containsOnly(List.of(484_850_000.0));
    }

    private static double totalFaults(List<List<Double>> phases) {
        return phases.stream().limit(3).mapToDouble(phase -> phase.get(FAULTS)).sum();
    }

    @Test
    void theHistogramPredictsTheFaultsOfLargerMemories() {
        List<Double> faults = measure(QUICK_DISK, "--memory 16m " + MEASUREMENTS, "(predicted-and-actual-faults 2 4 6)")
                .getFirst();

        assertThat(faults.get(0)).isCloseTo(faults.get(1), withinPercentage(10));
        assertThat(faults.get(2)).isCloseTo(faults.get(3), withinPercentage(10)).isGreaterThan(500);
    }

    @Test
    void theMetersCountPagesThatReallyMove() throws IOException {
        var counts = measure(
                DISK,
                "--sizing cramm --jit-threshold 0 " + MEASUREMENTS,
                "(refused-sizes)",
                "(make-table)",
                "(page-out-table)",
                "(fault-table-in)",
                "(prepage-table)",
                "(fault-with-a-wired-page)");

        // The table has 200 pages of elements after its header.
        assertThat(counts.get(0)).containsExactly(7.0);
        assertThat(counts.get(1).getFirst()).isBetween(201.0, 220.0);
        assertThat(counts.get(2)).containsExactly(201.0, 1.0);
        assertThat(counts.get(3)).startsWith(200.0, 200.0).endsWith(200.0);
        assertThat(counts.get(4)).containsExactly(201.0, 2.0, 199.0);
        assertThat(counts.get(5)).containsExactly(199.0);
        assumeTrue(List.of("ext4", "xfs").contains(Files.getFileStore(DISK).type()));
        assertThat(counts.get(3).get(2))
                .as("the kernel's own count of major faults")
                .isGreaterThan(150);
    }

    @Test
    void theLabPlotsHeapBudgetAndFaults(@TempDir Path directory) throws IOException {
        Path program = Files.writeString(directory.resolve("cut.lisp"), "(set-memory-size 131072.) (si:gc-step)");
        Path json = directory.resolve("lab.json");
        Path html = directory.resolve("lab.html");
        measure(
                QUICK_DISK,
                "lab --gc semispace,appel --heap 32m --memory 12m --sizing cramm --json " + json + " --html " + html
                        + " " + program);

        assertThat(html)
                .content()
                .contains("Memory over time: semispace cramm", "<title>heap size", "<title>budget", "Faults over time")
                .doesNotContain("appel");
        assertThat(json)
                .content()
                .contains("\"budget_bytes\":12582912", "\"budget_bytes\":1048576")
                .containsPattern("\"faults\":[1-9][0-9]{2}");
    }

    @Test
    void aPagingFileThatCannotBeMadeIsNamed() {
        Lispm.Result result = run("TMPDIR=" + DISK.resolve("nowhere"), "--memory 16m", "1");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("nowhere cannot be made", "TMPDIR");
    }

    /** The JVM takes MaxRAM from the cgroup, which a test has no right to change. */
    @Test
    void withoutABudgetThereIsNoPagerAndTheHeapFollowsTheLimitOnMemory() {
        Lispm.Result result = run(
                "LISPM_JAVA_OPTIONS=-XX:MaxRAM=512m",
                "--base 10",
                "(// (cadr (multiple-value-list (si:%memory-sizes))) 131072)",
                "(set-memory-size 1000000)");

        assertThat(Integer.parseInt(result.out().strip())).isBetween(100, 128);
        assertThat(result.err()).contains("start it with --memory");
    }
}
