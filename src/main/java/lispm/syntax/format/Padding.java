package lispm.syntax.format;

import java.util.List;

/**
 * How text is widened to fill a field.
 *
 * @param width the least width of the field
 * @param step the unit by which the field grows when the text does not fit
 * @param least the fewest pad characters in each gap
 */
public record Padding(int width, int step, int least, char character) {
    /** How many pad characters go with some text and a number of gaps: the field is its width plus whole steps. */
    private long total(long length, int gaps) {
        long excess = length + (long) least * gaps - width;
        long unit = Math.max(1, step);
        return width + Math.ceilDiv(Math.max(0, excess), unit) * unit - length;
    }

    private String fill(long count) {
        return String.valueOf(character).repeat(Math.clamp(count, 0, Integer.MAX_VALUE));
    }

    /** Adds the least padding and then whole steps until the field is wide enough, as ~A does. */
    String extend(String text, boolean onLeft) {
        long unit = Math.max(1, step);
        long lacking = Math.max(0, (long) width - text.length() - least);
        long count = least + (unit == 1 ? lacking : Math.ceilDiv(lacking, unit) * unit);
        return count == 0 ? text : onLeft ? fill(count).concat(text) : text.concat(fill(count));
    }

    /** Spreads padding evenly between segments, the earlier gaps taking what is over. One alone is set to the right. */
    public String justify(List<String> segments) {
        if (segments.size() < 2) {
            return justify(List.of("", String.join("", segments)));
        }
        int gaps = segments.size() - 1;
        long total = total(segments.stream().mapToLong(String::length).sum(), gaps);
        StringBuilder text = new StringBuilder(segments.getFirst());
        for (int gap = 0; gap < gaps; gap++) {
            text.append(fill(total / gaps + (gap < total % gaps ? 1 : 0))).append(segments.get(gap + 1));
        }
        return text.toString();
    }
}
