package lispm.syntax.time;

import java.time.DateTimeException;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The part of a date that has not been understood yet. It is kept in lower case, with numbers in digits ("fifteenth"
 * becomes "15th") and spaces for punctuation. Phrases may come in any order, so each is cut out wherever it is found.
 */
final class DateText {
    private static final int MOST_SPELLED = 99;
    private static final int LAST_DATE = 31;

    private String text;

    DateText(String original) {
        text = original.toLowerCase(Locale.ROOT)
                .replaceAll("(?<![a-z])([ap])\\.m\\b", "$1m")
                .replaceAll("(?<=\\d-\\d\\d)t(?=\\d)|(?<=[a-z])\\.|[,;()\\s\\x88-\\x8d]", " ")
                .replaceAll("(?<=\\d)(?=[a-z])(?!(?:st|nd|rd|th)\\b)|(?<=[a-z])(?=\\d)", " ")
                .replaceAll(" +", " ");
        for (int number = MOST_SPELLED; number >= 0; number--) {
            // Apart from a date, "second" is a unit.
            String asDate = number % 10 == 2 ? "(?! (?:after|before|from|ago|hence|later|earlier)\\b)" : "";
            if (number <= LAST_DATE) {
                replaceWords(DateNames.ordinal(number), asDate, number + "th");
            }
            replaceWords(DateNames.cardinal(number), "", Integer.toString(number));
        }
    }

    private void replaceWords(String words, String condition, String replacement) {
        if (text.contains(words) || text.contains(words.replace('-', ' '))) {
            text = text.replaceAll("\\b" + words.replace("-", "[- ]") + "\\b" + condition, replacement);
        }
    }

    /** A pattern that matches only whole words and numbers. */
    static Pattern phrase(String regex) {
        return Pattern.compile("(?<![\\w:./])(?:" + regex + ")(?![\\w:/])");
    }

    boolean isBlank() {
        return text.isBlank();
    }

    /** Cuts out the first match, if there is one. */
    @Nullable
    MatchResult take(Pattern phrase) {
        Matcher matcher = phrase.matcher(text);
        if (!matcher.find()) {
            return null;
        }
        text = (text.substring(0, matcher.start()) + " " + text.substring(matcher.end())).replaceAll(" +", " ");
        return matcher.toMatchResult();
    }

    /** Refuses anything left but connecting words. */
    void finish() {
        String rest = text.replaceAll("\\b(?:at|on|the|of|and|in)\\b|(?<![\\w])[-.](?![\\w])", " ")
                .strip();
        if (!rest.isEmpty()) {
            throw new DateTimeException("\"" + rest + "\" is not understood as part of a date or time");
        }
    }
}
