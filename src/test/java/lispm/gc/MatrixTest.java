package lispm.gc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lispm.testing.Batch;
import lispm.testing.Case;
import lispm.testing.Lispm;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Cases and benchmarks under the collectors. All of it takes long, so it is run only with {@code -Dlispm.matrix=all}. */
class MatrixTest {
    private static final boolean IS_WHOLE = "all".equals(System.getProperty("lispm.matrix"));
    private static final Path WEAK_CASES = Lispm.ROOT.resolve("src/test/lisp/cases/collectors.cases");
    private static final Path STACK_CASES = Lispm.ROOT.resolve("src/test/lisp/conformance/12-stack-groups.cases");

    @TestFactory
    List<DynamicTest> casesPassUnderStress() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (List<String> collector : IS_WHOLE ? Configurations.all() : Configurations.withOwnBarriers()) {
            List<String> options = Configurations.and(collector, "--compile", "--gc-stress", "2000");
            if (IS_WHOLE) {
                for (Path file : filesIn("src/test/lisp/conformance", ".cases")) {
                    tests.add(start(options, file));
                }
            }
            tests.add(start(Configurations.and(options, "--jit-threshold", "0"), STACK_CASES, WEAK_CASES));
        }
        return tests;
    }

    private static DynamicTest start(List<String> options, Path... files) throws IOException {
        List<Case> cases = new ArrayList<>();
        for (Path file : files) {
            Case.read(file).stream().filter(each -> each.appliesWhen(true)).forEach(cases::add);
        }
        CompletableFuture<List<Batch.Outcome>> outcomes =
                Batch.start(options, cases.stream().map(Case::forms).toList());
        String title = files[0].getFileName() + " " + options;
        return dynamicTest(
                title, () -> assertThat(faults(cases, outcomes.get())).as(title).isEmpty());
    }

    private static List<String> faults(List<Case> cases, List<Batch.Outcome> outcomes) {
        return IntStream.range(0, cases.size())
                .boxed()
                .flatMap(i ->
                        cases
                                .get(i)
                                .fault(outcomes.get(i))
                                .map(fault -> cases.get(i).note() + ": " + fault)
                                .stream())
                .toList();
    }

    /** bench/compare checks what they print under the default collector. */
    @TestFactory
    @EnabledIfSystemProperty(named = "lispm.matrix", matches = "all")
    List<DynamicTest> benchmarksPrintTheSame() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path program : filesIn("bench/programs", ".lisp")) {
            Lispm.Result expected = Lispm.in(Lispm.ROOT).run(program.toString());
            assertThat(expected.status()).as(expected.err()).isZero();
            for (List<String> options : Configurations.all()) {
                List<String> arguments = Configurations.and(options, program.toString());
                tests.add(dynamicTest(
                        arguments.toString(),
                        () -> assertThat(Lispm.in(Lispm.ROOT).run(arguments).out())
                                .as("%s", arguments)
                                .isEqualTo(expected.out())));
            }
        }
        return tests;
    }

    private static List<Path> filesIn(String directory, String ending) throws IOException {
        try (Stream<Path> files = Files.list(Lispm.ROOT.resolve(directory))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
