package lispm.gc.stats;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import lispm.gc.space.LongList;
import org.jspecify.annotations.Nullable;

/** The report of {@code --gc-stats}. docs/lab.md describes its fields. */
public final class StatisticsFile {
    private static final double NANOS_PER_MILLI = 1e6;
    private static final double NANOS_PER_MICRO = 1e3;

    private StatisticsFile() {}

    public static void write(Path file, String collector, @Nullable Object barrier, GcStatistics statistics)
            throws IOException {
        long elapsed = statistics.elapsedNanos();
        try (JsonWriter out = new JsonWriter(Files.newBufferedWriter(file))) {
            out.setIndent("  ");
            out.beginObject().name("collector").value(collector);
            out.name("barrier").value(barrier == null ? null : barrier.toString());
            for (Map.Entry<String, Long> count : statistics.counts().entrySet()) {
                out.name(count.getKey()).value(count.getValue());
            }
            out.name("gc_ms").value(millis(statistics.collectorNanos()));
            out.name("mutator_ms").value(millis(elapsed - statistics.collectorNanos()));
            out.name("max_pause_ms").value(millis(statistics.longestPauseNanos()));
            History history = statistics.history();
            if (history != null) {
                history.takePicture(elapsed);
                write(out, history);
            }
            PagingHistory paging = statistics.paging();
            if (paging != null) {
                write(out, paging);
            }
            out.endObject();
        }
    }

    private static void write(JsonWriter out, PagingHistory paging) throws IOException {
        beginList(out, "paging");
        for (PagingHistory.Sample sample : paging.samples()) {
            out.beginObject().name("ms").value(millis(sample.nanos()));
            out.name("heap_bytes")
                    .value(sample.heapBytes())
                    .name("budget_bytes")
                    .value(sample.budgetBytes());
            out.name("resident_bytes")
                    .value(sample.residentBytes())
                    .name("faults")
                    .value(sample.faults());
            out.endObject();
        }
        endList(out);
    }

    /** The lists are long, so each takes one line. */
    private static void write(JsonWriter out, History history) throws IOException {
        beginList(out, "pauses");
        LongList pauses = history.pauses();
        for (int i = 0; i < pauses.size(); i += 2) {
            out.beginArray()
                    .value(millis(pauses.get(i)))
                    .value(millis(pauses.get(i + 1)))
                    .endArray();
        }
        endList(out);
        beginList(out, "survival");
        for (Survival.Point point : history.survival().curve()) {
            out.beginObject()
                    .name("age_bytes")
                    .value(point.ageBytes())
                    .name("share")
                    .value(point.share())
                    .endObject();
        }
        endList(out);
        beginList(out, "heap");
        for (History.Picture picture : history.pictures()) {
            out.beginObject()
                    .name("ms")
                    .value(millis(picture.nanos()))
                    .name("spaces")
                    .beginArray();
            for (History.Occupancy space : picture.spaces()) {
                out.beginObject().name("name").value(space.space());
                out.name("lists").value(space.lists()).name("boxed").value(space.boxed());
                out.name("raw").value(space.raw()).endObject();
            }
            out.endArray().endObject();
        }
        endList(out);
    }

    private static void beginList(JsonWriter out, String name) throws IOException {
        out.name(name).beginArray().setIndent("");
    }

    private static void endList(JsonWriter out) throws IOException {
        out.endArray().setIndent("  ");
    }

    /** To the microsecond. */
    private static double millis(long nanos) {
        return Math.rint((double) nanos / NANOS_PER_MICRO) * NANOS_PER_MICRO / NANOS_PER_MILLI;
    }
}
