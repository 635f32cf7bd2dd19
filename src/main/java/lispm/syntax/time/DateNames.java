package lispm.syntax.time;

import java.util.List;

/** The words for days, months and small numbers. The machine's character set has no accented letters. */
public final class DateNames {
    /** A way to write a day or a month. */
    public enum Style {
        LONG(
                "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
                "January February March April May June July August September October November December"),
        SHORT("Mon Tue Wed Thu Fri Sat Sun", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"),
        MEDIUM("Mon Tues Wed Thurs Fri Sat Sun", "Jan Feb Mar Apr May Jun Jul Aug Sept Oct Novem Decem"),
        FRENCH(
                "Lundi Mardi Mercredi Jeudi Vendredi Samedi Dimanche",
                "Janvier Fevrier Mars Avril Mai Juin Juillet Aout Septembre Octobre Novembre Decembre"),
        GERMAN(
                "Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag",
                "Januar Februar Maerz April Mai Juni Juli August September Oktober November Dezember"),
        ROMAN("", "I II III IV V VI VII VIII IX X XI XII");

        private final String days;
        private final String months;

        Style(String days, String months) {
            this.days = days;
            this.months = months;
        }

        /** From Monday; empty if the style has no names for days. */
        public List<String> days() {
            return days.isEmpty() ? List.of() : words(days);
        }

        public List<String> months() {
            return words(months);
        }
    }

    private static final List<String> CARDINALS = words("zero one two three four five six seven eight nine ten eleven "
            + "twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen");
    private static final List<String> ORDINALS = words(
            "zeroth first second third fourth fifth sixth seventh eighth "
                    + "ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth");
    private static final List<String> TENS = words("twenty thirty forty fifty sixty seventy eighty ninety");

    private DateNames() {}

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }

    /** A number below a hundred, as in "twenty-five". */
    static String cardinal(int number) {
        return spell(number, CARDINALS, "y");
    }

    /** A number below a hundred, as in "twenty-fifth". */
    static String ordinal(int number) {
        return spell(number, ORDINALS, "ieth");
    }

    private static String spell(int number, List<String> small, String roundEnding) {
        if (number < small.size()) {
            return small.get(number);
        }
        String tens = TENS.get(number / 10 - 2);
        return number % 10 == 0 ? tens.replace("ty", "t" + roundEnding) : tens + "-" + small.get(number % 10);
    }
}
