package lispm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lispm.testing.Batch;
import lispm.testing.Lispm;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The evaluator, the macrocode interpreter and the JIT give the same values and errors for random programs. */
class DifferentialTest {
    private static final long SEED = Long.getLong("lispm.seed", 1);
    private static final int PROGRAMS = Integer.getInteger("lispm.programs", 120);

    /** As many as fit on a command line with room to spare. */
    private static final int PROGRAMS_PER_PROCESS = 150;

    /** The evaluator comes first, and is the reference. */
    private static final List<String> ENGINES = List.of(
            "--interpret",
            "--compile --jit-threshold -1",
            "--compile --jit-threshold 0",
            "--compile --jit-threshold 2",
            "--compile --jit-threshold 2 --gc-stress 500");

    @TestFactory
    List<DynamicTest> enginesAgree() throws IOException {
        RandomPrograms generator = new RandomPrograms(
                Files.readString(Lispm.ROOT.resolve("src/test/resources/lispm/programs.grammar")), SEED);
        // Shallow programs come first, so that the first failure is the easiest to read.
        return IntStream.range(0, PROGRAMS)
                .mapToObj(number -> generator.next(1 + 4 * number / PROGRAMS))
                .gather(Gatherers.windowFixed(PROGRAMS_PER_PROCESS))
                .flatMap(DifferentialTest::start)
                .toList();
    }

    private static Stream<DynamicTest> start(List<String> programs) {
        List<String> texts = new ArrayList<>(programs);
        texts.addFirst(RandomPrograms.PRELUDE);
        List<CompletableFuture<List<Batch.Outcome>>> runs = ENGINES.stream()
                .map(engine -> Batch.start(List.of(engine.split(" ")), texts))
                .toList();
        return IntStream.range(1, texts.size())
                .mapToObj(i -> dynamicTest(
                        "a random program",
                        () -> compare(
                                texts.get(i),
                                runs.stream().map(run -> run.join().get(i)).toList())));
    }

    private static void compare(String program, List<Batch.Outcome> outcomes) {
        Batch.Outcome reference = outcomes.getFirst();
        assertThat(reference.value()).as("%s%n%s", program, reference.output()).startsWith("((");
        assertThat(reference.output()).as(program).doesNotContain("Internal error");
        for (int engine = 1; engine < ENGINES.size(); engine++) {
            Batch.Outcome outcome = outcomes.get(engine);
            String context = ENGINES.get(engine) + "\n" + program;
            assertThat(errors(outcome)).as("%s", context).isEqualTo(errors(reference));
            assertThat(outcome.value()).as("%s", context).isEqualTo(reference.value());
        }
    }

    /** Leaves out the compiler's warnings, and the addresses of objects. */
    private static List<String> errors(Batch.Outcome outcome) {
        return outcome.output()
                .lines()
                .filter(line -> line.contains(">>ERROR"))
                .map(line -> line.replaceAll(" [0-7]+>", ">"))
                .toList();
    }
}
