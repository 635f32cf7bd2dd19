package lispm.cli;

import static lispm.testing.PseudoTerminal.CONTROL_C;
import static lispm.testing.PseudoTerminal.CONTROL_D;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lispm.testing.PseudoTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The debugger, as a person at a terminal meets it. */
class DebuggerTest {
    private static final String LISTENER = "\n> ";
    private static final String DEBUGGER = "→ ";
    private static final String CONTROL_N = "\016";
    private static final String PROGRAM = """
            (defun scale (size factor) (let ((half (// factor 2))) (list (* size factor) half)))
            (defun frame (width) (unwind-protect (cons 'framed (scale width 10)) (princ 'cleaned)))
            (defun spin (n) (princ 'spinning) (do ((i 0 (logand (1+ i) 255))) ((null n) 'stopped)))
            (defun runaway (n) (1+ (runaway n)))
            (dotimes (i 300) (scale 1 2))
            """;

    @TempDir
    Path directory;

    private PseudoTerminal start(String mode) {
        return PseudoTerminal.startDumb(directory, mode, "-e", PROGRAM, "-i").expect(LISTENER);
    }

    /** Types a line, and returns what is shown up to the next prompt. */
    private static String answer(PseudoTerminal terminal, String line, String prompt) {
        return terminal.typeLine(line).expect(line).readThrough(prompt);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--interpret", "--compile"})
    void anErrorCanBeExaminedAndLeftInEachWay(String mode) {
        try (PseudoTerminal terminal = start(mode)) {
            assertThat(answer(terminal, "(frame 'wide)", DEBUGGER))
                    .contains(">>ERROR: The value WIDE", "SCALE ← FRAME");
            assertThat(answer(terminal, "?", DEBUGGER)).contains(":backtrace", ":c-m-r");
            assertThat(answer(terminal, ":s scale", DEBUGGER)).contains("Arg 0 (SIZE): WIDE", "Arg 1 (FACTOR): 10");
            assertThat(answer(terminal, ":l", DEBUGGER)).contains("(HALF): 5");
            assertThat(answer(terminal, "(setq half (+ half factor))", DEBUGGER))
                    .contains("15");
            assertThat(answer(terminal, "no-such-variable", DEBUGGER)).contains("is unbound", "Back to >>ERROR");
            assertThat(answer(terminal, ":n", DEBUGGER)).contains("FRAME:", "Arg 0 (WIDTH): WIDE");
            assertThat(answer(terminal, ":c 4", LISTENER)).contains("(FRAMED 40 15)");

            answer(terminal, "(frame 'wide)", DEBUGGER);
            answer(terminal, ":bottom", DEBUGGER);
            assertThat(answer(terminal, ":r 'early", LISTENER)).contains("CLEANED", "EARLY");

            answer(terminal, "(frame 'wide)", DEBUGGER);
            answer(terminal, "(defun scale (size factor) (list size factor))", DEBUGGER);
            answer(terminal, ":s scale", DEBUGGER);
            assertThat(answer(terminal, ":retry", "(y or n) ")).contains("Call (SCALE WIDE 10) again?");
            assertThat(answer(terminal, "y", LISTENER)).contains("(FRAMED WIDE 10)");

            answer(terminal, "(*catch 'out (1+ missing))", DEBUGGER);
            assertThat(answer(terminal, "(car (list (ferror nil \"Deeper\") (spin)))", DEBUGGER))
                    .contains("Deeper");
            assertThat(answer(terminal, ":throw 'out (* 6 7)", LISTENER)).contains("42");

            answer(terminal, "(1+ missing)", DEBUGGER);
            answer(terminal, ":fix", "for MISSING: ");
            answer(terminal, "(* 2 4)", "8; is that right? (y or n) ");
            assertThat(answer(terminal, "y", LISTENER)).contains("9");
            assertThat(answer(terminal, "(list missing)", LISTENER)).contains("(8)");
            assertThat(terminal.type(CONTROL_D).status()).isZero();
        }
    }

    @Test
    void anErrorInsideTheDebuggerNestsAndAbortsOneLevelAtATime() {
        try (PseudoTerminal terminal = start("--compile")) {
            answer(terminal, "(frame 'wide)", DEBUGGER);
            assertThat(answer(terminal, "(scale 'inner 2)", "2" + DEBUGGER)).contains("The value INNER");
            assertThat(answer(terminal, ":code", DEBUGGER)).containsPattern("=> \\d+ \\*");
            assertThat(answer(terminal, ":a", DEBUGGER)).contains("Back to >>ERROR: The value WIDE");
            assertThat(terminal.type(CONTROL_D).readThrough(LISTENER)).contains("CLEANED");
            assertThat(answer(terminal, "(runaway 0)", DEBUGGER)).contains("overflowed", "RUNAWAY ← ...");
            assertThat(answer(terminal, ":b 2", DEBUGGER)).contains("RUNAWAY ← RUNAWAY ← ...");
            answer(terminal, ":q", LISTENER);
        }
    }

    @Test
    void abortingGoesToARestartThatTheProgramOffers() {
        try (PseudoTerminal terminal = start("--compile")) {
            answer(terminal, "(list 'after (catch-error-restart (sys:abort \"Skip it\") (frame 'wide)))", DEBUGGER);
            assertThat(answer(terminal, ":a", LISTENER)).contains("(AFTER NIL)");
        }
    }

    @Test
    void controlCBreaksIntoALoopAndIntoAWaitForInput() {
        try (PseudoTerminal terminal = start("--compile")) {
            answer(terminal, "(spin 1)", "SPINNING");
            assertThat(terminal.type(CONTROL_C).readThrough(DEBUGGER)).contains("Control-C", "Arg 0 (N): 1");
            answer(terminal, "(setq n nil)", DEBUGGER);
            assertThat(answer(terminal, ":c", LISTENER)).contains("STOPPED");

            answer(terminal, "(list (prog2 (princ 'asking) (read)))", "ASKING");
            assertThat(terminal.type(CONTROL_C).readThrough(DEBUGGER)).contains("Control-C");
            assertThat(terminal.typeLine(":c").typeLine("yes").readThrough(LISTENER))
                    .contains("(YES)");
        }
    }

    @Test
    void processesRunWhileTheListenerWaitsAndMayEnterTheDebugger() {
        try (PseudoTerminal terminal = PseudoTerminal.start(directory, "--compile", "-e", PROGRAM, "-i")) {
            terminal.expect("> ").typeLine("(setq busy (process-run-function 'busy 'spin t))");
            terminal.typeLine("(process-run-function 'late #'(lambda () (process-sleep 20) (print (frame 'odd))))");
            terminal.expect("In the process LATE").expect("→");
            terminal.type(CONTROL_N).expect("Arg 0 (WIDTH): ODD").expect(DEBUGGER);
            terminal.typeLine(":c 3").expect("(FRAMED 30 5)");
            terminal.typeLine("(list (send busy :active-p) (* 6 7))").expect("(T 42)");
            terminal.typeLine("(spin 1)").expect("SPINNING").type(CONTROL_C).expect("Arg 0 (N): 1");
            terminal.expect(DEBUGGER).typeLine(":a").expect("> > ");
            assertThat(terminal.type(CONTROL_D).status()).isZero();
        }
    }
}
