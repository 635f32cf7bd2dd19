package lispm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lispm.testing.Batch;
import lispm.testing.Case;
import lispm.testing.Lispm;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** Runs every file of cases in every mode. */
class CasesTest {
    /** Sets of options, separated by commas. */
    private static final String MODES = System.getProperty(
            "lispm.modes", "--interpret, --compile, --compile --gc semispace --gc-stress 2500 --jit-threshold 0");

    /** Only the files in whose names this is found are run. */
    private static final Pattern CHOSEN = Pattern.compile(System.getProperty("lispm.cases", ""));

    @TestFactory
    List<DynamicNode> cases() throws IOException {
        List<DynamicNode> runs = new ArrayList<>();
        for (Path file : files()) {
            List<Case> cases = Case.read(file);
            String dialect = file.startsWith(Lispm.ROOT.resolve("src/test/lisp/maclisp")) ? "--maclisp " : "";
            // Whether a name is defined does not depend on the mode.
            for (String mode : file.toString().endsWith(".txt") ? new String[] {""} : MODES.split(",", -1)) {
                List<String> options = Arrays.stream((dialect + mode).split(" "))
                        .filter(word -> !word.isEmpty())
                        .toList();
                runs.add(start(file.getFileName() + " " + options, options, cases));
            }
        }
        assertThat(runs).as("files of cases").isNotEmpty();
        return runs;
    }

    private static List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(Lispm.ROOT.resolve("src/test/lisp"))) {
            return all.filter(file -> file.toString().matches(".*(\\.cases|/conformance/[^/]*\\.txt)"))
                    .filter(file ->
                            CHOSEN.matcher(file.getFileName().toString()).find())
                    .sorted()
                    .toList();
        }
    }

    private static DynamicNode start(String title, List<String> options, List<Case> all) {
        List<Case> cases = all.stream()
                .filter(each -> each.appliesWhen(options.contains("--compile")))
                .toList();
        CompletableFuture<List<Batch.Outcome>> outcomes =
                Batch.start(options, cases.stream().map(Case::forms).toList());
        return dynamicContainer(
                title,
                IntStream.range(0, cases.size())
                        .mapToObj(i -> dynamicTest(
                                cases.get(i).note(),
                                () -> check(title, cases.get(i), outcomes.get().get(i)))));
    }

    private static void check(String title, Case sample, Batch.Outcome outcome) {
        sample.fault(outcome).ifPresent(fault -> fail(title + " " + sample.note() + ": " + fault));
    }
}
