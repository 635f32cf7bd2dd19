package lispm.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lispm.testing.Batch;
import lispm.testing.Case;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several processors over one heap, under each collector that can serve them. */
class ProcessorsTest {
    private static final Path PROGRAMS = Lispm.ROOT.resolve("src/test/lisp/processors");

    @TempDir
    Path directory;

    private List<String> run(String options, String program, String... forms) {
        List<String> arguments = new ArrayList<>(List.of(options.split(" ", -1)));
        arguments.add(PROGRAMS.resolve(program).toString());
        for (String form : forms) {
            arguments.addAll(List.of("-e", form));
        }
        Lispm.Result result = Lispm.in(directory).run(arguments);
        assertThat(result.err()).isEmpty();
        return result.lines();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "generational",
                "generational --barrier card",
                "concurrent",
                "lock-free",
                "lock-free:update=locked"
            })
    void noUpdateIsLostAndTheHeapVerifies(String collector) {
        assertThat(run(
                        "--processors 3 --gc-stress 3000 --jit-threshold 200 --gc " + collector,
                        "sharing.lisp",
                        "(failing-trials 1500)",
                        "(race 3000)"))
                .containsExactly("NIL", "T");
    }

    @ParameterizedTest
    @ValueSource(strings = {"generational", "concurrent", "lock-free"})
    void aFullHeapIsAnErrorInEachComputationThatFillsIt(String collector) {
        assertThat(run(
                        "--processors 2 --heap 32m --gc " + collector,
                        "sharing.lisp",
                        "(defun hog () (do ((kept nil (cons (make-list 100) kept))) (nil)))",
                        "(loop for hog in (list (processor-run-function 'hog) (processor-run-function 'hog))"
                                + " collect (condition-case (c) (processor-join hog) (error (send c ':report-string))))",
                        "(counters 100)"))
                .hasSize(3)
                .endsWith("T")
                .anyMatch(line -> line.matches("(.*The heap is full){2}.*"));
    }

    @Test
    void theCasesHoldWithSeveralProcessors() throws Exception {
        List<Case> cases = Case.read(Lispm.ROOT.resolve("src/test/lisp/cases/processors.cases"));
        List<Batch.Outcome> outcomes = Batch.start(
                        List.of("--processors", "2"),
                        cases.stream().map(Case::forms).toList())
                .get();
        for (int i = 0; i < cases.size(); i++) {
            assertThat(cases.get(i).fault(outcomes.get(i)))
                    .as(cases.get(i).note())
                    .isEmpty();
        }
    }

    @Test
    void twoComputationsRunAtOnceWithoutPreemption() {
        String meeting = """
                (let ((arrived (list nil nil)))
                  (flet ((meet (mine other) (without-interrupts (rplaca mine t) (do () ((car other) (processor-number))))))
                    (let ((first (processor-run-function #'meet arrived (cdr arrived))))
                      (list (meet (cdr arrived) arrived) (processor-join first)))))""";
        assertThat(Lispm.in(directory)
                        .run("--processors", "2", "--compile", "-e", meeting)
                        .lines())
                .containsExactly("(0 1)");
    }

    /** The list is the updates that survived, whether the processor was still frozen, whether others flipped, and the words freed. */
    @Test
    void aFrozenProcessorHoldsUpOnlyTheFreeingOfMemory() {
        assertThat(run("--processors 2 --gc lock-free", "frozen.lisp", "(work-beside-a-frozen-processor 1000000)"))
                .containsExactly("(1000000 T T 0)");
    }

    /** An interval that shares no factor with the loop's safepoints brings a collection to each of them in turn. */
    @ParameterizedTest
    @ValueSource(strings = {"--processors 2", "--gc incremental", "--gc concurrent", "--gc lock-free --processors 2"})
    void theCollectorFinishesAnInterruptedAllocation(String options) {
        assertThat(run(
                        options + " --jit-threshold -1 --gc-stress 997",
                        "open-allocation.lisp",
                        "(mapcar #'processor-join (loop repeat 2 collect (processor-run-function #'pairs-are-whole-p 4000)))",
                        "(> (get (cons nil (si:gc-statistics)) ':allocations-finished) 10)"))
                .containsExactly("(T T)", "T");
    }

    @Test
    void translatedCodeIsNeverInterruptedInAnAllocation() {
        assertThat(run(
                        "--jit-threshold 0 --gc-stress 997",
                        "open-allocation.lisp",
                        "(pairs-are-whole-p 20000)",
                        "(get (cons nil (si:gc-statistics)) ':allocations-finished)"))
                .containsExactly("T", "0");
    }

    @Test
    void aWorldSavedWithSeveralProcessorsSuitsAnyNumber() {
        run(
                "--processors 2 --gc lock-free",
                "sharing.lisp",
                "(counters 100)",
                "(defvar kept (let ((*seed* 5)) (closure '(*seed*) #'(lambda () *seed*))))",
                "(defvar endless (processor-run-function #'(lambda () (do () (nil)))))",
                "(do () ((eq (send endless ':state) ':running)))",
                "(disk-save \"saved\")");
        for (String count : List.of("1", "3")) {
            Lispm.Result result = Lispm.in(directory)
                    .run(
                            "--world",
                            "saved",
                            "--processors",
                            count,
                            "-e",
                            "(list *global-count* (funcall kept) (send endless ':state) (counters 200))");
            assertThat(result.lines()).as(result.err()).containsExactly("(300 5 :ABORTED T)");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --processors 2 --gc incremental  | the incremental collector serves one processor
            --processors 2 --barrier word    | the word barrier serves one processor
            --processors 2 --memory 64m      | serves one processor
            --gc concurrent --memory 64m     | cannot serve the concurrent collector
            --processors 0                   | --processors
            --gc lock-free:update=sometimes  | update takes owner or locked
            """)
    void whatCannotServeSeveralSaysSoAtStartUp(String options, String complaint) {
        Lispm.Result result = Lispm.in(directory).run((options + " -e nil").split(" ", -1));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(complaint);
    }
}
