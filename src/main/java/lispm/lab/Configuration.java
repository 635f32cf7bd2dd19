package lispm.lab;

import java.util.ArrayList;
import java.util.List;
import lispm.gc.CollectorChoice;
import lispm.gc.barrier.BarrierChoice;

/**
 * A collector and a barrier, as they are typed.
 *
 * @param barrier empty for the collector's own
 */
public record Configuration(String collector, String barrier) {
    /**
     * Each collector with each of the barriers that it can use, or with its own if it can use none of them. Throws
     * {@link IllegalArgumentException} with a message for the user.
     */
    public static List<Configuration> combine(List<String> collectors, List<String> barriers) {
        List<Configuration> all = new ArrayList<>();
        for (String collector : collectors) {
            CollectorChoice choice = CollectorChoice.parse(collector);
            List<String> usable = barriers.stream()
                    .filter(barrier -> choice.accepts(BarrierChoice.parse(barrier)))
                    .toList();
            for (String barrier : usable.isEmpty() ? List.of("") : usable) {
                all.add(new Configuration(collector, barrier));
            }
        }
        for (String barrier : barriers) {
            if (all.stream().noneMatch(each -> each.barrier().equals(barrier))) {
                throw new IllegalArgumentException("none of the collectors can use the barrier " + barrier);
            }
        }
        return all.stream().distinct().toList();
    }

    List<String> options() {
        return barrier.isEmpty() ? List.of("--gc", collector) : List.of("--gc", collector, "--barrier", barrier);
    }

    String label() {
        return barrier.isEmpty() ? collector : collector + " " + barrier;
    }
}
