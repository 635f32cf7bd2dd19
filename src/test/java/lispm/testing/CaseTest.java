package lispm.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The runner of cases must be able to fail. */
class CaseTest {
    @Test
    void onlyTheRightOutcomePasses() {
        List<Case> cases = Case.parse("""
                ;; right value
                (+ 1 2)
                => 3

                ;; right error
                (car 1)
                => error

                ;; wrong value
                (+ 1 2)
                => 4

                ;; a value for an error
                (+ 1 2)
                => error

                ;; an error for a value
                (car 1)
                => 3

                ;; a missing operator for an error
                (no-such-operator)
                => error
                """);
        List<Batch.Outcome> outcomes =
                Batch.run(List.of(), cases.stream().map(Case::forms).toList());

        assertThat(IntStream.range(0, cases.size())
                        .filter(i -> cases.get(i).fault(outcomes.get(i)).isEmpty())
                        .mapToObj(i -> cases.get(i).note()))
                .containsExactly("right value", "right error");
    }

    @Test
    void aCaseWithoutAnExpectationIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Case.parse(";; note\n(+ 1 2)\n(+ 3 4)"));
    }
}
