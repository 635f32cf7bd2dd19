package lispm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lispm.testing.Lispm;
import lispm.testing.Lispm.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Going past a limit gives a Lisp error that names the cause, and the listener lives on with its data. */
class LimitsTest {
    private static final String KEEP = "(progn (setq kept (list 1 \"two\" (list 3.0))) (values))";
    private static final String KEPT = "(1 \"two\" (3.0))";

    @TempDir
    Path directory;

    /** Types forms at a listener that holds some data, checks that the data is intact, and returns the errors. */
    private List<String> errorsOf(String forms, String options) {
        List<String> arguments = new ArrayList<>(List.of("-i", "-e", KEEP));
        arguments.addAll(List.of(options.split(" ")));

        Result result =
                Lispm.in(directory).optimizing().withInput(forms + "\nkept\n").run(arguments);

        assertThat(result.lines()).as(result.err()).endsWith(KEPT);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).doesNotContain("java", "Internal error");
        return result.err().lines().filter(line -> line.startsWith(">>ERROR: ")).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--jit-threshold=-1", "--jit-threshold=0", "--gc=generational"})
    void aCompiledFunctionRecursesAMillionDeep(String option) {
        String program = "(defun build (n) (if (zerop n) nil (cons n (build (1- n))))) (length (build 1000000))";

        assertThat(Lispm.in(directory).optimizing().run("--compile", option, "-e", program))
                .isEqualTo(new Result(0, "1000000\n", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--interpret", "--compile", "--compile --jit-threshold -1"})
    void runawayRecursionOverflowsTheStackEachTime(String options) {
        assertThat(errorsOf("(defun runaway (n) (1+ (runaway n))) (runaway 0) (runaway 0)", options))
                .hasSize(2)
                .allMatch(error -> error.contains("overflow"));
    }

    /** HotSpot is made to finish compiling first, so that the throw finds code that has no path for it. */
    @Test
    void aThrowOutOfDeepHotCodeStopsAtEachCleanupAndAtItsCatch() {
        String program = """
                (defvar level 0)
                (defvar cleanups 0)
                (defun descend (n bottom)
                  (cond ((zerop n) (funcall bottom))
                        ((zerop (\\ n 10000))
                         (let ((level n)) (unwind-protect (1+ (across (1- n) bottom)) (incf cleanups))))
                        ((= n 255555) (list (*catch 'top (descend (1- n) bottom)) level))
                        ((= n 123456) (1+ (eval `(descend ,(1- n) ',bottom))))
                        ((= n 154321) (sort (list 1 2) #'(lambda (ignore ignore) (descend (1- n) bottom))))
                        (t (1+ (across (1- n) bottom)))))
                (defun across (n bottom) (1+ (descend n bottom)))
                (dotimes (i 30) (descend 20000 #'(lambda () 0)))
                (setq cleanups 0)
                (list (descend 255555 #'(lambda () (*throw 'top 'thrown))) cleanups level)
                """;
        Lispm lispm = Lispm.in(directory).withJavaOptions("-Xbatch -XX:+BytecodeVerificationRemote");

        assertThat(lispm.run("--compile", "-e", program)).isEqualTo(new Result(0, "((THROWN 0) 25 0)\n", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "semispace", "generational"})
    void aFullHeapIsAnError(String collector) {
        String hoard = "(do ((hoard nil (cons (make-list 100) hoard))) (nil))";

        assertThat(errorsOf(hoard, "--compile --heap 32m --gc " + collector))
                .singleElement()
                .asString()
                .containsIgnoringCase("heap");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "semispace",
                "generational",
                "incremental",
                "ephemeral",
                "appel",
                "dirty-page",
                "compacting",
                "pinning"
            })
    void theHeapIsUsableAgainOnceTheHoardIsDropped(String collector) {
        String forms = """
                (do ((hoard nil (cons (make-array 100) hoard))) (nil))
                (dotimes (i 100) (make-list 100000))
                (make-array 100000000)
                """;

        assertThat(errorsOf(forms, "--compile --heap 32m --gc " + collector))
                .hasSize(2)
                .allMatch(error -> error.contains("heap"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--interpret", "--compile", "--compile --jit-threshold 0"})
    void wrongTypesAndCountsNameTheCulprit(String options) {
        String forms = """
                (defun add (a b) (+ a b))
                (add 1 'pear)
                (car 17)
                (add 1)
                (add 1 2 3)
                (funcall 'cons 1)
                """;

        assertThat(errorsOf(forms, options))
                .satisfiesExactly(
                        error -> assertThat(error).contains("PEAR", "number"),
                        error -> assertThat(error).contains("17", "CAR"),
                        error -> assertThat(error).contains("ADD", "too few"),
                        error -> assertThat(error).contains("ADD", "too many"),
                        error -> assertThat(error).contains("CONS", "too few"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"(defun f (x) (list x)| list", "(princ \"open)| string"})
    void anUnbalancedFileIsAnError(String text, String unfinished) throws IOException {
        Files.writeString(directory.resolve("unbalanced.lisp"), "(setq fine 1)\n" + text + "\n\n");

        assertThat(errorsOf("fine", "unbalanced.lisp"))
                .singleElement()
                .asString()
                .contains(unfinished);
        assertThat(Lispm.in(directory).run("unbalanced.lisp").err()).containsPattern("unbalanced\\.lisp\\D+2");
    }

    @Test
    void aMissingFileIsAnError() {
        assertThat(errorsOf("(load \"gone.lisp\")", "absent.lisp"))
                .satisfiesExactly(
                        error -> assertThat(error).contains("absent.lisp"),
                        error -> assertThat(error).contains("gone.lisp"));
    }
}
