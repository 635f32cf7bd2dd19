package lispm.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.micro.MicrocodeException;
import lispm.micro.file.MicFile;
import lispm.syntax.CharacterSet;
import lispm.syntax.FileContext;
import lispm.syntax.SourceFile;
import lispm.world.WorldBodies;
import lispm.world.WorldFile;
import lispm.world.qfasl.QfaslBodies;
import lispm.world.store.file.StoreBodies;

/** What is fuzzed. A parser may refuse its input in its own way; any other exception is a fault. */
enum Parser {
    READER,
    FORMAT,
    SOURCE,
    PATHNAME,
    DATE,
    QFASL,
    WORLD,
    STORE,
    MIC;

    /** {@code #.} and {@code #,} would run whatever the fuzzer thought of. */
    private static final Pattern EVALUATION = Pattern.compile("#[^ -/:-~]*[.,]");

    /** These rightly take long: a field or vector of millions, a number scaled as far, or a circular template. */
    private static final Pattern HUGE = Pattern.compile("[#~,_^][^ A-Za-z]*[0-9]{5}|(?s)`.*#[0-9]+#");

    private static final Path INPUT = Path.of("input");

    static final String DRIVERS = """
            (defun fuzz-reader (text)
              (with-input-from-string (stream text)
                (do ((form (read stream stream) (read stream stream)) (prinlevel 9) (prinlength 99)) ((eq form stream))
                  (prin1-to-string form))))
            (defun fuzz-format (text)
              (dolist (arguments '((3 -2.5 "text" (1 (a b) 2) nil 100000000000000000000 1.5s0) ((1 2) 0 1e20 2 1\\3 #/a)))
                (errset (lexpr-funcall 'format nil text arguments) nil))
              (format nil text 1 2 3 4 5 6))
            (defun fuzz-pathname (text)
              (dolist (host '(nil "AI" "EE" "SYS"))
                (errset (send (fs:merge-pathname-defaults (fs:parse-pathname text host)) ':string-for-printing) nil)))
            (defun fuzz-date (text) (time:print-universal-time (time:parse-universal-time text 0 nil t 2600000000) nil))
            (defflavor planet (name moons) ())
            (defun fuzz-touch (object depth)
              (cond ((minusp depth))
                    ((listp object) (fuzz-touch (car object) (1- depth)) (fuzz-touch (cdr object) (1- depth)))
                    ((typep object 'planet) (fuzz-touch (symeval-in-instance object 'moons) (1- depth)))
                    ((not (arrayp object)) (prin1-to-string object))
                    ((hash-table-p object) (maphash #'(lambda (ignore value) (errset (fuzz-touch value 4) nil)) object))
                    (t (dolist (element (listarray object 3)) (errset (fuzz-touch element 2) nil)))))
            (defun fuzz-store (file)
              (setq si:*stores-opened* 0)
              (with-open-store (store file)
                (do ((all (store-root store 'all) (cdr all)) (count 0 (1+ count))) ((or (atom all) (= count 9)))
                  (errset (fuzz-touch (car all) 7) nil))
                (setf (store-root store 'more) (list 1))
                (when (zerop (random 8))
                  (checkpoint store)
                  (compact-store store))))
            """;

    void parse(byte[] bytes) throws IOException {
        try {
            switch (this) {
                case READER, FORMAT, PATHNAME, DATE -> callDriver(CharacterSet.fromHost(new String(bytes, UTF_8)));
                case SOURCE -> FileContext.bind(SourceFile.of("input.lisp", bytes), _ -> {});
                case QFASL -> QfaslBodies.parse(Files.write(INPUT, QfaslBodies.fileOf(bytes)));
                case WORLD -> WorldBodies.parse(bytes);
                case STORE -> {
                    Files.write(INPUT, StoreBodies.fileOf(bytes));
                    callDriver(INPUT.toString());
                }
                case MIC -> MicFile.read(bytes);
            }
        } catch (WorldFile.Refusal | MicrocodeException refusal) {
            Objects.requireNonNull(refusal.getMessage());
        } finally {
            // Writing over a file would make the host put it on the disk.
            Files.deleteIfExists(INPUT);
        }
    }

    private void callDriver(String codes) {
        if (!EVALUATION.matcher(codes).find() && !HUGE.matcher(codes).find()) {
            Calls.call(Symbols.named("user:fuzz-" + name()), Strings.make(codes));
        }
    }
}
