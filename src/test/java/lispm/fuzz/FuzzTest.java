package lispm.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs Jazzer on the {@link Parser}s, in a JVM of its own. docs/testing.md describes the long run. */
class FuzzTest {
    private static final String INSTRUMENTED = "lispm.syntax.**:lispm.world.**:lispm.micro.**";

    @Test
    @DisabledIfSystemProperty(named = "lispm.fuzz", matches = ".+")
    void aShortRunFindsNothing(@TempDir Path directory) throws IOException {
        fuzz(directory, List.of(Parser.values()), "-seed=1", "-runs=3000");
    }

    static Stream<Parser> chosen() {
        return Stream.of(Parser.values())
                .filter(parser -> System.getProperty("lispm.fuzz").matches("(?i)all|.*\\b" + parser + "\\b.*"));
    }

    /** The corpus, the log and the inputs that found faults stay in target/fuzz. */
    @ParameterizedTest
    @MethodSource("chosen")
    @EnabledIfSystemProperty(named = "lispm.fuzz", matches = ".+")
    void aLongRunFindsNothing(Parser parser) throws IOException {
        fuzz(
                Lispm.ROOT.resolve("target/fuzz").resolve(parser.name().toLowerCase(Locale.ROOT)),
                List.of(parser),
                "-max_total_time=" + Integer.getInteger("lispm.seconds", 120),
                "--keep_going=20");
    }

    private static void fuzz(Path directory, List<Parser> parsers, String... options) throws IOException {
        Path corpus = Files.createDirectories(directory.resolve("corpus"));
        for (Parser parser : parsers) {
            for (byte[] seed : Seeds.of(parser)) {
                ByteBuffer input = ByteBuffer.allocate(1 + seed.length).put((byte) parsers.indexOf(parser));
                Files.write(
                        corpus.resolve(parser + "-" + Arrays.hashCode(seed)),
                        input.put(seed).array());
            }
        }
        List<String> arguments = new ArrayList<>(List.of(
                "@" + Lispm.ROOT.resolve("build/jvm.options"),
                "-XX:TieredStopAtLevel=1",
                "-Xmx1g",
                "-Xss1g",
                "-XX:+EnableDynamicAgentLoading",
                "-Djdk.attach.allowAttachSelf=true",
                "-Dlispm.world=" + Lispm.ROOT.resolve("target/image/lispm.world"),
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Target.class.getName(),
                "--target_args="
                        + String.join(" ", parsers.stream().map(Parser::name).toList()),
                "--instrumentation_includes=" + INSTRUMENTED,
                "--custom_hook_includes=" + INSTRUMENTED,
                // Lispm's heap is made of what this one takes for a fault.
                "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.UnsafeSanitizer",
                "-timeout=120",
                "-rss_limit_mb=4096",
                "corpus"));
        arguments.addAll(List.of(options));

        Lispm.Result result = Lispm.in(directory)
                .launchedBy(Path.of(System.getProperty("java.home"), "bin", "java"))
                .mergingErrors()
                .run(arguments);

        Files.writeString(directory.resolve("log"), result.out());
        String findings = result.out().replaceAll("(?m)^(INFO|#\\d+\\s+(NEW|REDUCE)).*\\n", "");
        assertThat(result.out().contains("Instrumented lispm.syntax.Reader "))
                .as(findings)
                .isTrue();
        assertThat(findings)
                .containsPattern("DONE +cov: [0-9]{2}")
                .doesNotContain("== Java Exception", "Failed to instrument");
        assertThat(result.status()).as(findings).isZero();
    }
}
