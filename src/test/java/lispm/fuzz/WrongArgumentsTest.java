package lispm.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WrongArgumentsTest {
    @Test
    void noArgumentsCrashAPrimitiveOrDamageTheHeap(@TempDir Path directory) {
        Path program = Lispm.ROOT.resolve("src/test/lisp/fuzz/wrong-arguments.lisp");

        Lispm.Result result = Lispm.in(directory)
                .run("--heap", "256m", program.toString(), "-e", "(call-with-wrong-arguments 100 1)");

        assertThat(result.status()).as(result.out() + result.err()).isZero();
        assertThat(result.out()).contains("\nAREF", "\nMAKE-HASH-TABLE").doesNotContain("Internal error");
        assertThat(result.out()).as("the verifier's answer").endsWith("T\n");
    }
}
