package lispm.cli;

import java.util.List;

/**
 * What a command accepts.
 *
 * @param synopsis the command and its operands, as in {@code lispm compile [OPTION]... FILE...}
 */
record Usage(String synopsis, String description, List<Flag> flags) {
    private static final int WIDTH = 80;
    private static final int MARGIN = 23;

    String help() {
        StringBuilder text = new StringBuilder("Usage: " + synopsis + "\n" + description + "\n\n");
        for (Flag flag : flags) {
            text.append(row(flag.synopsis(), flag.description()));
        }
        return text.toString();
    }

    /** A term, with its description filled into the column beside it. */
    static String row(String term, String description) {
        StringBuilder text = new StringBuilder();
        String line = ("  %-" + (MARGIN - 2) + "s").formatted(term);
        for (String word : description.split(" ", -1)) {
            if (line.length() + 1 + word.length() > WIDTH) {
                text.append(line).append('\n');
                line = " ".repeat(MARGIN);
            }
            line += " " + word;
        }
        return text.append(line).append('\n').toString();
    }
}
