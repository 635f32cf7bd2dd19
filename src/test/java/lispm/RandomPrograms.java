package lispm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes Lisp programs from a grammar, which lists each kind of phrase above its indented templates. In a template:
 *
 * <ul>
 *   <li>{@code <kind>} is a random phrase of that kind;
 *   <li>{@code {x}} is a new name, the same throughout this use of the template;
 *   <li>{@code {+x:sort}} makes that name visible to the rest of the template;
 *   <li>{@code {?sort}} is a visible name, without which the template is not chosen;
 *   <li>{@code {-exits}} hides the blocks and tags that a closure cannot reach, and {@code {-x}} hides one name.
 * </ul>
 */
final class RandomPrograms {
    /** Definitions that every program uses. */
    static final String PRELUDE = """
            (defvar *int*) (defvar *number*) (defvar *list*) (defvar *array*) (defvar *unbound*) (defvar *notes*)
            (defun note (value) (push value *notes*) value)
            (defun twice (twice-function twice-value) (funcall twice-function (funcall twice-function twice-value)))
            (defun swapped (swapped-first swapped-second) (values swapped-second swapped-first))
            (defun try (try-function &rest try-arguments)
              (setq *int* 5 *number* 2 *list* (list 8 9) *array* (make-array 4) *notes* nil)
              (dotimes (try-index 4) (aset try-index *array* try-index))
              (list (errset (apply try-function try-arguments))
                    *int* *number* *list* (aref *array* 0) (aref *array* 3) (reverse *notes*)))
            """;

    /** The first calls teach the JIT that it has small fixnums, and the later ones prove it wrong. */
    private static final List<String> ARGUMENTS =
            List.of("1 2", "2 3", "0 1", "3 0.5", "36028797018963967 -1.5", "-7 36028797018963967 '(6)", "1 2");

    private static final int FUNCTIONS = 2;
    private static final Pattern HOLE =
            Pattern.compile("<(?<kind>[a-z]+)>|\\{(?<sign>[-+?]?)(?<word>[a-z]+)(:(?<sort>[a-z]+))?}");
    private static final Pattern WANTED_SORT = Pattern.compile("\\{\\?([a-z]+)}");

    /** A template with only these holes adds no depth. */
    private static final Pattern DEEP_HOLE = Pattern.compile("<(?!small>|constant>)[a-z]+>");

    private record Name(String text, String sort) {}

    private final Map<String, List<String>> templates = new HashMap<>();
    private final Random random;
    private int namesMade;

    RandomPrograms(String grammar, long seed) {
        random = new Random(seed);
        List<String> current = new ArrayList<>();
        for (String line : grammar.lines().toList()) {
            if (line.startsWith(" ")) {
                current.add(line.strip());
            } else if (line.matches("[a-z]+")) {
                current = templates.computeIfAbsent(line, _ -> new ArrayList<>());
            }
        }
    }

    /** Some definitions, and a form whose value records all that they did. */
    String next(int depth) {
        List<Name> visible = new ArrayList<>(
                List.of(new Name("*int*", "int"), new Name("*number*", "number"), new Name("*list*", "list")));
        StringBuilder program = new StringBuilder();
        for (int i = 0; i < FUNCTIONS; i++) {
            String name = newName("f");
            program.append("(defun %s %s)\n".formatted(name, fill(pick(templatesOf("function")), visible, depth)));
            visible.add(new Name(name, "function"));
        }
        program.append("(list");
        ARGUMENTS.forEach(arguments ->
                program.append(" (try '%s %s)".formatted(visible.getLast().text(), arguments)));
        return program.append(")").toString();
    }

    private List<String> templatesOf(String kind) {
        return Objects.requireNonNull(templates.get(kind), kind);
    }

    private String phrase(String kind, List<Name> visible, int depth) {
        List<String> usable = templatesOf(kind).stream()
                .filter(template -> depth > 0 || !DEEP_HOLE.matcher(template).find())
                .filter(template -> WANTED_SORT
                        .matcher(template)
                        .results()
                        .noneMatch(wanted -> ofSort(wanted.group(1), visible).isEmpty()))
                .toList();
        return fill(pick(usable), visible, depth - 1);
    }

    private String fill(String template, List<Name> outer, int depth) {
        List<Name> visible = new ArrayList<>(outer);
        Map<String, String> names = new HashMap<>();
        return HOLE.matcher(template).replaceAll(hole -> {
            if (hole.group("kind") != null) {
                return Matcher.quoteReplacement(phrase(hole.group("kind"), visible, depth));
            }
            String word = hole.group("word");
            switch (hole.group("sign")) {
                case "?" -> {
                    return pick(ofSort(word, visible)).text();
                }
                case "+" -> visible.add(new Name(names.computeIfAbsent(word, this::newName), hole.group("sort")));
                case "-" ->
                    visible.removeIf(name -> word.equals("exits")
                            ? name.sort().matches("block|tag")
                            : name.text().equals(names.get(word)));
                default -> {
                    return names.computeIfAbsent(word, this::newName);
                }
            }
            return "";
        });
    }

    private static List<Name> ofSort(String sort, List<Name> visible) {
        return visible.stream().filter(name -> name.sort().equals(sort)).toList();
    }

    private String newName(String stem) {
        return stem + "-" + namesMade++;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
