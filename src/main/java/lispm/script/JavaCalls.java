package lispm.script;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;

/** Lisp's calls of {@link JavaFunction}s. Lisp knows each by a number, so they are kept for as long as the JVM runs. */
public final class JavaCalls {
    static final String CONDITION = "JAVA-ERROR";

    private static final long CALL = Symbols.named("si:%call-java");
    private static final long ARGUMENTS = Symbols.named("si:java-arguments");

    private static final List<JavaFunction> FUNCTIONS = new ArrayList<>();
    private static final IdentityHashMap<JavaFunction, Integer> NUMBERS = new IdentityHashMap<>();

    /** Tells this run's numbers from those in a world that another run saved. */
    private static final long RUN = Word.fixnum(System.currentTimeMillis());

    private JavaCalls() {}

    /** A Lisp function that calls a Java one. */
    static long wrap(long name, JavaFunction function) {
        int number = NUMBERS.computeIfAbsent(function, _ -> FUNCTIONS.size());
        if (number == FUNCTIONS.size()) {
            FUNCTIONS.add(function);
        }
        return Lists.of(
                Symbols.named("named-lambda"),
                name,
                Lists.of(Symbols.named("&rest"), ARGUMENTS),
                Lists.of(CALL, RUN, Word.fixnum(number), ARGUMENTS));
    }

    @Defun(
            value = "si:%call-java run number arguments",
            doc = "Calls a function of the Java program that holds this machine.",
            callsLisp = true)
    public static long call(long run, long number, long arguments) {
        if (run != RUN) {
            throw LispError.of("This function belongs to a Java program that is no longer running");
        }
        JavaFunction function = FUNCTIONS.get(Check.range(number, 0, FUNCTIONS.size() - 1));
        ListBuilder words = new ListBuilder();
        words.addAll(arguments);
        try {
            return Conversion.toLisp(function.call(Conversion.each(words, LispValue::new)));
        } catch (LispError unconvertible) {
            throw unconvertible;
        } catch (Exception failure) {
            Request.blame(failure);
            String message = failure instanceof LispException ? failure.getMessage() : failure.toString();
            throw LispError.named(
                    CONDITION,
                    LispError.Recovery.USE_VALUE,
                    "~A",
                    Strings.make(CharacterSet.fromHost(String.valueOf(message))));
        }
    }
}
