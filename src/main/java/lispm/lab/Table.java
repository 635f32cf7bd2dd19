package lispm.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One program's runs, a row each, for the terminal and for the page. */
record Table(Report.Program program) {
    static final List<String> HEADINGS = List.of(
            "collector",
            "heap",
            "total ms",
            "collector ms",
            "mutator ms",
            "pauses",
            "median ms",
            "99% ms",
            "longest ms",
            "copied/allocated");

    /** A run that failed has only the cells that name it. The remark, if there is one, comes after the cells. */
    record Row(List<String> cells, String remark, boolean failed) {}

    static String megabytes(long bytes) {
        return Chart.number((double) bytes / HeapSize.MEGABYTE) + " MB";
    }

    /** Keeps users' text from steering a terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "\uFFFD");
    }

    String caption() {
        Long minimum = program.minimumHeapBytes();
        return minimum == null
                ? ""
                : "minimum heap " + megabytes(minimum) + " under "
                        + program.configurations().getFirst();
    }

    String heapLabel(long bytes) {
        Long minimum = program.minimumHeapBytes();
        return megabytes(bytes)
                + (minimum == null ? "" : String.format(Locale.ROOT, " (%.1fx)", (double) bytes / minimum));
    }

    List<Row> rows() {
        return program.runs().stream().map(this::row).toList();
    }

    private Row row(Run run) {
        List<String> cells = new ArrayList<>(List.of(run.configuration(), heapLabel(run.heapBytes())));
        Run.Measurements measured = run.measurements();
        if (measured == null) {
            return new Row(cells, "failed: " + run.failure(), true);
        }
        Run.PauseSummary pauses = measured.pauses();
        double copied = (double) measured.wordsCopied() / (double) Math.max(1, measured.wordsAllocated());
        String numbers = String.format(
                Locale.ROOT,
                "%.0f %.0f %.0f %d %.2f %.2f %.2f %.3f",
                measured.totalMs(),
                measured.gcMs(),
                measured.mutatorMs(),
                pauses.count(),
                pauses.medianMs(),
                pauses.p99Ms(),
                pauses.maxMs(),
                copied);
        cells.addAll(List.of(numbers.split(" ")));
        return new Row(cells, run.output().equals(program.usualOutput()) ? "" : "its output differs", false);
    }

    String toText() {
        List<Row> rows = new ArrayList<>(rows());
        rows.addFirst(new Row(HEADINGS, "", false));
        int[] widths = new int[HEADINGS.size()];
        for (Row row : rows) {
            for (int i = 0; i < row.cells().size(); i++) {
                widths[i] = Math.max(widths[i], row.cells().get(i).length());
            }
        }
        StringBuilder text =
                new StringBuilder(printable(program.file()) + (caption().isEmpty() ? "" : ": " + caption()) + "\n");
        for (Row row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.cells().size(); i++) {
                line.append(("%" + (i == 0 ? "-" : "") + widths[i] + "s  ")
                        .formatted(row.cells().get(i)));
            }
            text.append(printable(line + row.remark()).stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
