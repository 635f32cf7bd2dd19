package lispm.syntax.time;

import static lispm.syntax.time.DateText.phrase;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates and times of section 30.3. Phrases are taken from the most distinctive to the least, so that a bare
 * number is read last; then a base time fills in what the text left out. Bad text throws {@link DateTimeException}.
 */
public final class DateParser {
    /** The options of {@code time:parse}. */
    public record Rules(boolean future, boolean needsText, boolean needsYear, boolean needsSecond, boolean checksDay) {}

    /** A time in the base time's zone, and whether the text gave it relative to another. */
    public record Result(ZonedDateTime time, boolean relative) {}

    private record Offset(long amount, ChronoUnit unit) {}

    /** A year of two digits is in the twentieth century, unless the next has it at most this long after the base. */
    private static final int YEARS_AHEAD = 20;

    private static final Map<String, Integer> MONTHS = numbered(DateNames.Style::months);
    private static final Map<String, Integer> DAYS = numbered(DateNames.Style::days);
    private static final Map<String, ZoneOffset> ZONES = Zones.abbreviations();

    private static final String AMOUNT = "(\\d{1,9}|an?|the) (second|minute|hour|day|week|month|year)s?";
    private static final String HALF = "(?: (?<half>[ap]m))?";
    private static final String MONTH = "(?<month>" + String.join("|", MONTHS.keySet()) + ")";
    private static final String DATE = "(?<date>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String YEAR = "(?:[-/ ]'?(?<year>(?:19|2\\d)?\\d\\d)(?! (?:noon|midnight)))?";

    private static final Pattern ONE_AMOUNT = Pattern.compile(AMOUNT);
    private static final Pattern OFFSET = phrase("(?:" + AMOUNT + " (?:and )?){0,6}" + AMOUNT
            + "(?: (?:after|from|hence|later|(?<back>before|ago|earlier)))?");
    private static final Pattern ZONE = phrase(String.join("|", ZONES.keySet()));
    private static final Pattern WEEKDAY = phrase(String.join("|", DAYS.keySet()));
    private static final Pattern NOW = phrase("now");
    private static final Pattern NEARBY_DAY = phrase("yesterday|today|tomorrow");
    private static final Pattern TWELVE = phrase("(?:12(?::00){0,2} )?(?:(?<noon>noon|n)|midnight|m)");
    private static final Pattern CLOCK = phrase(
            "(?<hour>\\d\\d?)[:.](?<minute>\\d\\d?)(?:[:.](?<second>\\d\\d?))?" + HALF + "(?! (?:noon|midnight))");
    private static final Pattern WHOLE_HOUR = phrase("(?<hour>\\d\\d?)(?: o'clock|(?= [ap]m))" + HALF);
    private static final Pattern RUN_TOGETHER =
            phrase("(?<hour>\\d\\d?)(?<minute>\\d\\d)(?::?(?<second>\\d\\d))??\\.?" + HALF);
    private static final List<Pattern> DATES = List.of(
            phrase(DATE + "(?: of)?[-/ ]" + MONTH + YEAR),
            phrase(MONTH + "(?: the)?[-/ ]" + DATE + YEAR),
            phrase("(?<year>\\d{4})[-/](?<month>\\d\\d?)[-/](?<date>\\d\\d?)"),
            phrase("(?<!\\d-)(?<date>1[3-9]|[23]\\d)[-/](?<month>\\d\\d?)(?:[-/](?<year>\\d\\d|\\d{4}))?"),
            phrase("(?<month>\\d\\d?)[-/](?<date>\\d\\d?)(?:[-/](?<year>\\d\\d|\\d{4}))?"),
            phrase(MONTH + YEAR),
            phrase("(?<date>\\d\\d?)(?:st|nd|rd|th)"));

    private final DateText text;
    private final Rules rules;

    private DateParser(String text, Rules rules) {
        this.text = new DateText(text);
        this.rules = rules;
    }

    public static Result parse(String text, ZonedDateTime base, Rules rules) {
        return new DateParser(text, rules).parse(base);
    }

    /** Lower-case names in every style but Roman numerals, numbered from one. */
    private static Map<String, Integer> numbered(Function<DateNames.Style, List<String>> names) {
        Map<String, Integer> numbers = new HashMap<>();
        for (DateNames.Style style : EnumSet.complementOf(EnumSet.of(DateNames.Style.ROMAN))) {
            List<String> list = names.apply(style);
            for (int i = 0; i < list.size(); i++) {
                numbers.put(list.get(i).toLowerCase(Locale.ROOT), i + 1);
            }
        }
        return numbers;
    }

    private static @Nullable String field(@Nullable MatchResult match, String name) {
        return match != null && match.namedGroups().containsKey(name) ? match.group(name) : null;
    }

    private static int number(MatchResult match, String name, int otherwise) {
        String text = field(match, name);
        if (text == null) {
            return otherwise;
        }
        Integer month = MONTHS.get(text);
        return month != null ? month : Integer.parseInt(text);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new DateTimeException(message);
        }
    }

    private @Nullable MatchResult takeAny(List<Pattern> phrases) {
        for (Pattern phrase : phrases) {
            MatchResult match = text.take(phrase);
            if (match != null) {
                return match;
            }
        }
        return null;
    }

    private Result parse(ZonedDateTime localBase) {
        require(!(rules.needsText() && text.isBlank()), "No date or time was given");
        List<Offset> offsets = takeOffsets();
        MatchResult zone = text.take(ZONE);
        MatchResult weekday = text.take(WEEKDAY);
        MatchResult clock = takeAny(List.of(CLOCK, WHOLE_HOUR));
        MatchResult nearby = text.take(NEARBY_DAY);
        MatchResult date = nearby == null ? takeAny(DATES) : null;
        if (clock == null) {
            clock = takeAny(List.of(TWELVE, RUN_TOGETHER));
        }
        boolean hasDay = date != null || nearby != null || weekday != null;
        boolean isNow = !hasDay && clock == null;
        boolean relative = (isNow && text.take(NOW) != null) || nearby != null || !offsets.isEmpty();
        text.finish();
        require(!rules.needsYear() || isNow || nearby != null || field(date, "year") != null, "No year was given");
        require(!rules.needsSecond() || isNow || field(clock, "second") != null, "No second was given");

        ZonedDateTime base = zone == null
                ? localBase
                : localBase.withZoneSameInstant(Objects.requireNonNull(ZONES.get(zone.group())));
        ZonedDateTime time = base;
        if (!isNow) {
            LocalTime timeOfDay = clock == null ? LocalTime.MIDNIGHT : timeOfDay(clock);
            LocalDate day = day(date, nearby, weekday, base.toLocalDate());
            boolean hasPassed = day.atTime(timeOfDay).isBefore(base.toLocalDateTime());
            if (rules.future() && hasPassed && date == null && nearby == null) {
                day = day.plusDays(hasDay ? DayOfWeek.values().length : 1);
            }
            time = ZonedDateTime.of(day, timeOfDay, base.getZone());
        }
        for (Offset offset : offsets.reversed()) {
            time = time.plus(offset.amount(), offset.unit());
        }
        return new Result(time.withZoneSameInstant(localBase.getZone()), relative);
    }

    private List<Offset> takeOffsets() {
        List<Offset> offsets = new ArrayList<>();
        for (MatchResult match = text.take(OFFSET); match != null; match = text.take(OFFSET)) {
            int sign = field(match, "back") == null ? 1 : -1;
            Matcher amounts = ONE_AMOUNT.matcher(match.group());
            while (amounts.find()) {
                long count = Character.isDigit(amounts.group(1).charAt(0)) ? Long.parseLong(amounts.group(1)) : 1;
                offsets.add(new Offset(
                        sign * count, ChronoUnit.valueOf(amounts.group(2).toUpperCase(Locale.ROOT) + "S")));
            }
        }
        return offsets;
    }

    private static LocalTime timeOfDay(MatchResult clock) {
        if (field(clock, "hour") == null) {
            return field(clock, "noon") == null ? LocalTime.MIDNIGHT : LocalTime.NOON;
        }
        int hour = number(clock, "hour", 0);
        String half = field(clock, "half");
        if (half != null) {
            require(hour <= 12, "The hour " + hour + " does not go with " + half);
            hour = hour % 12 + (half.equals("pm") ? 12 : 0);
        }
        // As in a decimal, 11.3 is 11.30.
        int scale = clock.group().matches("\\d+\\.\\d(?: .*)?") ? 10 : 1;
        int minute = scale * number(clock, "minute", 0);
        int second = number(clock, "second", 0);
        require(hour < 24 && minute < 60 && second < 60, "There is no such time of day as " + clock.group());
        return LocalTime.of(hour, minute, second);
    }

    private LocalDate day(
            @Nullable MatchResult date, @Nullable MatchResult nearby, @Nullable MatchResult weekday, LocalDate today) {
        LocalDate day = date == null ? today : calendarDay(date, today);
        if (nearby != null) {
            day = today.plusDays(List.of("yesterday", "today", "tomorrow").indexOf(nearby.group()) - 1L);
        }
        if (weekday == null) {
            return day;
        }
        DayOfWeek named = DayOfWeek.of(Objects.requireNonNull(DAYS.get(weekday.group())));
        if (date == null && nearby == null) {
            return today.with(
                    rules.future() ? TemporalAdjusters.nextOrSame(named) : TemporalAdjusters.previousOrSame(named));
        }
        String mismatch = DatePrinter.mismatch(day, named);
        if (mismatch != null && rules.checksDay()) {
            throw new DateTimeException(mismatch);
        }
        return day;
    }

    private LocalDate calendarDay(MatchResult match, LocalDate today) {
        int date = number(match, "date", 1);
        boolean rollsMonth = rules.future() && field(match, "month") == null && date < today.getDayOfMonth();
        LocalDate near = rollsMonth ? today.plusMonths(1) : today;
        int month = number(match, "month", near.getMonthValue());
        int year = number(match, "year", near.getYear());
        if (year < 100) {
            year += year + 2000 <= today.getYear() + YEARS_AHEAD ? 2000 : 1900;
        }
        try {
            boolean rollsYear = rules.future()
                    && field(match, "year") == null
                    && !rollsMonth
                    && MonthDay.of(month, date).isBefore(MonthDay.from(today));
            return LocalDate.of(rollsYear ? year + 1 : year, month, date);
        } catch (DateTimeException impossible) {
            throw new DateTimeException("There is no such date as " + match.group(), impossible);
        }
    }
}
