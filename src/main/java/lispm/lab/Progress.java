package lispm.lab;

/** A progress bar on standard error. On a terminal it redraws one line; elsewhere each state is a line of a log. */
final class Progress implements AutoCloseable {
    private static final int BAR_WIDTH = 20;
    private static final int LINE_WIDTH = 79;
    private static final String REWIND = "\r\033[K";

    private final boolean redraws = Boolean.getBoolean("lispm.terminal");
    private final int total;
    private int done;

    Progress(int total) {
        this.total = total;
    }

    void advance(int runs) {
        done += runs;
    }

    void show(String activity) {
        int filled = BAR_WIDTH * done / total;
        String line = "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + done + "/" + total + " "
                + Table.printable(activity);
        System.err.print(redraws ? REWIND + line.substring(0, Math.min(line.length(), LINE_WIDTH)) : line + "\n");
    }

    @Override
    public void close() {
        System.err.print(redraws ? REWIND : "");
    }
}
