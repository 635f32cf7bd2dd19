package lispm.gc;

import java.util.Locale;
import java.util.OptionalLong;

/** Numbers of bytes as people type them, with an optional k, m or g. */
public final class Sizes {
    private Sizes() {}

    public static OptionalLong parse(String text) {
        String size = text.toLowerCase(Locale.ROOT);
        if (!size.matches("[0-9]{1,12}[kmg]?")) {
            return OptionalLong.empty();
        }
        int unit = "kmg".indexOf(size.charAt(size.length() - 1)) + 1;
        String digits = unit == 0 ? size : size.substring(0, size.length() - 1);
        return OptionalLong.of((long) Math.scalb(Double.parseDouble(digits), 10 * unit));
    }
}
