package lispm.syntax.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the files that match a name in any part of which a star stands for any text. */
public final class Wildcards {
    private Wildcards() {}

    /** Absolute names, in order. A directory's name stands for everything in it. */
    public static List<Path> matches(Path pattern) throws IOException {
        Path whole = Files.isDirectory(pattern) ? pattern.resolve("*") : pattern;
        return expand(whole.toAbsolutePath());
    }

    private static List<Path> expand(Path pattern) throws IOException {
        Path parent = Objects.requireNonNull(pattern.getParent());
        List<Path> directories = parent.toString().contains("*")
                ? expand(parent).stream().filter(Files::isDirectory).toList()
                : List.of(parent);
        Predicate<String> matcher = matcher(String.valueOf(pattern.getFileName()));
        List<Path> found = new ArrayList<>();
        for (Path directory : directories) {
            try (Stream<Path> entries = Files.list(directory.toRealPath())) {
                entries.filter(entry -> matcher.test(String.valueOf(entry.getFileName())))
                        .sorted()
                        .forEach(found::add);
            }
        }
        return found;
    }

    /** A wild type also matches a file that has none. */
    private static Predicate<String> matcher(String name) {
        boolean wildType = name.endsWith(".*");
        String stem = wildType ? name.substring(0, name.length() - ".*".length()) : name;
        String expression =
                Arrays.stream(stem.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
        return Pattern.compile(wildType ? expression + "(\\..*)?" : expression, Pattern.DOTALL)
                .asMatchPredicate();
    }
}
