package lispm.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntBinaryOperator;
import javax.script.Invocable;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import lispm.cli.LoadedWorld;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The typed API and the script engine, on the world of the tests' JVM. */
class LispTest {
    private final Lisp lisp = LoadedWorld.lisp();

    private static LispException failureOf(Runnable work) {
        return catchThrowableOfType(LispException.class, work::run);
    }

    @Test
    void valuesGoThereAndBack() {
        List<Object> data =
                Arrays.asList(null, true, Long.MIN_VALUE, BigInteger.TEN.pow(30), 2.5, "two\nλ lines", List.of(1L));

        assertThat(lisp.call("copytree", data).toJava()).isEqualTo(data);
        assertThat(lisp.eval("'(a . 1)").toJava()).hasToString("(A . 1)");
        assertThat(lisp.eval("'(:a 1)").asList().getFirst().asString()).isEqualTo("A");
        assertThat(failureOf(() -> lisp.eval("(expt 2 63)").asLong())).hasMessageContaining("64 bits");
        assertThat(failureOf(() -> lisp.eval("(circular-list 1)").toJava())).hasMessageContaining("circular");
        assertThatThrownBy(() -> lisp.call("list", new Object())).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> lisp.value(Double.NaN)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aValueFollowsItsObjectUntilItIsReleased() {
        LispValue list = lisp.eval("(setq embedded-list (list 1 \"two\"))");
        LispValue alone = lisp.eval("(list 3 4)");
        long address = lisp.call("%pointer", list).asLong();
        lisp.eval("(gc-immediately)");

        assertThat(lisp.call("%pointer", list).asLong()).isNotEqualTo(address);
        assertThat(lisp.call("eq", list, lisp.get("embedded-list")).asBoolean()).isTrue();
        assertThat(alone).hasToString("(3 4)");
        alone.release();
        assertThatThrownBy(alone::asList).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void anErrorBringsItsBacktrace(@TempDir Path directory) throws IOException {
        lisp.load(Files.writeString(directory.resolve("head.lisp"), "(defun embedded-head (x) (list (car x)))"));
        LispException error = failureOf(() -> lisp.call("embedded-head", 5));

        assertThat(error.condition()).isEqualTo("WRONG-TYPE-ARGUMENT");
        assertThat(error.backtrace()).contains("(EMBEDDED-HEAD 5)");
        assertThat(failureOf(() -> lisp.eval("(list 1"))).hasMessageContaining("parenthesis");
    }

    @Test
    void javaAndLispCallEachOther() {
        IOException cause = new IOException("no ~ disk");
        lisp.define("embedded-twice", given -> given.get(0).call(given.get(0).call(given.get(1))));
        lisp.define("embedded-fail", _ -> {
            throw cause;
        });

        assertThat(lisp.eval("(embedded-twice #'(lambda (x) (gc-immediately) (list x)) 1)"))
                .hasToString("((1))");
        assertThat(lisp.eval("(errset (embedded-twice 'car 1) nil)").asBoolean())
                .isFalse();
        assertThat(failureOf(() -> lisp.call("embedded-fail")))
                .hasMessageContaining("no ~ disk")
                .hasCause(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(do () (nil))",
                "(memq 0 circle)",
                "(equal circle (cons 1 (circular-list 1 1)))",
                "(funcall (compile 'embedded-last '(lambda (x) (last x))) circle)",
                "(expt 3 5000000)",
                "(process-sleep 1000000)"
            })
    void anInterruptStopsAnything(String form) {
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        lisp.define("embedded-begin", _ -> begun.complete(true));
        CompletableFuture<Void> interrupter = begun.thenRunAsync(() -> {
            LockSupport.parkNanos(50_000_000);
            lisp.interrupt();
        });

        LispException stopped = failureOf(() -> lisp.eval("""
                (let ((circle (circular-list 1)))
                  (setq embedded-cleaned nil)
                  (unwind-protect (progn (embedded-begin) (do () (nil) (errset %s))) (setq embedded-cleaned t)))
                """.formatted(form)));
        interrupter.join();

        assertThat(stopped.condition()).isEqualTo("CONTROL-C");
        lisp.interrupt();
        assertThat(lisp.eval("(progn embedded-cleaned)").asBoolean()).isTrue();
    }

    @Test
    void anEngineUsesItsContext() throws ScriptException, NoSuchMethodException {
        ScriptEngine engine = new LispmEngineFactory().getScriptEngine();
        StringWriter output = new StringWriter();
        engine.getContext().setWriter(output);
        engine.getContext().setReader(new StringReader("40 "));
        engine.put("embedded-count", 2);
        engine.put("foreign", new Object());

        assertThat(engine.eval("(setq embedded-new 'x) (incf embedded-count (read))"))
                .isEqualTo(42L);
        assertThat(engine.get("embedded-count")).isEqualTo(42L);
        assertThat(engine.get("embedded-new")).hasToString("X");
        engine.eval(engine.getFactory().getOutputStatement("a/\"b"));
        assertThat(output).hasToString("a/\"b");
        assertThatThrownBy(() -> engine.eval("(car 5)"))
                .isInstanceOf(ScriptException.class)
                .hasCauseInstanceOf(LispException.class);

        Invocable invocable = (Invocable) engine;
        assertThat(invocable.getInterface(IntBinaryOperator.class)).isNull();
        engine.eval("(defun apply-as-int (a b) (- a b))");
        assertThat(invocable.getInterface(IntBinaryOperator.class).applyAsInt(5, 3))
                .isEqualTo(2);
        assertThat(invocable.invokeFunction("max", 1, 2.5)).isEqualTo(2.5);
        assertThat(invocable.invokeMethod(engine.eval("(fs:parse-pathname \"a.text\")"), "type"))
                .isEqualTo("text");
    }
}
