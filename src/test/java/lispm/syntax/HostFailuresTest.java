package lispm.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import lispm.testing.Lispm;
import lispm.testing.Lispm.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input and output when the host is unhelpful: closed pipes, full disks, interrupts and names that are not text. */
class HostFailuresTest {
    @TempDir
    private Path directory;

    /** Runs a shell script in which {@code $0} is the command and {@code $1} is a form. */
    private Result shell(String script, String form) {
        return Lispm.in(directory).launchedBy(Path.of("bash")).run("-c", script, Lispm.LAUNCHER.toString(), form);
    }

    @Test
    void aClosedPipeIsAnErrorAndCleanupsRun() {
        Result result = shell(
                "set -o pipefail; \"$0\" -e \"$1\" | head -c 1",
                "(unwind-protect (do () (nil) (princ 1)) (princ 'cleaned error-output))");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("The output cannot be written", "CLEANED");
    }

    @Test
    void aProgramThatIgnoresAClosedPipeIsStopped() {
        Result result = shell("set -o pipefail; \"$0\" -e \"$1\" | head -c 1", "(do () (nil) (errset (princ 1) nil))");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("The output cannot be written");
    }

    @Test
    void aWriteThatFailedNeverReplacesTheOldFile() throws IOException {
        Path file = Files.writeString(directory.resolve("kept.text"), "old");
        Result result = shell(
                "\"$0\" -e nil && ulimit -f 8 && \"$0\" -e \"$1\"",
                "(with-open-file (s \"kept.text\" :out) (errset (dotimes (i 100000) (print i s)) nil))");
        assertThat(result.err()).contains("kept.text cannot be written");
        assertThat(file).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("kept.text");
    }

    @Test
    void aNewFileKeepsTheLinkAndThePermissionsOfTheOld() throws IOException {
        Path file = Files.writeString(directory.resolve("private.text"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(directory.resolve("link.text"), file);
        Lispm.in(directory).run("-e", "(with-open-file (s \"link.text\" :out) (princ 'new s))");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("NEW");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aNameThatIsNotTextCanBeListedAndOpened() {
        Result result = shell(
                "echo one > $'a\\xff\\x01'; echo two > $'b\\r\\n'; \"$0\" -e \"$1\"",
                "(mapcar #'(lambda (file) (with-open-file (s file) (read s))) (directory \"*\"))");
        assertThat(result.lines()).containsExactly("(ONE TWO)");
    }

    @Test
    void aFullDiskIsAnError() {
        Result result = shell("\"$0\" -e \"$1\" > /dev/full", "(princ 'lost)");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("The output cannot be written").doesNotContain("java");
    }

    @Test
    void helpOnAFullDiskIsAnError() {
        assertThat(shell("\"$0\" $1 > /dev/full", "--help"))
                .isEqualTo(new Result(1, "", "lispm: the output cannot be written\n"));
    }

    @Test
    void aClosedInputIsEmpty() {
        assertThat(shell("\"$0\" -e \"$1\" <&-", "(tyi standard-input 'end)")).isEqualTo(new Result(0, "END\n", ""));
    }

    @Test
    void controlCStopsAnEndlessPrimitive() {
        Result result = shell(
                "mkfifo out; env --default-signal=INT \"$0\" -e \"$1\" > out & { head -c 1; sleep 1; kill -INT $!; cat; } < out; wait $!",
                """
                (princ 1) (send standard-output ':force-output)
                (unwind-protect (errset (length (circular-list 1))) (princ 'cleaned error-output))
                """);
        assertThat(result.status()).isEqualTo(130);
        assertThat(result.err()).contains("Interrupted by Control-C", "CLEANED");
    }

    @Test
    void controlCStopsThePrintingOfACircle() {
        Result result = shell(
                "mkfifo out; env --default-signal=INT \"$0\" -e \"$1\" > out & { head -c 1; kill -INT $!; wc -c; } < out; wait",
                "(unwind-protect (prin1 (circular-list 1)) (princ 'cleaned error-output))");
        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("CLEANED");
    }
}
