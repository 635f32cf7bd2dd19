package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Flonums;
import lispm.data.Ratios;
import lispm.data.Variable;
import lispm.memory.Word;
import lispm.syntax.time.Zones;

/** Checks and converts Lisp's forms of a time (universal, decoded, and hours west of GMT) to and from the JDK's. */
final class LispTimes {
    static final Variable TIMEZONE = Variable.special("time:*timezone*", Word.fixnum(0));

    private static final int FIRST_YEAR = 1900;
    private static final int FIRST_ABSOLUTE_YEAR = 1000;
    private static final int LAST_YEAR = 999_999;
    private static final long SECONDS_BEFORE_1970 = 2_208_988_800L;
    private static final long MOST_SECONDS = 30_000_000_000_000L;
    private static final int SECONDS_PER_HOUR = 3600;
    private static final int MOST_HOURS = 17;

    private LispTimes() {}

    static long hoursWest(ZoneOffset offset) {
        return Ratios.of(Word.fixnum(-offset.getTotalSeconds()), Word.fixnum(SECONDS_PER_HOUR));
    }

    static ZoneOffset offset(long hoursWest) {
        boolean isZone = Arithmetic.isReal(hoursWest) && Math.abs(Flonums.toDouble(hoursWest)) <= MOST_HOURS;
        Check.that(isZone, hoursWest, "a time zone, in hours west of GMT");
        return ZoneOffset.ofTotalSeconds((int) Math.round(-Flonums.toDouble(hoursWest) * SECONDS_PER_HOUR));
    }

    /** The zone for an optional argument. */
    static ZoneId zone(long hoursWest) {
        return Zones.withStandardOffset(offset(hoursWest == NIL ? TIMEZONE.get() : hoursWest));
    }

    static ZonedDateTime now() {
        return ZonedDateTime.now(zone(NIL)).truncatedTo(ChronoUnit.SECONDS);
    }

    static long universal(Instant instant) {
        return Word.fixnum(instant.getEpochSecond() + SECONDS_BEFORE_1970);
    }

    static ZonedDateTime fromUniversal(long time, long hoursWest) {
        Check.that(Word.isFixnum(time) && Math.abs(Word.fixnumValue(time)) < MOST_SECONDS, time, "a universal time");
        return Instant.ofEpochSecond(Word.fixnumValue(time) - SECONDS_BEFORE_1970)
                .atZone(zone(hoursWest));
    }

    /** Takes a year that is absolute or counted from 1900. */
    static Year year(long year) {
        int value = Check.range(year, -FIRST_YEAR, LAST_YEAR);
        return Year.of(value < FIRST_ABSOLUTE_YEAR ? value + FIRST_YEAR : value);
    }

    static YearMonth month(long month, long year) {
        return year(year).atMonth(Check.range(month, 1, 12));
    }

    static LocalDate date(long date, long month, long year) {
        YearMonth whole = month(month, year);
        return whole.atDay(Check.range(date, 1, whole.lengthOfMonth()));
    }

    static LocalDateTime dateTime(long seconds, long minutes, long hours, long date, long month, long year) {
        return date(date, month, year)
                .atTime(Check.range(hours, 0, 23), Check.range(minutes, 0, 59), Check.range(seconds, 0, 59));
    }

    static DayOfWeek dayOfWeek(long day) {
        return DayOfWeek.of(Check.range(day, 0, 6) + 1);
    }

    /** The eight values of a decoded time. A year too late to count from 1900 without ambiguity is absolute. */
    static long[] decode(ZonedDateTime time) {
        int year = time.getYear() - FIRST_YEAR;
        return new long[] {
            Word.fixnum(time.getSecond()),
            Word.fixnum(time.getMinute()),
            Word.fixnum(time.getHour()),
            Word.fixnum(time.getDayOfMonth()),
            Word.fixnum(time.getMonthValue()),
            Word.fixnum(year < FIRST_ABSOLUTE_YEAR ? year : time.getYear()),
            Word.fixnum(time.getDayOfWeek().ordinal()),
            Word.bool(Zones.isDaylight(time))
        };
    }
}
