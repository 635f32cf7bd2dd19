package lispm.syntax.time;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;

/**
 * Lisp knows a time zone only by its standard offset, which says nothing of daylight savings. The host's offset stands
 * for the host's zone, a North American one for that region's, and any other for a clock that never changes.
 */
public final class Zones {
    private static final int HOUR = (int) Duration.ofHours(1).toSeconds();

    /** A North American zone. Its abbreviations are the prefix and ST or DT. */
    private record Region(int hoursWest, String prefix, String id) {
        ZoneOffset offset(boolean daylight) {
            return ZoneOffset.ofHours((daylight ? 1 : 0) - hoursWest);
        }

        String name(boolean daylight) {
            return prefix + (daylight ? "DT" : "ST");
        }
    }

    private static final List<Region> REGIONS = List.of(
            new Region(4, "A", "America/Halifax"),
            new Region(5, "E", "America/New_York"),
            new Region(6, "C", "America/Chicago"),
            new Region(7, "M", "America/Denver"),
            new Region(8, "P", "America/Los_Angeles"),
            new Region(9, "Y", "America/Yakutat"),
            new Region(10, "H", "Pacific/Honolulu"));

    private Zones() {}

    public static ZoneOffset hostOffset() {
        return ZoneId.systemDefault().getRules().getStandardOffset(Instant.now());
    }

    /** Changes when the host's zone does. It is far quicker to get than the zone, which needs the zone database. */
    public static int hostFingerprint() {
        File rules = new File("/etc/localtime");
        return List.of(String.valueOf(System.getenv("TZ")), rules.length(), rules.lastModified())
                .hashCode();
    }

    public static ZoneId withStandardOffset(ZoneOffset offset) {
        if (offset.equals(hostOffset())) {
            return ZoneId.systemDefault();
        }
        for (Region region : REGIONS) {
            if (region.offset(false).equals(offset)) {
                return ZoneId.of(region.id());
            }
        }
        return offset;
    }

    public static boolean isDaylight(ZonedDateTime time) {
        return time.getZone().getRules().isDaylightSavings(time.toInstant());
    }

    /** The abbreviation of a clock that is at this offset now, or the offset itself if there is none. */
    public static String name(ZoneOffset clock, boolean daylight) {
        if (clock.equals(ZoneOffset.UTC) && !daylight) {
            return "GMT";
        }
        for (Region region : REGIONS) {
            if (region.offset(daylight).equals(clock)) {
                return region.name(daylight);
            }
        }
        if (clock.getTotalSeconds() == hostOffset().getTotalSeconds() + (daylight ? HOUR : 0)) {
            return TimeZone.getDefault().getDisplayName(daylight, TimeZone.SHORT, Locale.US);
        }
        return clock.equals(ZoneOffset.UTC) ? "GMT" : "GMT" + clock.getId();
    }

    /** The offsets by lower-case abbreviation. */
    static Map<String, ZoneOffset> abbreviations() {
        Map<String, ZoneOffset> offsets = new HashMap<>();
        for (String name : List.of("gmt", "ut", "utc", "z")) {
            offsets.put(name, ZoneOffset.UTC);
        }
        for (Region region : REGIONS) {
            offsets.put(region.name(false).toLowerCase(Locale.ROOT), region.offset(false));
            offsets.put(region.name(true).toLowerCase(Locale.ROOT), region.offset(true));
        }
        return offsets;
    }
}
