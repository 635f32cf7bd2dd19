package lispm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lispm.testing.Lispm;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each examples/NAME.lisp prints what examples/NAME.out holds, and no warning. */
class ExamplesTest {
    private static final Path EXAMPLES = Lispm.ROOT.resolve("examples");

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".lisp"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void printsItsRecordedOutput(String name, @TempDir Path directory) throws IOException {
        String recorded = Files.readString(EXAMPLES.resolve(name.replaceFirst("lisp$", "out")));

        assertThat(Lispm.in(directory).optimizing().run(EXAMPLES.resolve(name).toString()))
                .as(name)
                .isEqualTo(new Lispm.Result(0, recorded, ""));
    }
}
