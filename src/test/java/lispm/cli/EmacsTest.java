package lispm.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Emacs, with the very settings that docs/install.md gives. */
class EmacsTest {
    @Test
    void itRunsTheListenerAndVisitsWarnings(@TempDir Path directory) throws IOException {
        Lispm shell = Lispm.in(directory).launchedBy(Path.of("bash"));
        assumeTrue(shell.run("-c", "command -v emacs").status() == 0, "Emacs is not installed");
        String page = Files.readString(Lispm.ROOT.resolve("docs/install.md"));
        Files.writeString(
                directory.resolve("settings.el"),
                page.substring(page.indexOf("## Emacs"))
                        .lines()
                        .filter(line -> line.startsWith("    "))
                        .collect(joining("\n")));

        Lispm.Result result = shell.run(
                "-c",
                "HOME=$PWD PATH=$0:$PATH env --default-signal=INT emacs -Q --batch -l \"$0/src/test/resources/lispm/emacs.el\"",
                Lispm.ROOT.toString());

        assertThat(result.lines())
                .as(result.err())
                .containsSubsequence(
                        "TRIPLE", "42", "LOADED", "is not a number", "15", "Control-C", "line 2", "line 4");
    }
}
