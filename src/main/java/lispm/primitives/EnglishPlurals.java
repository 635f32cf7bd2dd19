package lispm.primitives;

import java.util.List;
import java.util.regex.Pattern;
import lispm.data.Strings;

/** The spelling rules behind {@code string-pluralize}. */
final class EnglishPlurals {
    /** In a word that has the ending, the last {@code dropped} letters give way to the suffix. */
    private record Rule(Pattern ending, int dropped, String suffix) {
        Rule(String ending, int dropped, String suffix) {
            this(Pattern.compile("(" + ending + ")$", Pattern.CASE_INSENSITIVE), dropped, suffix);
        }
    }

    private static final List<Rule> RULES = List.of(
            new Rule("\\b(hu|ger|ro|sha|talis)man", 0, "s"),
            new Rule("man", 2, "en"),
            new Rule("child", 0, "ren"),
            new Rule("\\box", 0, "en"),
            new Rule("\\b[lm]ouse", 4, "ice"),
            new Rule("\\bfoot", 3, "eet"),
            new Rule("\\btooth", 4, "eeth"),
            new Rule("\\bgoose", 4, "eese"),
            new Rule("(kn|w|\\bl)ife", 2, "ves"),
            new Rule("[ae]lf|wolf|leaf|loaf|thief", 1, "ves"),
            new Rule("sis", 2, "es"),
            new Rule("([^aeiou]|qu)y", 1, "ies"),
            new Rule("[sxz]|[cs]h|hero|echo|[mt]ato", 0, "es"));

    private EnglishPlurals() {}

    static String of(String word) {
        if (word.isEmpty()) {
            return word;
        }
        for (Rule rule : RULES) {
            if (rule.ending().matcher(word).find()) {
                return inflect(word, rule.dropped(), rule.suffix());
            }
        }
        return inflect(word, 0, "s");
    }

    private static String inflect(String word, int dropped, String suffix) {
        int last = word.charAt(word.length() - 1);
        boolean upper = Strings.downcase(last) != last;
        return word.substring(0, word.length() - dropped) + (upper ? Strings.upcase(suffix) : suffix);
    }
}
