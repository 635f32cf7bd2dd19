package lispm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lispm.testing.Lispm;
import lispm.testing.Lispm.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command as a user or a script meets it. */
class CommandLineTest {
    /** Prints T where it is compiled, and NIL where it is interpreted. */
    private static final String PRINT_IF_COMPILED =
            "(progn (defun f () 1) (princ (atom (fsymeval 'f))) (terpri) (values))";

    @TempDir
    Path directory;

    private Result lispm(String... arguments) {
        return Lispm.in(directory).run(arguments);
    }

    private Result listener(String input, String... arguments) {
        return Lispm.in(directory).withInput(input).run(arguments);
    }

    private String file(String name, String text) throws IOException {
        Files.writeString(directory.resolve(name), text);
        return name;
    }

    private static Result success(String out) {
        return new Result(0, out, "");
    }

    @Test
    void aTextPrintsTheValuesOfItsLastForm() {
        assertThat(lispm("-e", "(setq x 4) (values x \"two\")", "-e", "(values)", "-e", "'a", "-e", "(list *)"))
                .isEqualTo(success("4\n\"two\"\nA\n(A)\n"));
    }

    @Test
    void formsAreReadOneAtATime() {
        assertThat(lispm("-e", "(setq ibase 8) 10")).isEqualTo(success("8\n"));
    }

    @Test
    void filesAndTextsRunInOrderAndAFilePrintsNoValues() throws IOException {
        String program = file("p.lisp", "(princ x) (terpri) (setq x 2)");

        assertThat(lispm("-e", "(defvar x 1) x", program, "-e", "x")).isEqualTo(success("1\n1\n2\n"));
    }

    @ParameterizedTest
    @CsvSource({"--keep-going, T, NIL", "--interpret, NIL, NIL", "--compile, T, T"})
    void filesAreCompiledAndTextsInterpretedUnlessAFlagSays(String flag, String inFile, String inText)
            throws IOException {
        Result result = lispm(
                flag,
                file("p.lisp", PRINT_IF_COMPILED),
                "-e",
                PRINT_IF_COMPILED.replace("f ()", "g ()").replace("'f", "'g"));

        assertThat(result.lines()).containsExactly(inFile, inText);
    }

    @Test
    void anErrorEndsTheRunAndSaysWhere() throws IOException {
        String program = file("p.lisp", "(defun outer () (list (frobnicate)))\n\n(outer)\n(princ 'later)");

        Result result = lispm(program, "-e", "1");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err())
                .containsPattern("(?m)^>>ERROR: The function FROBNICATE is undefined")
                .containsPattern("p\\.lisp\\D+3")
                .contains("OUTER")
                .doesNotContain(".java");
    }

    @Test
    void keepGoingGoesOnWithTheLastValueAndStillFails() {
        Result result = lispm("--keep-going", "-e", "'before", "-e", "'during (car 1)", "-e", "(list *)");

        assertThat(result.lines()).containsExactly("BEFORE", "(BEFORE)");
        assertThat(result.status()).isEqualTo(1);
    }

    @Test
    void aPipedListenerHasNoBannerOrPrompt() {
        assertThat(listener("(+ 1\n 2) 'a\n(list * ** +)")).isEqualTo(success("3\nA\n(A 3 (QUOTE A))\n"));
    }

    @Test
    void onlyWithTheFlagDoesTheListenerFollowTheArguments() {
        assertThat(listener("(1+ x)", "-e", "(setq x 1)")).isEqualTo(success("1\n"));
        assertThat(listener("(1+ x)", "-i", "-e", "(setq x 1)")).isEqualTo(success("1\n2\n"));
    }

    @Test
    void theBaseAppliesToReadingAndPrinting() {
        assertThat(lispm("--base", "8", "-e", "(list (+ 7 1) (= 10 8.))")).isEqualTo(success("(10 T)\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (princ 10)                                  |           | 10 | false
            ;-*-Lisp-*-~(princ 10)                      |           | 8  | true
            (progn 5. (princ 10))                       |           | 8  | true
            ;-*-Lisp-*-~(princ 7)                       |           | 7  | false
            ;-*-Lisp-*-~(princ 10)                      | --base=10 | 10 | false
            ;-*- Mode: Lisp; Base: 8 -*-~(princ 10)     | --base=10 | 8  | false
            ;-*- Mode: Lisp; Ibase: 10 -*-~(princ 10) 5.|           | 10 | false
            """)
    void aFileIsOctalIfItLooksOldAndAGuessIsReported(String text, String option, String printed, boolean warns)
            throws IOException {
        String program = file("p.lisp", text.replace('~', '\n'));

        Result result = option == null ? lispm(program) : lispm(option, program);

        assertThat(result.out().strip()).isEqualTo(printed);
        assertThat(result.err().lines()).hasSize(warns ? 1 : 0).allMatch(line -> line.contains("--base"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"semispace", "generational"})
    void statisticsAreWrittenAsJson(String collector) throws IOException {
        String churn = "(dotimes (i 3000) (setq kept (make-list 1000)))";

        Result result = lispm("--gc", collector, "--heap", "16m", "--gc-stats", "stats.json", "-e", churn);

        assertThat(result).isEqualTo(success("NIL\n"));
        JsonObject statistics = JsonParser.parseString(Files.readString(directory.resolve("stats.json")))
                .getAsJsonObject();
        assertThat(statistics.get("collector").getAsString()).isEqualTo(collector);
        assertThat(statistics.get("collections").getAsLong()).isPositive();
        assertThat(statistics.get("words_allocated").getAsLong()).isGreaterThanOrEqualTo(3_000_000);
        assertThat(statistics.get("words_copied").getAsLong()).isPositive();
        assertThat(statistics.get("mutator_ms").getAsDouble()).isPositive();
        assertThat(statistics.get("max_pause_ms").getAsDouble())
                .isBetween(0.0, statistics.get("gc_ms").getAsDouble());
    }

    @Test
    void statisticsThatCannotBeWrittenFailTheRun() {
        Result result = lispm("--gc-stats", "absent/stats.json", "-e", "1");

        assertThat(result.status()).isNotZero();
        assertThat(result.err()).contains("absent/stats.json");
    }

    @Test
    void helpNamesTheOptions() {
        Result result = lispm("--help");

        assertThat(result).isEqualTo(success(result.out()));
        assertThat(result.out())
                .contains("-e", "-i", "--interpret", "--compile", "--keep-going", "--base", "--heap", "--gc-stats");
    }

    @Test
    void theVersionIsOneLine() {
        Result result = lispm("--version");

        assertThat(result.status()).isZero();
        assertThat(result.out()).matches("Lispm \\d+\\.\\d+\\.\\d+\n");
    }

    @ParameterizedTest
    @CsvSource({
        "--frobnicate, --frobnicate",
        "-e, -e",
        "--gc best, best",
        "--heap lots, lots",
        "--heap 1k, --heap",
        "--base 1, --base",
        "--base ten, ten",
        "--gc-stress -1, --gc-stress",
        "--interpret --compile, --compile"
    })
    void wrongUsageIsNamedAndNothingRuns(String arguments, String culprit) {
        Result result = lispm(("-e 1 " + arguments).split(" "));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(culprit).doesNotContain("Exception");
    }

    @Test
    void anArgumentThatStartsWithAnAtSignIsTakenLiterally() throws IOException {
        file("options", "--version");

        assertThat(lispm(file("@options", "(princ 'loaded) (terpri)"), "-e", "'@options"))
                .isEqualTo(success("LOADED\n@OPTIONS\n"));
    }

    @Test
    void pathsMayHaveSpacesAndTheLauncherMayBeALink() throws IOException {
        Path folder = Files.createDirectory(directory.resolve("my programs"));
        Path link = Files.createSymbolicLink(folder.resolve("my lispm"), Lispm.LAUNCHER);
        String program = file("my programs/café au lait.lisp", "(princ 'served) (terpri)");

        assertThat(Lispm.in(directory).launchedBy(link).run(program)).isEqualTo(success("SERVED\n"));
    }

    @Test
    void aByteOrderMarkAndCarriageReturnsAreHarmless() throws IOException {
        String program = file("p.lisp", "\uFEFF;-*- Base: 8 -*-\r\n(princ 10) ; eight\r\n(terpri)\r\n");

        assertThat(lispm(program)).isEqualTo(success("8\n"));
    }
}
