package lispm.cli;

import static lispm.testing.PseudoTerminal.CONTROL_C;
import static lispm.testing.PseudoTerminal.CONTROL_D;
import static lispm.testing.PseudoTerminal.ENTER;
import static lispm.testing.PseudoTerminal.UP;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lispm.testing.Lispm;
import lispm.testing.PseudoTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The listener as a person meets it. Each answer that is waited for differs from anything typed. */
class ListenerTest {
    private static final String INVERSE_PARENTHESIS = "\033[7m(";

    @TempDir
    Path home;

    /** Keys typed before the editor has the terminal would be edited by the host instead. */
    private static PseudoTerminal atPrompt(PseudoTerminal terminal) {
        return terminal.expect("> > ");
    }

    @Test
    void formsAreEditedWithHelpFromLisp() {
        try (PseudoTerminal terminal = atPrompt(PseudoTerminal.start(home))) {
            terminal.type("(defun triple (x)\r(list x\r(* 3 x)))\r").expect("\nTRIPLE\n");
            atPrompt(terminal).type("(triple ").expect("(triple x)");
            terminal.type("1111)");
            terminal.type(ENTER).expect("(1111 3333)");
            assertThat(terminal.rawTranscript()).contains(INVERSE_PARENTHESIS);

            atPrompt(terminal).type("(string-upc\t \"a )/\" b\")\r").expect("\"A )/\" B\"");
            atPrompt(terminal).type("(time:leap-y\t 2400)\r").expect("\nT\n");
            atPrompt(terminal).type("(list #/( ; )\r(+ 40 2))\r").expect("(40 42)");
            atPrompt(terminal).type("(string-search-n\t\t").expect("string-search-not-set");
            terminal.type(CONTROL_C).expect("\n> ");
            atPrompt(terminal.type(CONTROL_C));
            terminal.type("(list * //)\r").expect("((40 42) ((40 42)))");
            atPrompt(terminal).type(CONTROL_D);
            assertThat(terminal.status()).isZero();
        }
    }

    @Test
    void historyOutlivesTheRunAndKeepsIndentation() {
        try (PseudoTerminal terminal = atPrompt(PseudoTerminal.start(home))) {
            terminal.type("(let ((n 6))\r(* n\r7))\r").expect("\n42\n");
            atPrompt(terminal).type(CONTROL_D).status();
        }
        try (PseudoTerminal terminal = atPrompt(PseudoTerminal.start(home))) {
            terminal.type(UP + ENTER).expect("\n42\n");
            atPrompt(terminal).type("(+ 1 2)\r").expect("\n3\n");
        }
        assertThat(home.resolve(".local/state/lispm/history")).content().contains("(let ((n 6))\\n  (* n\\n     7))");
    }

    @Test
    void programsReadLinesAndOtherProcessesRunMeanwhile() {
        try (PseudoTerminal terminal = atPrompt(PseudoTerminal.start(home))) {
            terminal.typeLine("(progn (process-run-function \"p\" #'(lambda () (process-sleep 30)"
                    + " (format t \"~&~D~%\" (* 111 7)))) (princ (string 'name?)) (string-upcase (readline)))");
            terminal.expect("777\n");
            terminal.typeLine("smith (junior").expect("\"SMITH (JUNIOR\"");
        }
    }

    @Test
    void aDumbTerminalGetsNoEscapeSequences() {
        try (PseudoTerminal terminal = PseudoTerminal.startDumb(home)) {
            terminal.expect("> ")
                    .typeLine("(list 1")
                    .typeLine("(+ 1 1)) (help)")
                    .expect("(1 2)\n");
            terminal.expect("Zetalisp").expect("\n> ").type(CONTROL_D);
            assertThat(terminal.status()).isZero();
            assertThat(terminal.rawTranscript()).doesNotContain("\033");
        }
    }

    @Test
    void aDribbleFileGetsTheConversationEvenIfItIsNeverEnded() throws IOException {
        Lispm.Result result = Lispm.in(home)
                .withInput("(dribble-start \"log.text\")\n(readline)\nfirst line\n(+ 20 3)\n")
                .run();
        assertThat(result.lines()).containsExactly("T", "\"first line\"", "23");
        assertThat(Files.readAllLines(home.resolve("log.text")))
                .containsExactly("T", "(readline)", "first line", "\"first line\"", "(+ 20 3)", "23");
    }

    @Test
    void theListenerSurvivesTheLossOfItsInput() {
        assertThat(Lispm.in(home)
                        .withInput("(setq standard-input 5)\n(+ 1 2)\n")
                        .run()
                        .lines())
                .containsExactly("5", "3");
    }
}
