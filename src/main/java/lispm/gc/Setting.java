package lispm.gc;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What may follow a collector's name, as in {@code --gc appel:ratio=7}. */
public enum Setting {
    /** Words scavenged for each word allocated. */
    K("a number from 0.01 to 1000", 0.01, 1000),
    /** The heap's size over that of the live data. Zero stands for {@code off}: the heap has its full size at once. */
    RATIO("a number from 2.1 to 1000, or off", 2.1, 1000),
    /** The fewest collections that an object survives before it is stable. */
    AGE("a whole number from 1 to 100", 1, 100),
    NURSERY("a size from 64k to 8g", 1L << 16, 1L << 33),
    LEVELS("from one to eight sizes from 64k to 1g, such as 8m+4m+2m", 1L << 16, 1L << 30),
    /** Objects of this size are born old. */
    LARGE("a size from 256k to 60g", 1L << 18, GcOptions.LARGEST_HEAP),
    /** Room in the lists of back pointers. */
    ENTRIES("a whole number from 0 to 100000000", 0, 1e8),
    /** How the owner of a word updates it in place: zero without a lock, and one with. */
    UPDATE("owner or locked", 0, 1);

    private static final int MOST_LEVELS = 8;

    private final String description;
    private final double least;
    private final double most;

    Setting(String description, double least, double most) {
        this.description = description;
        this.least = least;
        this.most = most;
    }

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    List<Double> parse(String text) {
        if (this == RATIO && text.equalsIgnoreCase("off")) {
            return List.of(0.0);
        }
        List<Double> values = new ArrayList<>();
        for (String part : text.split("\\+", -1)) {
            double value = value(part);
            if (value < least || value > most || values.size() == (this == LEVELS ? MOST_LEVELS : 1)) {
                throw new IllegalArgumentException(this + " takes " + description + "; not " + text);
            }
            values.add(value);
        }
        return values;
    }

    /** Negative if the text is not of the right form. */
    private double value(String text) {
        return switch (this) {
            case K, RATIO -> text.matches("[0-9]{1,9}(\\.[0-9]{1,9})?") ? Double.parseDouble(text) : -1;
            case AGE, ENTRIES -> text.matches("[0-9]{1,9}") ? Double.parseDouble(text) : -1;
            case UPDATE -> List.of("owner", "locked").indexOf(text.toLowerCase(Locale.ROOT));
            case NURSERY, LEVELS, LARGE -> (double) Sizes.parse(text).orElse(-1);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
