package lispm.syntax.format;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Integers in English and in Roman numerals. One that is out of their range is written in digits. */
final class NumberWords {
    private static final List<String> UNITS = words("""
            zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
            seventeen eighteen nineteen""");
    private static final List<String> TENS = words("zero ten twenty thirty forty fifty sixty seventy eighty ninety");
    private static final List<String> POWERS_OF_A_THOUSAND = words("""
            one thousand million billion trillion quadrillion quintillion sextillion septillion octillion nonillion
            decillion undecillion duodecillion tredecillion quattuordecillion quindecillion sexdecillion
            septendecillion octodecillion novemdecillion vigintillion""");

    private static final BigInteger THOUSAND = BigInteger.valueOf(1000);
    private static final BigInteger NAMELESS = THOUSAND.pow(POWERS_OF_A_THOUSAND.size());

    private static final String ROMAN_LETTERS = "IVXLCDM";
    private static final int LARGEST_ROMAN = 3999;
    private static final int LARGEST_OLD_ROMAN = 4999;

    private NumberWords() {}

    private static List<String> words(String text) {
        return List.of(text.split("\\s+"));
    }

    static String cardinal(BigInteger number) {
        if (number.abs().compareTo(NAMELESS) >= 0) {
            return number.toString();
        }
        if (number.signum() <= 0) {
            return number.signum() == 0 ? UNITS.getFirst() : "minus " + cardinal(number.negate());
        }
        Deque<String> groups = new ArrayDeque<>();
        BigInteger rest = number;
        for (int power = 0; rest.signum() > 0; power++, rest = rest.divide(THOUSAND)) {
            int group = rest.mod(THOUSAND).intValue();
            if (group > 0) {
                groups.push(belowAThousand(group) + (power == 0 ? "" : " " + POWERS_OF_A_THOUSAND.get(power)));
            }
        }
        return String.join(" ", groups);
    }

    private static String belowAThousand(int number) {
        if (number >= 100) {
            return UNITS.get(number / 100) + " hundred" + (number % 100 == 0 ? "" : " " + belowAThousand(number % 100));
        }
        return number < UNITS.size()
                ? UNITS.get(number)
                : TENS.get(number / 10) + (number % 10 == 0 ? "" : "-" + UNITS.get(number % 10));
    }

    static String ordinal(BigInteger number) {
        String cardinal = cardinal(number);
        int lastWord = Math.max(cardinal.lastIndexOf(' '), cardinal.lastIndexOf('-')) + 1;
        String word = cardinal.substring(lastWord);
        return cardinal.substring(0, lastWord)
                + switch (word) {
                    case "one" -> "first";
                    case "two" -> "second";
                    case "three" -> "third";
                    case "five" -> "fifth";
                    case "eight" -> "eighth";
                    case "nine" -> "ninth";
                    case "twelve" -> "twelfth";
                    default -> word.endsWith("y") ? word.substring(0, word.length() - 1) + "ieth" : word + "th";
                };
    }

    /** The old style never subtracts, so its four is IIII. */
    static String roman(BigInteger number, boolean old) {
        if (number.signum() <= 0 || number.compareTo(BigInteger.valueOf(old ? LARGEST_OLD_ROMAN : LARGEST_ROMAN)) > 0) {
            return number.toString();
        }
        StringBuilder numeral = new StringBuilder();
        for (int rest = number.intValue(), unit = 0; rest > 0; rest /= 10, unit += 2) {
            int digit = rest % 10;
            String one = ROMAN_LETTERS.substring(unit, unit + 1);
            if (!old && digit % 5 == 4) {
                numeral.insert(0, one + ROMAN_LETTERS.charAt(unit + 1 + digit / 5));
            } else {
                numeral.insert(
                        0, (digit >= 5 ? ROMAN_LETTERS.substring(unit + 1, unit + 2) : "") + one.repeat(digit % 5));
            }
        }
        return numeral.toString();
    }
}
