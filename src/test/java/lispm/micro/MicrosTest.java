package lispm.micro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;

/** Runs the trials in src/test/lisp/microcode, and checks that they use every documented micro and atomicro. */
class MicrosTest {
    private static final Path LISP = Lispm.ROOT.resolve("src/test/lisp");

    @Test
    void eachMicroDoesItsWorkOnTheSimulator() throws IOException {
        List<String> names = Files.readAllLines(LISP.resolve("conformance/40-microcode.txt")).stream()
                .filter(line -> line.startsWith("micro ") || line.startsWith("atomicro "))
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .toList();

        Lispm.Result result = Lispm.in(LISP.resolve("microcode"))
                .run(
                        "trials.lisp",
                        "datapath.lisp",
                        "sequencer.lisp",
                        "memory.lisp",
                        "macroinstructions.lisp",
                        "-e",
                        "micro:(> (min (run-trials '(tmc5 io2)) (run-trials '(ifu io4))) 1000)",
                        "-e",
                        "micro:(untried '(" + String.join(" ", names) + "))");

        assertThat(names).hasSizeGreaterThan(200);
        assertThat(result).isEqualTo(new Lispm.Result(0, "T\nNIL\n", ""));
    }
}
