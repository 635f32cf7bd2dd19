package lispm.gc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;

/** What each paper promises of its collector, counted in words. claims.lisp does the measuring. */
class PaperClaimsTest {
    private static final String PROGRAM =
            Lispm.ROOT.resolve("src/test/lisp/collectors/claims.lisp").toString();
    private static final long PAGE_WORDS = 512;

    /** The integers that each of some forms returns. They are printed too, for docs/collectors.md. */
    private static List<List<Long>> measure(String options, String... forms) {
        List<String> arguments = new ArrayList<>(List.of(options.split(" ")));
        arguments.add(PROGRAM);
        for (String form : forms) {
            arguments.addAll(List.of("-e", form));
        }
        Lispm.Result result = Lispm.in(Lispm.ROOT).run(arguments);
        assertThat(result.status()).as(result.err()).isZero();
        System.out.println(options + " " + Arrays.toString(forms) + " " + result.lines());
        return result.lines().stream()
                .map(line -> Arrays.stream(line.replaceAll("[()]", "").split(" "))
                        .map(Long::valueOf)
                        .toList())
                .toList();
    }

    @Test
    void bakerMovesNoMoreInOneOperationWhenMoreIsLive() {
        var runs = measure(
                "--gc incremental --heap 1g",
                "(most-words-moved 10000)",
                "(most-words-moved 10000000)",
                "(words-of-scattered-list 100000)");
        assertThat(runs.get(0)).startsWith(5_000_050_000L, 999L, 10_000L);
        assertThat(runs.get(1)).startsWith(5_000_050_000L, 999L, 10_000_000L);
        // The work of one step, and one structure that is too small to be copied in pieces.
        long bound = 8192 + 4096;
        assertThat(List.of(runs.get(0).getLast(), runs.get(1).getLast()))
                .allMatch(words -> words > 1000 && words <= bound);
        assertThat(runs.get(2).getFirst()).isBetween(99_000L, 102_000L);
    }

    @Test
    void bakerAllocatesTheLiveDataOverKInACycle() {
        List<Long> cycle =
                measure("--gc incremental:k=0.5", "(one-cycle 3000000)").getFirst();
        assertThat((double) cycle.get(1) / cycle.get(0)).isBetween(1.9, 2.4);
    }

    @Test
    void openMclSlidesInOrderAndMarksInFixedSpace() {
        var runs = measure(
                "--gc compacting --heap 1g",
                "(order-after-compaction 20000)",
                "(words-moved-above-live-prefix 100000)",
                "(purified-string)",
                "(kilobytes-to-mark 10000000)");
        assertThat(runs.get(0).get(0)).as("objects that stood still").isLessThan(10);
        assertThat(runs.get(0).get(1)).as("pairs out of order").isZero();
        assertThat(runs.get(1).get(0)).as("moved when scattered").isGreaterThan(190_000);
        assertThat(runs.get(1).get(1)).as("moved when compact").isZero();
        assertThat(runs.get(2).get(0)).as("words made pure").isPositive();
        assertThat(runs.get(2)).endsWith(0L, 0L, 5L);
        assertThat(runs.get(3).get(0))
                .as("kilobytes, where a stack would take 40,000")
                .isLessThan(20_000);
        assertThat(runs.get(3).get(1)).isEqualTo(10_000_000);
    }

    @Test
    void sobalvarroPromotesLittleAndRecordsAWordOnce() {
        var runs = measure(
                "--gc ephemeral:levels=1m+1m+1m",
                "(promoted-by-derivatives 300000)",
                "(entries-after-stores 1000000)",
                "(overflow-when-all-survives 1000000)",
                "(words-copied-for-array 100000)",
                "(words-copied-for-array 200000)");
        assertThat(runs.get(0).get(1))
                .as("words promoted")
                .isLessThan(runs.get(0).get(0) / 10_000);
        assertThat(runs.get(1)).as("entries").containsExactly(1L, 1L);
        assertThat(runs.get(2).get(0)).isEqualTo(1_000_000);
        assertThat(runs.get(2).get(1)).as("overflow").isGreaterThan(100_000);
        assertThat(runs.get(2).get(2)).as("past the pools").isZero();
        assertThat(runs.get(3).getFirst()).as("copied for a smaller array").isGreaterThan(100_000);
        assertThat(runs.get(4).getFirst()).as("copied for one that is born old").isLessThan(1000);
    }

    @Test
    void appelCopiesLessAtAHigherRatio() {
        String form = "(turn-over 1500 15000)";
        List<Long> atThree = measure("--gc appel:ratio=3", form).getFirst();
        List<Long> atSeven = measure("--gc appel:ratio=7", form).getFirst();
        assertThat((double) atSeven.get(1) / atSeven.get(0)).isLessThan(0.8 * atThree.get(1) / atThree.get(0));
    }

    @Test
    void appelCompletesWithAlmostHalfOfAFixedHeapLive() {
        long liveWords = (128L << 20) / 8 * 49 / 100;
        List<Long> run = measure("--gc appel:ratio=off --heap 128m", "(turn-over-with-live-words " + liveWords + ")")
                .getFirst();
        assertThat(run.getLast()).as("major collections").isGreaterThan(2);
    }

    @Test
    void shawScansOnlyWrittenPagesAndPromotesByAge() {
        var runs = measure(
                "--gc dirty-page:age=3",
                "(words-scanned-after-writing 100 10000)",
                "(mapcar #'collections-until-stable '(0 1 2 3))");
        List<Long> scanned = runs.getFirst();
        assertThat(scanned.get(1) - scanned.get(2)).isEqualTo(100 * PAGE_WORDS);
        assertThat(scanned.get(2)).as("the system's own pages").isLessThan(10 * PAGE_WORDS);
        assertThat(runs.get(1)).containsExactly(3L, 5L, 4L, 3L);
    }

    @Test
    void appelAndHansonLeaveOnlyWhatMayBePointedAt() {
        var runs =
                measure("--gc pinning", "(distances-moved)", "(words-held-by-integer 1000000)", "(words-beside-pin)");
        assertThat(runs.get(0))
                .satisfiesExactly(
                        before -> assertThat(before).isNotZero(),
                        pinned -> assertThat(pinned).isZero(),
                        after -> assertThat(after).isNotZero(),
                        contents -> assertThat(contents).isEqualTo(2));
        assertThat(runs.get(1).get(0)).isGreaterThan(900_000);
        assertThat(runs.get(1).get(2)).isLessThan(100_000);
        assertThat(runs.get(2).get(0)).as("words left in the pinned page").isLessThan(100);
        assertThat(runs.get(2).get(1)).as("once it has been copied into").isGreaterThan(1000);
    }
}
