package lispm.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import lispm.testing.Lispm;
import lispm.testing.Lispm.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds examples/embedding against the artifact, offline, and runs it. */
class SampleProjectTest {
    private static final String SCRIPT = """
            set -e
            trap "find repository -maxdepth 1 -type l -delete" EXIT
            "$0/build/artifact.sh" repository >&2
            cp -R "$0/examples/embedding/." .
            MAVEN_OPTS=-XX:TieredStopAtLevel=1 mvn --offline --quiet "-Dmaven.repo.local=$PWD/repository" \\
              compile dependency:copy-dependencies >&2
            "$1/bin/java" --add-exports=java.base/jdk.internal.{misc,vm}=ALL-UNNAMED --enable-native-access=ALL-UNNAMED \\
              -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=temporary -cp 'target/classes:target/dependency/*' sample.Pricing
            """;

    @TempDir
    Path directory;

    @Test
    void theSampleBuildsAndRuns() throws IOException {
        Path temporary = Files.createDirectory(directory.resolve("temporary"));
        borrowFetchedLibraries(Files.createDirectory(directory.resolve("repository")));

        Result result = Lispm.in(directory)
                .launchedBy(Path.of("bash"))
                .run("-c", SCRIPT, Lispm.ROOT.toString(), System.getProperty("java.home"));

        assertThat(result.lines())
                .as(result.err())
                .containsExactly(
                        "350", "The value NIL, given to +, is not a number, in (TOTAL (\"mouse\" \"pedal\"))", "150");
        assertThat(temporary).isEmptyDirectory();
    }

    /** The user's own repository must neither get this build's artifact nor supply an older one. */
    private static void borrowFetchedLibraries(Path repository) throws IOException {
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("localRepository")))) {
            for (Path group : groups.filter(each -> !each.endsWith("lispm")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
            }
        }
    }
}
