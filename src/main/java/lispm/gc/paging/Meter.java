package lispm.gc.paging;

import java.util.Locale;

/** What the pager counts. All but the last are meters of the manual's section 14.15. */
public enum Meter {
    DISK_PAGE_READS,
    DISK_PAGE_WRITES,
    FRESH_PAGES,
    DISK_PAGE_READ_OPERATIONS,
    DISK_PAGE_WRITE_OPERATIONS,
    DISK_PREPAGES_USED,
    DISK_PREPAGES_NOT_USED,
    DISK_PAGE_WRITE_WAITS,
    /** In microseconds. */
    DISK_WAIT_TIME,
    AGED_PAGES,
    AGE_FLUSHED_PAGES,
    FINDCORE_STEPS,
    FINDCORE_EMERGENCIES,
    /** References to inactive pages. */
    MINOR_FAULTS;

    public String lispName() {
        return (this == DISK_WAIT_TIME ? "%" : "%COUNT-") + name().replace('_', '-');
    }

    /** Its name in the statistics. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
