package lispm.world;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import lispm.gc.CollectorKind;
import lispm.testing.Lispm;
import lispm.testing.Lispm.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The persistent store, across processes. persistent-stores.cases has what one process can show. */
class StoreTest {
    static final Path RESOURCES = Lispm.ROOT.resolve("src/test/resources/lispm/store");

    private static final String CONTENTS = RESOURCES.resolve("contents.lisp").toString();
    private static final String TWINS = RESOURCES.resolve("twins.lisp").toString();
    private static final Result WHOLE = printed("(T \"Earth\" 384 (A :B SI:C) \"D\" T T 9 LABEL (1))");
    private static final int VERSION_AT = 15;

    @TempDir
    Path directory;

    private static Result printed(String text) {
        return new Result(0, text + "\n", "");
    }

    private Result run(String... arguments) {
        return Lispm.in(directory).run(arguments);
    }

    private Path fixture() throws IOException {
        return Files.copy(RESOURCES.resolve("format-1"), directory.resolve("db"));
    }

    @Test
    void aStoreOfFormatOneOpens() throws IOException {
        fixture();
        assertThat(run(CONTENTS, "-e", "(check \"db\")")).isEqualTo(WHOLE);
    }

    @ParameterizedTest
    @EnumSource(CollectorKind.class)
    void everyCollectorKeepsAStoreLikeItsTwin(CollectorKind collector) {
        String forms = "(try-all '(:updates :set) '(:updates :card :faults :tag))";
        assertThat(run("--gc", collector.toString(), "--gc-stress", "20000", TWINS, "-e", forms))
                .isEqualTo(printed("(SAME SAME)"));
    }

    /** A host without userfaultfd must say so. */
    @Test
    void theOtherSchemesDoSoTooInTranslatedCode() {
        String forms = """
                (print (try-all '(:updates :object) '(:updates :card :card-size 16) '(:updates :card :card-size 4096)))
                (try '(:updates :trap :faults :trap))
                """;
        Result result = run("--compile", "--jit-threshold", "0", "--gc-stress", "20000", TWINS, "-e", forms);
        assertThat(result.out()).contains("(SAME SAME SAME)");
        assertThat(result)
                .satisfiesAnyOf(
                        done -> assertThat(done.out()).endsWith("SAME\n"),
                        refused -> assertThat(refused.err()).contains("the host refuses"));
    }

    /** The evaluator writes to the heap, perhaps on a page that stored objects share, so the checkpoints are compiled. */
    @Test
    void aCheckpointLeavesPagesClean() throws IOException {
        fixture();
        String forms = """
                (defvar store (open-store "db" :updates :trap))
                (defun compared ()
                  (let ((before (store-statistics store :objects-compared)))
                    (checkpoint store)
                    (- (store-statistics store :objects-compared) before)))
                (defun first-and-third () (list (plusp (compared)) (progn (compared) (compared))))
                (mapc 'compile '(compared first-and-third))
                (aref (fourth (store-root store 'all)) 300)
                (gc-immediately)
                (first-and-third)
                """;
        assertThat(run("-e", forms))
                .satisfiesAnyOf(
                        done -> assertThat(done).isEqualTo(printed("(T 0)")),
                        refused -> assertThat(refused.err()).contains("the host refuses"));
    }

    @Test
    void oneObjectOfAMillionIsCheapToReadAndToChange() throws IOException {
        run("-e", """
                (with-open-store (store "db")
                  (let ((all (setf (store-root store 'all) (make-array 1000000))))
                    (dotimes (i 1000000) (aset (cons i i) all i))
                    (checkpoint store)))
                """);
        long size = Files.size(directory.resolve("db"));
        Result result = run("-e", """
                (with-open-store (store "db")
                  (let ((one (aref (store-root store 'all) 654321)))
                    (format t "~D ~D ~D " (car one) (store-statistics store :bytes-read) (store-statistics store :objects-fetched))
                    (rplaca one 'changed)
                    (checkpoint store)
                    (format t "~D~%" (store-statistics store :bytes-written))))
                (with-open-store (store "db") (copytree (aref (store-root store 'all) 654321)))
                """);
        assertThat(result.lines()).hasSize(2).endsWith("(CHANGED . 654321)");
        long[] figures = Arrays.stream(result.lines().getFirst().split(" ", -1))
                .mapToLong(Long::parseLong)
                .toArray();
        assertThat(figures[0]).isEqualTo(654_321);
        assertThat(figures[1]).isBetween(1L, size / 100);
        assertThat(figures[2]).isBetween(1L, 10_000L);
        assertThat(figures[3]).isBetween(Files.size(directory.resolve("db")) - size, 65_535L);
    }

    @Test
    void aSecondWriterIsRefused() throws IOException {
        try (FileChannel first = FileChannel.open(fixture(), StandardOpenOption.WRITE)) {
            first.lock();
            assertThat(run("-e", "(open-store \"db\")").err())
                    .contains("db cannot be opened as a store: another process has it open");
        }
    }

    @Test
    void damageIsNamedAndTheFileIsLeftAlone() throws IOException {
        byte[] whole = Files.readAllBytes(RESOURCES.resolve("format-1"));
        byte[][] files = {
            "(some text)\nthat is no store\n".getBytes(US_ASCII),
            flipped(whole, VERSION_AT),
            Arrays.copyOf(whole, whole.length - 1),
            flipped(whole, VERSION_AT + 10),
            flipped(whole, whole.length / 2),
            flipped(whole, whole.length - 6)
        };
        for (int i = 0; i < files.length; i++) {
            Files.write(directory.resolve("db" + i), files[i]);
        }
        String forms = """
                (dotimes (i 6) (errset (with-open-store (store (format nil "db~D" i))
                                         (listarray (fourth (store-root store 'all))))))
                """;
        assertThat(Lispm.in(directory).mergingErrors().run("-e", forms).out())
                .containsSubsequence(
                        "db0 cannot be opened as a store: it is not a store",
                        "db1 cannot be opened as a store: its format is version 3",
                        "db2 cannot be opened as a store: it is damaged (it is cut short)",
                        "db3 cannot be opened as a store: it is damaged (a checksum is wrong)",
                        "db4 cannot be read: it is damaged (a checksum is wrong)",
                        "db5 cannot be opened as a store: it is damaged (a checksum is wrong)");
        for (int i = 0; i < files.length; i++) {
            assertThat(directory.resolve("db" + i)).hasBinaryContent(files[i]);
        }
    }

    private static byte[] flipped(byte[] bytes, int offset) {
        byte[] copy = bytes.clone();
        copy[offset] ^= 2;
        return copy;
    }

    @Test
    void aFullDiskKeepsTheLastCheckpointAndTheChanges() throws IOException {
        fixture();
        String forms = """
                (with-open-store (store "db")
                  (setf (store-root store 'small) (list 'kept) (store-root store 'big) (make-list 100000))
                  (errset (checkpoint store))
                  (remove-store-root store 'big)
                  (checkpoint store))
                """;
        Result result = Lispm.in(directory)
                .launchedBy(Path.of("/bin/bash"))
                .mergingErrors()
                .run("-c", "\"$0\" -e nil && ulimit -f 64 && \"$0\" -e \"$1\"", Lispm.LAUNCHER.toString(), forms);
        assertThat(result.out())
                .contains("db cannot be given a checkpoint: File too large")
                .endsWith("T\n");
        assertThat(
                        run(
                                CONTENTS,
                                "-e",
                                "(with-open-store (s \"db\") (or (equal (store-root s 'small) '(kept)) (ferror nil \"lost\"))) (check \"db\")"))
                .isEqualTo(WHOLE);
    }

    @Test
    void instancesWaitForTheirFlavorAndFollowItsChanges() throws IOException {
        fixture();
        String forms = """
                (defun earth () (gethash "earth" (second (store-root store 'all))))
                (setq store (open-store "db"))
                (errset (earth))
                (defflavor planet (rings name) () :gettable-instance-variables)
                (list (send (earth) :name) (errset (send (earth) :rings) nil))
                """;
        assertThat(Lispm.in(directory).mergingErrors().run("-e", forms).out())
                .contains("until its flavor, PLANET, is defined")
                .endsWith("(\"Earth\" NIL)\n");
    }

    @Test
    void aSavedWorldFindsItsStoresClosed() throws IOException {
        fixture();
        run("-e", "(setq long (fourth (store-root (open-store \"db\") 'all))) (aref long 0) (disk-save \"world\")");
        Result result = run("--world", "world", "-e", "(open-store \"db\") (print (aref long 0)) (aref long 500)");
        assertThat(result.out()).contains("(0)");
        assertThat(result.err()).contains("its store has been closed");
    }
}
