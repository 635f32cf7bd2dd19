package lispm.lab;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A figure in SVG with two axes. Making one draws its frame; draw in it, and close it. */
final class Chart implements AutoCloseable {
    /** In the units of the axes. */
    record Point(double x, double y) {}

    /** How one series is drawn. The colours are Okabe and Ito's, and more, which most eyes can tell apart. */
    record Pen(String colour, String dashes) {
        private static final List<String> COLOURS =
                List.of("#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#333333", "#8c6d31");
        private static final List<String> DASHES = List.of("none", "6 3", "2 2", "8 2 2 2");

        static Pen numbered(int number) {
            return new Pen(COLOURS.get(number % COLOURS.size()), DASHES.get(number / COLOURS.size() % DASHES.size()));
        }
    }

    private static final int WIDTH = 400;
    private static final int HEIGHT = 240;
    private static final int LEFT = 58;
    private static final int RIGHT = WIDTH - 22;
    private static final int TOP = 16;
    private static final int BOTTOM = HEIGHT - 38;

    private final Markup out;
    private final Axis across;
    private final Axis up;

    Chart(Markup out, String title, Axis across, Axis up) {
        this.out = out;
        this.across = across;
        this.up = up;
        out.open("figure").element("figcaption", title);
        out.open("svg", "viewBox", "0 0 " + WIDTH + " " + HEIGHT, "role", "img", "aria-label", title);
        for (double tick : across.ticks()) {
            out.empty("line", "class", "grid", "x1", x(tick), "x2", x(tick), "y1", TOP, "y2", BOTTOM);
            out.element("text", across.labels().apply(tick), "x", x(tick), "y", BOTTOM + 14, "text-anchor", "middle");
        }
        for (double tick : up.ticks()) {
            out.empty("line", "class", "grid", "x1", LEFT, "x2", RIGHT, "y1", y(tick), "y2", y(tick));
            out.element("text", up.labels().apply(tick), "x", LEFT - 5, "y", y(tick), "dy", 4, "text-anchor", "end");
        }
        out.element("text", across.title(), "x", (LEFT + RIGHT) / 2, "y", HEIGHT - 6, "text-anchor", "middle");
        out.element(
                "text",
                up.title(),
                "transform",
                "translate(12 " + (TOP + BOTTOM) / 2 + ") rotate(-90)",
                "text-anchor",
                "middle");
    }

    /** To six digits, with no needless zeros. */
    static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }

    void line(String name, Pen pen, List<Point> points) {
        out.open("polyline", "points", coordinates(points), "stroke", pen.colour(), "stroke-dasharray", pen.dashes());
        out.element("title", name).close();
    }

    void dot(String name, Pen pen, Point point) {
        out.open("circle", "cx", x(point.x()), "cy", y(point.y()), "r", 3, "fill", pen.colour());
        out.element("title", name).close();
    }

    /** Marks, above the plot, a place where a series has no value. Each series has its own spot. */
    void cross(String name, Pen pen, double x, int offset) {
        out.open(
                "text",
                "x",
                x(x),
                "dx",
                7 * offset,
                "y",
                TOP - 3,
                "text-anchor",
                "middle",
                "style",
                "fill:" + pen.colour());
        out.text("\u00D7").element("title", name).close();
    }

    void area(String name, String colour, double opacity, List<Point> outline) {
        out.open("polygon", "points", coordinates(outline), "fill", colour, "fill-opacity", opacity);
        out.element("title", name).close();
    }

    /** Names the colours of areas, above the plot. */
    void key(List<String> names) {
        out.open("text", "x", LEFT, "y", TOP - 5);
        for (int i = 0; i < names.size(); i++) {
            out.element("tspan", "\u25A0", "fill", Pen.numbered(i).colour()).text(names.get(i) + " ");
        }
        out.close();
    }

    private String coordinates(List<Point> points) {
        return points.stream().map(point -> x(point.x()) + "," + y(point.y())).collect(Collectors.joining(" "));
    }

    private String x(double value) {
        return String.format(Locale.ROOT, "%.1f", LEFT + (RIGHT - LEFT) * across.fraction(value));
    }

    private String y(double value) {
        return String.format(Locale.ROOT, "%.1f", BOTTOM - (BOTTOM - TOP) * up.fraction(value));
    }

    @Override
    public void close() {
        out.close().close();
    }
}
