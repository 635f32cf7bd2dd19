package lispm.lab;

import java.util.List;
import lispm.lab.Run.Measurements;

/** The report as one page of HTML, which needs no script and no other file. */
final class Page {
    private static final String TITLE = "Lispm collector lab";

    // The style is escaped like any text, so it must do without angle brackets and ampersands.
    private static final String STYLE = """
            body { font: 14px/1.4 system-ui, sans-serif; color: #222; background: #fff; max-width: 1280px; margin: 0 auto; padding: 0 16px 32px }
            h1 { font-size: 22px; margin: 16px 0 0 }
            h2 { font-size: 18px; margin: 16px 0 0; padding-top: 8px; border-top: 1px solid #ccc; overflow-wrap: anywhere }
            p { margin: 4px 0; color: #555 }
            summary { font-weight: 600; margin: 12px 0 4px; cursor: pointer }
            .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(340px, 1fr)); gap: 8px 16px }
            figure { margin: 0 }
            figcaption { font-weight: 600; font-size: 13px }
            svg text { font-size: 10.5px; fill: #444 }
            polyline { fill: none; stroke-width: 1.8; stroke-linejoin: round }
            polyline:hover { stroke-width: 4 }
            .grid { stroke: #e4e4e4 }
            .legend { position: sticky; top: 0; background: #fff; padding: 6px 0; color: #222 }
            .legend span { display: inline-block; margin-right: 14px }
            .scrolls { overflow-x: auto }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: 2px 10px; text-align: right; border-bottom: 1px solid #eee; white-space: nowrap }
            th:first-child, td:first-child, td.remark { text-align: left }
            .failed { color: #b00020 }
            pre { background: #f6f6f6; padding: 8px; margin: 0; white-space: pre-wrap; overflow-wrap: anywhere }
            """;

    private final Markup out;
    private final Report.Program program;
    private final Table table;
    private final Figures figures;

    private Page(Markup out, Report.Program program) {
        this.out = out;
        this.program = program;
        this.table = new Table(program);
        this.figures = new Figures(out, program);
    }

    static String of(Report report) {
        Markup out = new Markup().open("html", "lang", "en").open("head").empty("meta", "charset", "utf-8");
        out.empty(
                "meta",
                "http-equiv",
                "Content-Security-Policy",
                "content",
                "default-src 'none'; style-src 'unsafe-inline'");
        out.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        out.element("title", TITLE).element("style", STYLE).close().open("body").element("h1", TITLE);
        out.element(
                "p", "Times are " + (report.cpuTime() ? "the processor time of the Lisp thread." : "elapsed time."));
        for (Report.Program program : report.programs()) {
            new Page(out, program).writeSection();
        }
        return "<!DOCTYPE html>\n" + out.finish() + "\n";
    }

    private void writeSection() {
        out.open("section").element("h2", program.file()).element("p", table.caption());
        writeLegend();
        out.open("div", "class", "charts");
        figures.timeAgainstHeap("Total time", Measurements::totalMs);
        figures.timeAgainstHeap("Collector time", Measurements::gcMs);
        figures.timeAgainstHeap("Mutator time", Measurements::mutatorMs);
        out.close();
        List<Long> heaps = program.heapSizes();
        for (int i = 0; i < heaps.size(); i++) {
            writeHeap(heaps.get(i), i == heaps.size() / 2);
        }
        writeTable();
        writeOutputs();
        out.close();
    }

    private void writeLegend() {
        out.open("p", "class", "legend");
        for (String configuration : program.configurations()) {
            Chart.Pen pen = figures.penOf(configuration);
            out.open("span").open("svg", "width", 28, "height", 10, "aria-hidden", true);
            out.empty("polyline", "points", "0,5 24,5", "stroke", pen.colour(), "stroke-dasharray", pen.dashes());
            out.close().text(configuration).close();
        }
        out.element("span", "\u00D7 a run that failed").close();
    }

    private void writeHeap(long heap, boolean isOpen) {
        out.open("details", isOpen ? new Object[] {"open", ""} : new Object[0]);
        out.element("summary", "In a heap of " + table.heapLabel(heap)).open("div", "class", "charts");
        figures.pauseDistribution(heap);
        figures.utilisation(heap);
        figures.survival(heap);
        figures.faults(heap);
        for (Run run : figures.runsIn(heap)) {
            if (run.measurements() != null) {
                figures.memory(run.configuration(), run.measurements());
                figures.regions(run.configuration(), run.measurements());
            }
        }
        out.close()
                .element("p", "In each space, lists are dark, structures lighter and raw data lightest.")
                .close();
    }

    private void writeTable() {
        out.open("details", "open", "").element("summary", "All runs");
        out.open("div", "class", "scrolls").open("table").open("tr");
        Table.HEADINGS.forEach(heading -> out.element("th", heading, "scope", "col"));
        out.close();
        for (Table.Row row : table.rows()) {
            out.open("tr", "class", row.failed() ? "failed" : "finished");
            row.cells().forEach(cell -> out.element("td", cell));
            out.element(
                            "td",
                            row.remark(),
                            "class",
                            "remark",
                            "colspan",
                            Table.HEADINGS.size() + 1 - row.cells().size())
                    .close();
        }
        out.close().close().close();
    }

    private void writeOutputs() {
        out.open("details").element("summary", "Output").element("pre", program.usualOutput());
        for (Run run : program.runs()) {
            if (!run.output().equals(program.usualOutput())) {
                out.element("p", run.configuration() + ", " + table.heapLabel(run.heapBytes()))
                        .element("pre", run.output());
            }
        }
        out.close();
    }
}
