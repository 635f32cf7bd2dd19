package lispm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import lispm.memory.Host;
import lispm.testing.Lispm;
import lispm.testing.Lispm.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What stack groups and processes do that takes a whole run to see. */
class ProcessesTest {
    private static final int SIGINT = 2;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"(do () (nil))", "(read)", "(process-wait \"for ever\" #'false)"})
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void withoutATerminalControlCUnwindsAndEndsTheRun(String form) throws IOException, InterruptedException {
        String program = "(unwind-protect (progn (format t \"ready~%\") (send terminal-io :force-output) " + form
                + ") (princ 'cleaned))";
        Process process = new ProcessBuilder(
                        "env",
                        "--default-signal=INT",
                        Lispm.LAUNCHER.toString(),
                        "--compile",
                        "--keep-going",
                        "-e",
                        program,
                        "-e",
                        "'later")
                .start();
        try (BufferedReader output = process.inputReader(UTF_8)) {
            assertThat(output.readLine()).isEqualTo("ready");
            Host.call("kill", process.pid(), SIGINT, 0, 0, 0, 0);

            assertThat(output.lines()).containsExactly("CLEANED");
            assertThat(process.waitFor()).isEqualTo(130);
            assertThat(process.errorReader(UTF_8).readLine()).isEqualTo(">>ERROR: Interrupted by Control-C");
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aSavedWorldStartsEachProcessByItsWarmBootAction() {
        String program = """
                (defvar started nil)
                (defun work (name) (push name started) (process-wait "Idle" #'false))
                (process-run-function "flushed" 'work 'flushed)
                (process-run-temporary-function "killed" 'work 'killed)
                (process-run-restartable-function "restarted" 'work 'restarted)
                (process-allow-schedule)
                (setq started nil)
                (disk-save "busy.world")
                (mapcar #'process-whostate sys:all-processes)""";
        String inspection = "(process-allow-schedule) (list started (mapcar #'process-name sys:all-processes))";

        assertThat(Lispm.in(directory).run("-e", program))
                .isEqualTo(new Result(0, "(\"Idle\" \"Idle\" \"Idle\" \"run\")\n", ""));
        assertThat(Lispm.in(directory).run("--world", "busy.world", "-e", inspection))
                .isEqualTo(new Result(0, "((RESTARTED) (\"restarted\" \"flushed\" \"Initial Process\"))\n", ""));
    }

    @Test
    void thousandsOfStackGroupsCanBeSuspendedAtOnce() {
        String program = """
                (defun twice (n) (stack-group-return n) (* 2 n))
                (defun begin (n) (let ((g (make-stack-group "g"))) (stack-group-preset g 'twice n) (funcall g nil) g))
                (loop for g in (loop for n from 1 to 10000 collect (begin n)) sum (funcall g nil))""";

        assertThat(Lispm.in(directory).run("--compile", "-e", program)).isEqualTo(new Result(0, "100010000\n", ""));
    }

    @Test
    void anErrorHaltsTheMachineInAGroupWhoseTrapsAreDisabled() {
        String program = "(setq g (make-stack-group 'g '(:trap-enable 0))) (stack-group-preset g 'car 5) (funcall g 0)";

        assertThat(Lispm.in(directory).run("--keep-going", "-e", program, "-e", "'later"))
                .isEqualTo(new Result(1, "", ">>ERROR: The machine was halted\n"));
    }
}
