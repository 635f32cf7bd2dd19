package lispm.syntax.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The printed forms of section 30.2. Only years of the twentieth century are cut to two digits. */
public final class DatePrinter {
    private DatePrinter() {}

    private static String format(LocalDateTime time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    }

    private static String datePattern(LocalDateTime time) {
        return time.getYear() / 100 == 19 ? "M/d/uu" : "M/d/u";
    }

    private static String name(DayOfWeek day) {
        return DateNames.Style.LONG.days().get(day.ordinal());
    }

    private static String monthName(LocalDate date) {
        return DateNames.Style.LONG.months().get(date.getMonthValue() - 1);
    }

    /** As in "11/25/80 14:50:02". */
    public static String numeric(LocalDateTime time) {
        return format(time, datePattern(time) + " HH:mm:ss");
    }

    /** As in "Tuesday the twenty-fifth of November, 1980; 3:50:41 pm". */
    public static String spelled(LocalDateTime time, DayOfWeek day) {
        return name(day) + " the " + DateNames.ordinal(time.getDayOfMonth()) + " of " + monthName(time.toLocalDate())
                + format(time, ", u; h:mm:ss ") + (time.getHour() < 12 ? "am" : "pm");
    }

    /** Leaves out the seconds, and the year and date if the reference has the same. */
    public static String brief(LocalDateTime time, LocalDateTime reference) {
        if (time.getYear() != reference.getYear()) {
            return format(time, datePattern(time) + " HH:mm");
        }
        return format(time, time.getDayOfYear() == reference.getDayOfYear() ? "HH:mm" : "M/d HH:mm");
    }

    /** A message if the date does not fall on that day of the week. */
    public static @Nullable String mismatch(LocalDate date, DayOfWeek day) {
        return date.getDayOfWeek() == day
                ? null
                : monthName(date) + " " + date.getDayOfMonth() + ", " + date.getYear() + " is a "
                        + name(date.getDayOfWeek()) + ", not a " + name(day);
    }
}
