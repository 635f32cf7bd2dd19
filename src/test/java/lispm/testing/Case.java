package lispm.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Some forms and what they should give, read from a file in one of the two formats of docs/testing.md.
 *
 * @param expected what {@code prin1} prints for the last form's first value, or {@code error}
 */
public record Case(String note, String forms, String expected) {
    private static final String ARROW = "=> ";

    /** For each kind in a list of names, a form that is true when the name is defined. */
    private static final Map<String, String> NAME_TESTS = Map.of(
            "function", "(and (fboundp 'NAME) t)",
            "variable", "(and (or (boundp 'NAME) (get 'NAME 'special)) t)",
            "flavor", "(and (get 'NAME 'si:flavor) t)",
            "meter", "(fixp (read-meter 'NAME))");

    public static List<Case> read(Path file) throws IOException {
        String text = Files.readString(file);
        return file.toString().endsWith(".txt") ? parseNames(text) : parse(text);
    }

    public static List<Case> parse(String text) {
        return Arrays.stream(text.strip().split("\\R{2,}"))
                .map(Case::parseBlock)
                .toList();
    }

    private static Case parseBlock(String block) {
        List<String> lines = block.lines().toList();
        if (lines.size() < 3 || !block.startsWith(";;") || !lines.getLast().startsWith(ARROW)) {
            throw new IllegalArgumentException("A case is a ;; line, some forms and a => line, unlike:\n" + block);
        }
        return new Case(
                lines.getFirst().replaceFirst("^[; ]+", ""),
                String.join("\n", lines.subList(1, lines.size() - 1)),
                lines.getLast().substring(ARROW.length()));
    }

    private static List<Case> parseNames(String text) {
        return text.lines()
                .map(line -> line.strip().split("\\s+"))
                .filter(entry -> NAME_TESTS.containsKey(entry[0]))
                .map(entry -> new Case(
                        entry[1] + " [interpreted]", NAME_TESTS.get(entry[0]).replace("NAME", entry[1]), "T"))
                .toList();
    }

    public boolean appliesWhen(boolean compiled) {
        return !note.endsWith(compiled ? "[interpreted]" : "[compiled]");
    }

    /** What is wrong with an outcome, if anything. */
    public Optional<String> fault(Batch.Outcome outcome) {
        Optional<String> error = outcome.error();
        boolean passed = error.map(this::expectsError).orElse(outcome.value().equals(expected));
        return passed
                ? Optional.empty()
                : Optional.of("expected " + expected + ", got " + error.orElse(outcome.value()));
    }

    /** Neither a missing operator nor a fault in Lispm itself is the error that a case asks for. */
    private boolean expectsError(String message) {
        boolean missing = message.contains("is undefined") && !note.contains("undefined");
        return expected.equals("error") && !missing && !message.contains("Internal error");
    }
}
