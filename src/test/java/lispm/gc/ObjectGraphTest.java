package lispm.gc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import lispm.testing.Lispm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Under every collector and barrier, a graph that is mutated at random stays the same as its model in Java. */
class ObjectGraphTest {
    private static final long SEED = Long.getLong("lispm.seed", 1);
    private static final int STEPS = Integer.getInteger("lispm.steps", 8000);
    private static final String PROGRAM =
            Lispm.ROOT.resolve("src/test/lisp/collectors/graphs.lisp").toString();
    private static final GraphModel MODEL = new GraphModel(SEED, STEPS);

    /** What was printed under each set of options, since two tests want it. */
    private static final Map<List<String>, List<String>> OUTPUTS = new ConcurrentHashMap<>();

    @TempDir
    static Path directory;

    @BeforeAll
    static void writeScript() throws IOException {
        Files.writeString(directory.resolve("script"), MODEL.script());
    }

    static Stream<List<String>> configurations() {
        return Stream.concat(
                Configurations.all().stream(),
                Stream.of(List.of("--gc", "ephemeral:levels=256k+512k:large=256k:entries=20", "--heap", "64m")));
    }

    /** The digests, and then how many words were promoted. The world is saved at the end. */
    private static List<String> output(List<String> options) {
        return OUTPUTS.computeIfAbsent(options, _ -> {
            String run =
                    "(progn (perform-file \"script\") (prog1 (get (cons nil (si:gc-statistics)) :words-promoted) (disk-save \"%s\")))"
                            .formatted(worldOf(options));
            Lispm.Result result =
                    Lispm.in(directory).run(Configurations.and(options, "--gc-stress", "25000", PROGRAM, "-e", run));
            assertThat(result.status()).as(result.err()).isZero();
            return result.lines();
        });
    }

    private static String worldOf(List<String> options) {
        return String.join("", options).replaceAll("\\W", "") + ".world";
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void theGraphAgreesWithItsModel(List<String> options) {
        assertThat(output(options))
                .as("seed %d", SEED)
                .startsWith(MODEL.digests().toArray(new String[0]));
    }

    @Test
    void everyBarrierYieldsTheSameSurvivors() {
        List<Long> promoted = configurations()
                .filter(options -> options.contains("generational"))
                .map(options -> Long.valueOf(output(options).getLast()))
                .toList();
        // The order of the roots decides where a shared tail is copied, and so changes a few cdr codes.
        assertThat(promoted).hasSize(5).allMatch(words -> words > 10_000 && Math.abs(words - promoted.getFirst()) < 20);
    }

    @Test
    void aWorldSavedUnderOneCollectorRunsUnderAnother() {
        List<List<String>> all = new ArrayList<>(Configurations.withOwnBarriers());
        for (int i = 0; i < all.size(); i++) {
            output(all.get(i));
            List<String> other = all.get((i + 1) % all.size());
            Lispm.Result result = Lispm.in(directory)
                    .run(Configurations.and(
                            other, "--world", worldOf(all.get(i)), "-e", "(si:gc-step) (print-digest)"));
            assertThat(result.lines())
                    .as("%s, then %s: %s", all.get(i), other, result.err())
                    .startsWith(MODEL.digests().getLast());
        }
    }
}
