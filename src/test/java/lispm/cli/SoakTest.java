package lispm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A few rounds of {@code bench/soak}, and the reclaiming of code that it depends on. */
class SoakTest {
    @TempDir
    Path directory;

    private Lispm.Result soak(String... arguments) {
        return Lispm.in(directory).launchedBy(Lispm.ROOT.resolve("bench/soak")).run(arguments);
    }

    @Test
    void aShortMixedLoadLeavesMemoryLevelAndTheHeapSound() {
        Lispm.Result result = soak("30");

        assertThat(result.status()).as(result.out() + result.err()).isZero();
        assertThat(result.out()).containsPattern("STATIC .*: level").contains("runs, and is sound");
    }

    @Test
    void growthIsNamedAndFailsTheRun() {
        String leak = """
                (defvar kept nil)
                (defun run-round (round) (push (make-array 20000) kept))
                (soak :rounds 15)
                """;
        Lispm.Result result =
                Lispm.in(directory).run(Lispm.ROOT.resolve("bench/soak.lisp").toString(), "-e", leak);

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("Memory is not level: DYNAMIC");
    }

    @Test
    void aLengthThatMakesNoSenseIsRefused() {
        assertThat(soak("soon").err()).contains("not 'soon'");
    }

    @Test
    void theJvmLetsGoOfTheTranslationsOfDeadFunctionsButNotOfLiveOnes() {
        String forms = """
                (defvar kept nil)
                (defun call-f (x) (f x))
                (compile 'call-f)
                (defun used () (si:collect-code) (cons nil (si:host-memory)))
                (defun growth (keep)
                  (let ((before (used)))
                    (dotimes (i 300)
                      (compile 'f `(lambda (x) (list x ,i (call-nothing))))
                      (if keep (push (fsymeval 'f) kept))
                      (dotimes (j 200) (call-f j)))
                    (- (get (used) :class-space) (get before :class-space))))
                (defun call-nothing ())
                (progn (growth nil) (< (* 10 (max 0 (growth nil))) (growth t)))
                """;

        assertThat(Lispm.in(directory).run("--jit-threshold", "10", "-e", forms).out())
                .isEqualTo("T\n");
    }

    @Test
    void codeIsTranslatedAtOnceUnlessItKeepsDyingYoung() {
        String forms = """
                (defun translations (functions calls)
                  (let ((before (si:translation-count)))
                    (dotimes (i functions)
                      (let ((name (gensym)))
                        (compile name `(lambda (x) (+ x ,i)))
                        (dotimes (j calls) (apply (fsymeval name) (list j)))))
                    (- (si:translation-count) before)))
                (list (prog1 (translations 300 250) (si:collect-code))
                      (translations 300 250)
                      (translations 100 2000)
                      (translations 50 250))
                """;

        String out = Lispm.in(directory)
                .run("--compile", "--jit-threshold", "200", "-e", forms)
                .out();

        assertThat(Pattern.compile("\\d+").matcher(out).results().map(count -> Integer.valueOf(count.group())))
                .as(out)
                .satisfiesExactly(
                        atFirst -> assertThat(atFirst).isGreaterThanOrEqualTo(300),
                        onProbation -> assertThat(onProbation).isLessThan(100),
                        lasting -> assertThat(lasting).isGreaterThanOrEqualTo(100),
                        trustedAgain -> assertThat(trustedAgain).isGreaterThanOrEqualTo(50));
    }

    @Test
    void theJvmCollectsItsOldGarbageOnlyOnceThatHasGrown() {
        JavaHeapKeeper keeper = new JavaHeapKeeper();
        keeper.collectIfGrown();
        long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        byte[] ballast = new byte[Math.toIntExact(2 * used + (64 << 20))];

        try {
            assertThat(keeper.collectIfGrown()).isTrue();
            assertThat(keeper.collectIfGrown()).isFalse();
        } finally {
            Reference.reachabilityFence(ballast);
        }
    }

    @Test
    void deadCodeIsReclaimedUnasked() throws IOException {
        Path program = Files.writeString(directory.resolve("churn.lisp"), """
                (defun words () (loop for region in (si:%area-regions macro-compiled-program) sum (fifth region)))
                (defun growth (count)
                  (let ((before (words)))
                    (dotimes (i count) (compile 'f `(lambda (x) (list ,@(make-list 200 :initial-value '(car x))))))
                    (- (words) before)))
                (let ((each (// (growth 10) 10)))
                  (princ (< (growth 3000) (* each 1000))))
                """);

        assertThat(Lispm.in(directory).run("--heap", "64m", program.toString()).out())
                .startsWith("T");
    }
}
