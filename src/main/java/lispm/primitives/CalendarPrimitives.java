package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.time.Instant;
import java.time.ZoneId;
import lispm.data.Integers;
import lispm.data.Strings;
import lispm.machine.Defun;
import lispm.machine.Values;
import lispm.memory.Word;
import lispm.syntax.time.DatePrinter;
import lispm.syntax.time.Zones;

/** The time of day, conversions and the calendar (sections 30.1, 30.4 and 30.5). */
public final class CalendarPrimitives {

    private CalendarPrimitives() {}

    @Defun(value = "time:get-time", doc = "The present time, as the values of DECODE-UNIVERSAL-TIME.", values = true)
    public static long now() {
        return Values.of(LispTimes.decode(LispTimes.now()));
    }

    @Defun(value = "time:get-universal-time", doc = "The number of seconds since the start of 1900, GMT.")
    public static long universalNow() {
        return LispTimes.universal(Instant.now());
    }

    @Defun(
            value = "time:decode-universal-time universal-time &optional timezone",
            doc =
                    "Seconds, minutes, hours, date, month, year, day of the week, and whether it is daylight savings time.",
            values = true)
    public static long decode(long universalTime, long timezone) {
        return Values.of(LispTimes.decode(LispTimes.fromUniversal(universalTime, timezone)));
    }

    @Defun(
            value = "time:encode-universal-time seconds minutes hours date month year &optional timezone",
            doc = "The universal time for a local time, or for a standard time in the given zone.")
    public static long encode(long seconds, long minutes, long hours, long date, long month, long year, long timezone) {
        ZoneId zone = timezone == NIL ? LispTimes.zone(NIL) : LispTimes.offset(timezone);
        return LispTimes.universal(LispTimes.dateTime(seconds, minutes, hours, date, month, year)
                .atZone(zone)
                .toInstant());
    }

    @Defun(value = "time:initialize-timebase", doc = "Sets TIME:*TIMEZONE* from the host, whose clock gives the time.")
    public static void initializeTimebase() {
        LispTimes.TIMEZONE.set(LispTimes.hoursWest(Zones.hostOffset()));
    }

    @Defun(value = "si:host-zone-fingerprint", doc = "A fixnum that changes when the host's time zone does.")
    public static long hostZoneFingerprint() {
        return Word.fixnum(Zones.hostFingerprint());
    }

    @Defun(
            value = "time:daylight-savings-time-p hours date month year",
            doc = "True if daylight savings time applies at a local hour.")
    public static boolean isDaylight(long hours, long date, long month, long year) {
        return Zones.isDaylight(LispTimes.dateTime(Integers.ZERO, Integers.ZERO, hours, date, month, year)
                .atZone(LispTimes.zone(NIL)));
    }

    @Defun(value = "time:daylight-savings-p", doc = "True if daylight savings time applies now.")
    public static boolean isDaylightNow() {
        return Zones.isDaylight(LispTimes.now());
    }

    @Defun(value = "time:month-length month year", doc = "The number of days in a month.")
    public static long monthLength(long month, long year) {
        return Word.fixnum(LispTimes.month(month, year).lengthOfMonth());
    }

    @Defun(value = "time:leap-year-p year", doc = "True of a leap year.")
    public static boolean isLeapYear(long year) {
        return LispTimes.year(year).isLeap();
    }

    @Defun(
            value = "time:verify-date date month year day-of-the-week",
            doc = "Nil if a date falls on that day of the week; otherwise a message.")
    public static long verifyDate(long date, long month, long year, long dayOfTheWeek) {
        String mismatch = DatePrinter.mismatch(LispTimes.date(date, month, year), LispTimes.dayOfWeek(dayOfTheWeek));
        return mismatch == null ? NIL : Strings.make(mismatch);
    }
}
