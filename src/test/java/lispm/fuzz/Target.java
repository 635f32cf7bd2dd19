package lispm.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import lispm.cli.Embedded;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.memory.Word;
import lispm.primitives.ErrorPrimitives;

/** What Jazzer calls. The first byte of an input chooses among the parsers that it was given as arguments. */
public final class Target {
    /** A handler sees the errors that an errset takes, too. */
    private static final String WATCH = """
            (setq fuzz-fault nil
                  eh:condition-handlers
                  (list (list nil #'(lambda (ignore control ignore ignore ignore &rest parameters)
                                      (and (stringp control)
                                           (or (string-search "Internal error" control) (string-search "overflowed" control))
                                           (setq fuzz-fault (lexpr-funcall 'format nil control parameters)))
                                      nil))))
            """;

    private static List<Parser> parsers = List.of();

    private Target() {}

    public static void fuzzerInitialize(String[] names) throws IOException {
        parsers = Stream.of(names).map(Parser::valueOf).toList();
        Embedded.starter(List.of("--heap", "256m", "--jit-threshold", "-1")).start();
        if (!Embedded.attempt(() -> Embedded.evaluate(Parser.DRIVERS + WATCH))) {
            throw new IllegalStateException("the drivers cannot be defined");
        }
        ErrorPrimitives.divertReports(() -> (_, _, _) -> {});
        Embedded.attempt(() -> Embedded.evaluate("(ferror nil \"Internal error\")"));
        if (fault() == Word.NIL) {
            throw new IllegalStateException("faults would go unnoticed");
        }
    }

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        Parser parser = parsers.get(Byte.toUnsignedInt(input[0]) % parsers.size());
        Symbols.setValue(Symbols.named("user:fuzz-fault"), Word.NIL);
        Embedded.attempt(() -> {
            try {
                parser.parse(Arrays.copyOfRange(input, 1, input.length));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        if (fault() != Word.NIL) {
            // Jazzer tells faults apart by their stack traces.
            AssertionError fault = new AssertionError(parser + ": " + Strings.text(fault()));
            String place = Strings.text(fault()).replaceFirst("(?s).* in ", "");
            fault.setStackTrace(new StackTraceElement[] {new StackTraceElement(parser.name(), place, null, 0)});
            throw fault;
        }
    }

    private static long fault() {
        return Symbols.value(Symbols.named("user:fuzz-fault"));
    }
}
