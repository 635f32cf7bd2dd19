package lispm.gc;

import java.util.ArrayList;
import java.util.List;
import lispm.gc.barrier.BarrierChoice;

/** The options for every collector that reclaims anything, with each barrier that it can use. */
final class Configurations {
    private Configurations() {}

    static List<List<String>> withOwnBarriers() {
        return all().stream().filter(options -> !options.contains("--barrier")).toList();
    }

    static List<List<String>> all() {
        List<List<String>> all = new ArrayList<>();
        for (CollectorKind kind : CollectorKind.values()) {
            if (kind != CollectorKind.NONE) {
                all.add(List.of("--gc", kind.toString()));
            }
            for (BarrierChoice.Kind barrier : kind.barriers().stream().skip(1).toList()) {
                all.add(List.of("--gc", kind.toString(), "--barrier", barrier.toString()));
            }
        }
        return all;
    }

    static List<String> and(List<String> options, String... more) {
        List<String> joined = new ArrayList<>(options);
        joined.addAll(List.of(more));
        return joined;
    }
}
