package lispm.gc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;

/** What shows only in runs too large for collector stress. */
class DefaultCollectorTest {
    private static List<String> run(String forms) {
        Lispm.Result result = Lispm.in(Lispm.ROOT).run("--compile", "-e", forms);
        assertThat(result.status()).as(result.err()).isZero();
        return result.lines();
    }

    @Test
    void aLoopWithoutAPollIsCollectedOnceItAllocates() {
        assertThat(run("""
                (defun collections () (get (cons nil (si:gc-statistics)) :collections))
                (defun read-often (array count) (let (last) (dotimes (i count last) (setq last (aref array 0)))))
                (dotimes (i 3000) (read-often (make-array 1) 10))
                (let ((before (collections)))
                  (values (read-often (make-array 1 :type art-float) 20000000) (> (- (collections) before) 5)))
                """)).containsExactly("0.0", "T");
    }

    @Test
    void aHugeArrayAndALocativeIntoItSurviveBeingMoved() {
        assertThat(run("""
                (let* ((size 3000001) (array (make-array size)) (cell (aloc array 2000000)) (after (list 'after)))
                  (dotimes (i size) (aset (if (zerop (remainder i 1000)) (list i) i) array i))
                  (gc-immediately)
                  (gc-immediately)
                  (values (loop for i below size always (equal (aref array i) (if (zerop (remainder i 1000)) (list i) i)))
                          (car cell)
                          after))
                """)).containsExactly("T", "(2000000)", "(AFTER)");
    }
}
