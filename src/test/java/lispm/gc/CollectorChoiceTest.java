package lispm.gc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import lispm.gc.barrier.BarrierChoice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading {@code --gc} and {@code --barrier}. */
class CollectorChoiceTest {
    @Test
    void settingsFollowTheName() {
        CollectorChoice choice = CollectorChoice.parse("Ephemeral:levels=1m+64k:entries=7");
        assertThat(choice.values(Setting.LEVELS, List.of())).containsExactly(1048576.0, 65536.0);
        assertThat(choice.whole(Setting.ENTRIES, 0)).isEqualTo(7);
        assertThat(choice.barrier()).hasToString("word");
        assertThat(choice.withBarrier(BarrierChoice.parse("card:16")).barrier()).hasToString("card:16");
    }

    @ParameterizedTest
    @CsvSource({
        "best, remset, 'one of none, semispace'",
        "semispace:k=1, remset, has no settings",
        "appel:k=1, remset, are ratio; not k",
        "appel:ratio=2, remset, from 2.1",
        "appel:ratio, remset, not nothing",
        "incremental:k=1+2, remset, not 1+2",
        "dirty-page:age=1.5, dirty, a whole number",
        "ephemeral:levels=1m+1m+1m+1m+1m+1m+1m+1m+1m, word, from one to eight",
        "generational, card:100, a power of two",
        "generational, card:8192, a power of two",
        "generational, wall, --barrier takes one of",
        "pinning, card, has no barrier",
        "ephemeral, trap, 'are word, card; not trap'"
    })
    void aWrongChoiceIsExplained(String collector, String barrier, String explanation) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CollectorChoice.parse(collector).withBarrier(BarrierChoice.parse(barrier)))
                .withMessageContaining(explanation);
    }

    /** No kernel lets two barriers watch the same pages, so the second is refused even if the first was not. */
    @Test
    void aBarrierThatTheKernelRefusesGivesWayToCards() {
        PrintStream original = System.err;
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        System.setErr(new PrintStream(said, true, UTF_8));
        try {
            assertThat(BarrierChoice.parse("dirty").create()).asString().isIn("dirty", "card:4096");
            assertThat(BarrierChoice.parse("trap").create()).hasToString("card:4096");
        } finally {
            System.setErr(original);
        }
        assertThat(said.toString(UTF_8)).contains("the system refuses", "card:4096 instead of trap");
    }
}
