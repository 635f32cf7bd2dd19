package lispm.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Evaluates many texts in one process, in order, in a fresh world and an empty directory. A crash or a hang costs only
 * its own text: another process takes up the rest.
 */
public final class Batch {
    /** The value of a text that was abandoned after an error. */
    public static final String NO_VALUE = "%NO-VALUE%";

    /** The value of a text during which the process ended. */
    public static final String CRASH = "a crash or a hang";

    private static final String SHOW_VALUE = "(progn (terpri) (princ '@@@@) (prin1 *) (terpri) nil)";
    private static final Pattern SHOWN_VALUE = Pattern.compile("(?md)^@@@@(.*)$");
    private static final Executor PROCESSORS = Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(),
            Thread.ofPlatform().daemon().factory());

    /** What {@code prin1} printed for the first value of a text's last form, and all else that was printed. */
    public record Outcome(String value, String output) {
        /** The message of the error that ended the text, if one did. */
        public Optional<String> error() {
            return value.equals(NO_VALUE)
                    ? output.lines().filter(line -> line.contains(">>ERROR")).findFirst()
                    : Optional.empty();
        }
    }

    private Batch() {}

    /** Runs a batch when a processor is free. */
    public static CompletableFuture<List<Outcome>> start(List<String> options, List<String> texts) {
        return CompletableFuture.supplyAsync(() -> run(options, texts), PROCESSORS);
    }

    public static List<Outcome> run(List<String> options, List<String> texts) {
        List<Outcome> outcomes = new ArrayList<>();
        try (Scratch directory = Scratch.create()) {
            while (outcomes.size() < texts.size()) {
                List<String> remaining = texts.subList(outcomes.size(), texts.size());
                String output = Lispm.in(directory.path())
                        .mergingErrors()
                        .run(arguments(options, remaining))
                        .out();
                outcomes.addAll(parse(output, remaining.size()));
            }
        }
        return outcomes;
    }

    /** A failed {@code -e} leaves {@code *} as it was, which is how a text without a value is told. */
    private static List<String> arguments(List<String> options, List<String> texts) {
        List<String> arguments = new ArrayList<>(options);
        arguments.add("--keep-going");
        for (String text : texts) {
            arguments.addAll(List.of("-e", "'" + NO_VALUE, "-e", text, "-e", SHOW_VALUE));
        }
        return arguments;
    }

    private static List<Outcome> parse(String output, int expected) {
        if (!output.contains(NO_VALUE)) {
            throw new IllegalStateException("lispm evaluated nothing: " + output);
        }
        List<Outcome> outcomes = new ArrayList<>();
        Matcher shown = SHOWN_VALUE.matcher(output);
        int start = 0;
        while (shown.find()) {
            outcomes.add(new Outcome(shown.group(1), output.substring(start, shown.start())));
            start = shown.end();
        }
        if (outcomes.size() < expected) {
            outcomes.add(new Outcome(CRASH, output.substring(start)));
        }
        return outcomes;
    }
}
