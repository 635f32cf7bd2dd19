package lispm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code lispm compile}, and the promises about QFASL files: old ones load, and bad ones have no effect. */
class QfaslTest {
    private static final Path FIXTURES = Lispm.ROOT.resolve("src/test/resources/lispm/qfasl");

    /** The last byte of the format version, which follows the magic line. */
    private static final int VERSION_BYTE = 16;

    @Test
    void aFileOfFormatVersionOneLoads() throws IOException {
        assertThat(Lispm.in(FIXTURES).run("version-1.qfasl"))
                .isEqualTo(new Lispm.Result(0, Files.readString(FIXTURES.resolve("version-1.out")), ""));
    }

    @Test
    void aCompiledFileRunsWithoutItsMacrosAndErrorsNameItsSource(@TempDir Path directory) throws IOException {
        Files.writeString(directory.resolve("macros.lisp"), "(defmacro twice (x) `(* 2 ,x))");
        Files.writeString(directory.resolve("main.lisp"), "(defun f (x y) (twice x))\n(princ (f 4 0))\n(f 'a 0)");
        assertThat(Lispm.in(directory).run("compile", "--load", "macros.lisp", "main.lisp"))
                .isEqualTo(new Lispm.Result(0, "", "main.lisp:1: warning: in F, the variable Y is never used\n"));
        Lispm.Result run = Lispm.in(directory).run("main.qfasl");
        assertThat(run.out()).startsWith("8");
        assertThat(run.err()).contains(">>ERROR", "main.lisp:3");
    }

    @Test
    void aFailedCompilationKeepsTheOldFile(@TempDir Path directory) throws IOException {
        Files.writeString(directory.resolve("bad.lisp"), "(defun fine ())\n(defun unfinished (");
        Files.writeString(directory.resolve("out.qfasl"), "old");
        Lispm.Result run = Lispm.in(directory).run("compile", "-o", "out.qfasl", "bad.lisp");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("bad.lisp:2");
        assertThat(directory.resolve("out.qfasl")).hasContent("old");
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("bad.lisp", "out.qfasl");
    }

    @Test
    void badFilesAreRefusedBeforeTheyTakeEffect(@TempDir Path directory) throws IOException {
        byte[] good = Files.readAllBytes(FIXTURES.resolve("version-1.qfasl"));
        byte[] flipped = good.clone();
        flipped[good.length - 20] ^= 1;
        byte[] later = good.clone();
        later[VERSION_BYTE] = 99;
        List<String> arguments = new ArrayList<>(List.of("--keep-going"));
        for (byte[] bytes : List.of(
                Arrays.copyOf(good, good.length - 1),
                Arrays.copyOf(good, 5),
                new byte[0],
                flipped,
                later,
                "(print 'source)".getBytes(StandardCharsets.US_ASCII))) {
            arguments.add(Files.write(directory.resolve(arguments.size() + ".qfasl"), bytes)
                    .toString());
        }
        arguments.addAll(List.of("-e", "(boundp '*depth*)"));
        Lispm.Result run = Lispm.in(directory).run(arguments);
        assertThat(run.lines()).containsExactly("NIL");
        assertThat(run.err())
                .containsSubsequence(
                        "1.qfasl cannot be loaded: it is truncated",
                        "2.qfasl cannot be loaded: it is truncated",
                        "3.qfasl cannot be loaded: it is truncated",
                        "4.qfasl cannot be loaded: it is damaged",
                        "5.qfasl cannot be loaded: it has format version 99",
                        "6.qfasl cannot be loaded: it is not one of Lispm's QFASL files");
    }

    @Test
    void formsTooDeepOrLongToCompileGetAClearError(@TempDir Path directory) {
        List<String> bodies = List.of(
                "(let ((form 1)) (dotimes (i 20000 form) (setq form (list 'car form))))",
                "(cons 'cond (make-list 20000 ':initial-value '(x 1)))",
                "(list 'let* (make-list 20000 ':initial-value 'x))",
                "(progn (defmacro again () (list 'again)) '(again))",
                "(cons 'list (circular-list 1))");
        List<String> arguments = new ArrayList<>(List.of("--keep-going"));
        bodies.forEach(body -> arguments.addAll(List.of("-e", "(compile nil (list 'lambda '(x) " + body + "))")));
        assertThat(Lispm.in(directory).run(arguments).err().lines().filter(line -> line.startsWith(">>ERROR")))
                .hasSameSizeAs(bodies)
                .allMatch(line -> line.contains("too deep to compile") || line.contains("is circular"));
    }
}
