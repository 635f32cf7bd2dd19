package lispm.lab;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that an experiment found. Its JSON has the same shape. */
public record Report(int format, boolean cpuTime, List<Program> programs) {
    static final int FORMAT = 1;
    static final Gson JSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .serializeNulls()
            .create();

    /**
     * The runs of one file, by heap size and then by collector.
     *
     * @param minimumHeapBytes null if it was not needed, or the program fails in any heap
     */
    record Program(String file, @Nullable Long minimumHeapBytes, List<Run> runs) {
        List<String> configurations() {
            return runs.stream().map(Run::configuration).distinct().toList();
        }

        List<Long> heapSizes() {
            return runs.stream().map(Run::heapBytes).distinct().toList();
        }

        /** What the first run that finished printed. */
        String usualOutput() {
            return runs.stream()
                    .filter(run -> run.failure() == null)
                    .map(Run::output)
                    .findFirst()
                    .orElse("");
        }
    }

    /** Whether every program finished at least once. */
    public boolean hasResultsForAll() {
        return programs.stream().allMatch(program -> program.runs().stream().anyMatch(run -> run.failure() == null));
    }

    public String toJson() {
        return JSON.toJson(this) + "\n";
    }

    public String toText() {
        return String.join(
                "\n",
                programs.stream().map(program -> new Table(program).toText()).toList());
    }

    public String toHtml() {
        return Page.of(this);
    }
}
