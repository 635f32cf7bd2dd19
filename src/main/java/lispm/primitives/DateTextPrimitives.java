package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.time.DateTimeException;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import lispm.data.Check;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.time.DateNames;
import lispm.syntax.time.DateParser;
import lispm.syntax.time.DatePrinter;
import lispm.syntax.time.Zones;

/** Dates and times as text (sections 30.2, 30.3 and 30.5). The library adds streams and default arguments. */
public final class DateTextPrimitives {

    private DateTextPrimitives() {}

    @Defun(value = "si:time-text seconds minutes hours date month year", doc = "A decoded time in figures.")
    public static long timeText(long seconds, long minutes, long hours, long date, long month, long year) {
        return Strings.make(DatePrinter.numeric(LispTimes.dateTime(seconds, minutes, hours, date, month, year)));
    }

    @Defun(
            value = "si:date-text seconds minutes hours date month year day-of-the-week",
            doc = "A decoded time in words.")
    public static long dateText(
            long seconds, long minutes, long hours, long date, long month, long year, long dayOfTheWeek) {
        return Strings.make(DatePrinter.spelled(
                LispTimes.dateTime(seconds, minutes, hours, date, month, year), LispTimes.dayOfWeek(dayOfTheWeek)));
    }

    @Defun(value = "si:brief-time-text time reference", doc = "The parts of a universal time that differ from another.")
    public static long briefText(long time, long reference) {
        return Strings.make(DatePrinter.brief(
                LispTimes.fromUniversal(time, NIL).toLocalDateTime(),
                LispTimes.fromUniversal(reference, NIL).toLocalDateTime()));
    }

    @Defun(
            value = "si:parse-time string start end future base &rest strictness",
            doc = "A universal time and whether it was relative, or a message. The last four flags are TIME:PARSE's.",
            values = true)
    public static long parse(long string, long start, long end, long future, long base, Arguments strictness) {
        String whole = Strings.designated(string);
        int to = end == NIL ? whole.length() : Check.range(end, 0, whole.length());
        String text = whole.substring(Check.range(start, 0, to), to);
        DateParser.Rules rules = new DateParser.Rules(
                future != NIL,
                strictness.get(0) != NIL,
                strictness.get(1) != NIL,
                strictness.get(2) != NIL,
                strictness.get(3) != NIL);
        try {
            DateParser.Result result =
                    DateParser.parse(text, base == NIL ? LispTimes.now() : LispTimes.fromUniversal(base, NIL), rules);
            return Values.of(LispTimes.universal(result.time().toInstant()), Word.bool(result.relative()));
        } catch (DateTimeException refused) {
            return Strings.make(String.valueOf(refused.getMessage()));
        }
    }

    @Defun(
            value = "time:day-of-the-week-string day-of-the-week &optional mode",
            doc = "The name of a day: :long, :short, :medium, :french or :german.")
    public static long dayName(long dayOfTheWeek, long mode) {
        return Strings.make(names(mode, DateNames.Style::days)
                .get(LispTimes.dayOfWeek(dayOfTheWeek).ordinal()));
    }

    @Defun(
            value = "time:month-string month &optional mode",
            doc = "The name of a month: :long, :short, :medium, :french, :german or :roman.")
    public static long monthName(long month, long mode) {
        List<String> names = names(mode, DateNames.Style::months);
        return Strings.make(names.get(Check.range(month, 1, names.size()) - 1));
    }

    private static List<String> names(long mode, Function<DateNames.Style, List<String>> namesOf) {
        String wanted = mode == NIL ? DateNames.Style.LONG.name() : Symbols.option(mode);
        StringJoiner known = new StringJoiner(", :", "one of the modes :", "");
        for (DateNames.Style style : DateNames.Style.values()) {
            List<String> names = namesOf.apply(style);
            if (!names.isEmpty()) {
                if (style.name().equals(wanted)) {
                    return names;
                }
                known.add(style.name());
            }
        }
        throw LispError.wrongType(mode, known.toString());
    }

    @Defun(
            value = "si:clock-name hours-west daylight",
            doc = "The abbreviation for a clock that is some hours behind GMT.")
    public static long clockName(long hoursWest, long daylight) {
        return Strings.make(Zones.name(LispTimes.offset(hoursWest), daylight != NIL));
    }
}
