package lispm.syntax;

import java.util.LinkedHashMap;
import java.util.Map;
import lispm.data.Strings;

/**
 * The attributes that a file gives between two {@code -*-} marks (section 21.9.2), in their order, under upper-case keys.
 *
 * @param isPresent whether the file has such a line, even an empty one
 */
record AttributeLine(boolean isPresent, Map<String, String> attributes) {
    private static final String MARK = "-*-";

    /** A list that is not closed within so many characters ends with its line. */
    private static final int LONGEST_LIST = 1000;

    /** Looks in the first line of host text that is not blank, and in the lines of comment that follow it. */
    static AttributeLine find(String text) {
        int open = text.indexOf(MARK);
        if (open < 0 || !holdsOnlyComments(text.substring(0, open))) {
            return new AttributeLine(false, Map.of());
        }
        int start = open + MARK.length();
        int close = text.indexOf(MARK, start);
        String list = close >= 0 && close - start < LONGEST_LIST
                ? text.substring(start, close)
                : text.substring(start).lines().findFirst().orElse("");
        Map<String, String> attributes = new LinkedHashMap<>();
        for (String attribute : list.split(";", -1)) {
            add(attribute.strip(), attributes);
        }
        return new AttributeLine(true, attributes);
    }

    private static boolean holdsOnlyComments(String before) {
        String[] lines = before.stripLeading().split("\r\n|[\r\n]", -1);
        for (String line : lines) {
            String text = line.strip();
            boolean isComment = text.isEmpty() || text.startsWith(";") || text.startsWith("#");
            if (text.startsWith("(") && !text.contains(";") && text.contains("\"")) {
                return false;
            }
            if (!isComment && lines.length > 1) {
                return false;
            }
        }
        return true;
    }

    /** With no colon, an attribute is a name and a value, or else the mode. */
    private static void add(String attribute, Map<String, String> attributes) {
        int end = attribute.indexOf(':') >= 0 ? attribute.indexOf(':') : attribute.indexOf(' ');
        if (end > 0) {
            attributes.put(
                    Strings.upcase(attribute.substring(0, end).strip()),
                    attribute.substring(end + 1).strip());
        } else if (!attribute.isEmpty()) {
            attributes.putIfAbsent("MODE", attribute);
        }
    }
}
