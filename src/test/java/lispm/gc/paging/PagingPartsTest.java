package lispm.gc.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import lispm.gc.CollectorKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's data structures and formulas, one at a time. */
class PagingPartsTest {
    @Test
    void aPageListAgreesWithAPlainList() {
        PageList pages = new PageList();
        List<Integer> newestFirst = new ArrayList<>();
        Random random = new Random(1);
        for (int step = 0; step < 5000; step++) {
            Integer page = random.nextInt(300);
            if (newestFirst.contains(page)) {
                assertThat(pages.position(page)).isEqualTo(newestFirst.indexOf(page));
            }
            assertThat(pages.remove(page)).isEqualTo(newestFirst.remove(/* element */ page));
            pages.add(page);
            newestFirst.addFirst(page);
            if (step % 3 == 0) {
                assertThat(pages.removeOldest()).isEqualTo(newestFirst.removeLast());
            }
        }
    }

    @Test
    void theWorkingSetLeavesOutOnlyTheTolerableFaults() {
        DepthHistogram depths = new DepthHistogram();
        List.of(10, 10, 10, 100, 100, 1000).forEach(depths::add);

        assertThat(List.of(0L, 1L, 2L, 3L, 6L)).map(depths::pagesFor).containsExactly(1024, 128, 128, 64, 0);
        assertThat(List.of(0L, 64L, 96L, 128L, 1024L)).map(depths::faultsIn).containsExactly(6L, 3L, 2L, 1L, 0L);
    }

    @ParameterizedTest
    @CsvSource({"0, 680", "2, 660", "10, 0", "20, 560"})
    void theInactiveListIsSteeredToOnePercent(int faultsPerMillisecond, int target) {
        InactiveTarget inactive = new InactiveTarget();
        for (int i = 0; i < faultsPerMillisecond; i++) {
            inactive.noteMinorFault(1000);
        }

        assertThat(inactive.adjust(1_000_000, 5000, 640)).isEqualTo(faultsPerMillisecond == 0);
        assertThat(inactive.pages()).isEqualTo(target);
    }

    @Test
    void theMaximaOfSurvivorsDecay() {
        SurvivorForecast forecast = new SurvivorForecast();

        assertThat(forecast.changeAfter(1000)).isEqualTo(500);
        assertThat(forecast.changeAfter(900)).isEqualTo(80);
        assertThat(forecast.changeAfter(1000)).isEqualTo(125);
    }

    @ParameterizedTest
    @CsvSource({
        "0::/outer/inner, sys/fs/cgroup, memory.max, max, anon",
        "4:memory:/outer/inner, sys/fs/cgroup/memory, memory.limit_in_bytes, 9223372036854771712, total_rss"
    })
    void theTightestLimitCounts(
            String membership, String mount, String limit, String none, String held, @TempDir Path root)
            throws IOException {
        HostMemory host = new HostMemory(root);
        Files.createDirectories(root.resolve("proc/self"));
        Files.writeString(root.resolve("proc/meminfo"), "MemTotal:   8000 kB\nMemAvailable:   4000 kB\n");
        Files.writeString(root.resolve("proc/self/cgroup"), "1:cpu:/\n" + membership + "\n");
        Path inner = Files.createDirectories(root.resolve(mount).resolve("outer/inner"));
        Files.writeString(inner.resolve(limit), none + "\n");
        assertThat(List.of(host.totalBytes(), host.availableBytes())).containsExactly(8_192_000L, 4_096_000L);

        Files.writeString(inner.resolveSibling(limit), "3000000\n");
        Files.writeString(inner.resolveSibling("memory.stat"), held + "_huge 7\n" + held + " 1000000\n");
        assertThat(List.of(host.totalBytes(), host.availableBytes())).containsExactly(3_000_000L, 2_000_000L);
    }

    @ParameterizedTest
    @CsvSource({
        "lots, , SEMISPACE, not lots",
        "1023k, , SEMISPACE, not 1023k",
        "99999g, , SEMISPACE, not 99999g",
        "16m, clever, SEMISPACE, not clever",
        "16m, cramm, APPEL, not appel"
    })
    void aBadOptionIsNamed(String memory, String sizing, CollectorKind collector, String complaint) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PagingOptions.parse(memory, sizing, collector))
                .withMessageEndingWith(complaint);
    }
}
