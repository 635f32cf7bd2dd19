package lispm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import lispm.testing.Lispm;
import lispm.testing.Lispm.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deep, long and circular structure, at and beyond the limits of docs/limits.md. */
class StructureLimitsTest {
    private static final String TOOLS = """
            (defun nest (depth head) (do ((i 0 (1+ i)) (tree nil (append head (list tree)))) ((= i depth) tree)))
            (defun repeat (count text) (with-output-to-string (s) (dotimes (i count) (princ text s))))
            (defun circle (&rest head) (let ((form (append head (list nil)))) (rplaca (last form) form) form))
            (defun try (words function &rest arguments)
              (let ((group (make-stack-group "trial" ':regular-pdl-size words)))
                (stack-group-preset group
                                    #'(lambda () (errset (apply function arguments))))
                (if (funcall group nil) (format t "~&fine~%"))))
            (values)
            """;

    @TempDir
    Path directory;

    private List<String> outcomes(String forms) {
        Result result = Lispm.in(directory).run("--compile", "-e", TOOLS, "-e", forms + "(values)");

        assertThat(result.status()).as(result.err()).isZero();
        return (result.out() + result.err()).lines().toList();
    }

    @Test
    void treesAreWalkedToTheLimitAndNoFurther() {
        List<String> outcomes = outcomes("""
                (defvar deep (nest 2000000 nil))
                (gc-immediately)
                (try 0 #'(lambda () (or (equal deep (copytree deep)) (ferror nil "different"))))
                (try 0 'sxhash deep)
                (try 0 'copytree (list deep))
                (try 0 'equal (circle) (circle))
                (try 0 'subst 1 2 (circle))
                """);

        assertThat(outcomes).startsWith("fine", "fine").hasSize(5);
        assertThat(outcomes.subList(2, 5)).allMatch(line -> line.contains("nested more than 2000000 deep"));
    }

    @Test
    void theReaderThePrinterAndTheCompilerStopAtTheirLimits() {
        assertThat(outcomes("""
                (try 1000000 #'(lambda () (read-from-string (prin1-to-string (nest 100000 nil)))))
                (try 0 'read-from-string (string-append (repeat 100000 "'") "x"))
                (try 1000000 'compile 'deep `(lambda () ,(nest 5000 '(car))))
                (try 0 'read-from-string (string-append (repeat 100001 "'") "x"))
                (try 1000000 'compile 'endless `(lambda () ,(circle 'car)))
                """))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("fine"),
                        line -> assertThat(line).isEqualTo("fine"),
                        line -> assertThat(line).isEqualTo("fine"),
                        line -> assertThat(line).contains("nested more than 100000 deep"),
                        line -> assertThat(line).contains("10000"));
    }

    @Test
    void theEvaluatorHasOneLevelForEach32WordsOfThePdl() {
        assertThat(outcomes("""
                (try (* 32 70000) 'eval (nest 69000 '(car)))
                (try (* 32 70000) 'eval (nest 105000 '(car)))
                """))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("fine"),
                        line -> assertThat(line).contains("The regular PDL has overflowed"));
    }

    /** Each of these takes so little of the PDL that the Java stack would grow huge before it filled. */
    @Test
    void recursionInJavaCountsAgainstTheStackGroup() {
        assertThat(outcomes("""
                (defmacro again () '(progn (again)))
                (fset 'round-and-round (closure nil 'round-and-round))
                (try 200000 'eval '(again))
                (try 200000 'eval (circle 'progn))
                (try 200000 'round-and-round)
                """)).hasSize(3).allMatch(line -> line.contains("The regular PDL has overflowed"));
    }
}
