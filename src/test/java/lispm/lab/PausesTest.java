package lispm.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Percentiles and minimum mutator utilisation, for a run of 100 ms with three pauses. */
class PausesTest {
    private final Pauses pauses = new Pauses(List.of(List.of(10.0, 2.0), List.of(14.0, 4.0), List.of(95.0, 5.0)), 100);

    @ParameterizedTest
    @CsvSource({"1, 0", "5, 0", "8, 0.25", "20, 0.7", "90, 0.87778", "100, 0.89"})
    void utilisationIsThatOfTheWorstWindow(double window, double share) {
        assertThat(pauses.leastShare(window)).isCloseTo(share, within(1e-5));
    }

    @Test
    void theCurveEndsWithTheWholeRun() {
        assertThat(pauses.utilisation().getLast()).isEqualTo(new Pauses.Utilisation(100, pauses.leastShare(100)));
    }

    @Test
    void percentilesAreRightToThreeDigits() {
        assertThat(pauses.atPercentile(50)).isCloseTo(4, within(0.01));
        assertThat(pauses.distribution().getLast().ms()).isCloseTo(5, within(0.01));
    }

    @Test
    void aRunWithoutPausesHasItAll() {
        Pauses none = new Pauses(List.of(), 3);
        assertThat(none.utilisation()).isNotEmpty().allMatch(point -> point.share() == 1);
        assertThat(none.distribution()).isEmpty();
    }
}
