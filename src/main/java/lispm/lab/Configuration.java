package lispm.lab;

import java.util.ArrayList;
import java.util.List;
import lispm.gc.CollectorChoice;
import lispm.gc.CollectorKind;
import lispm.gc.barrier.BarrierChoice;
import lispm.gc.paging.PagingOptions;
import org.jspecify.annotations.Nullable;

/**
 * A collector, a barrier and any budget of memory, as they are typed.
 *
 * @param barrier empty for the collector's own
 * @param memory null if none was given
 */
public record Configuration(
        String collector, String barrier, @Nullable String memory, PagingOptions.Sizing sizing) {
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
                all.add(new Configuration(collector, barrier, null, PagingOptions.Sizing.FIXED));
            }
        }
        for (String barrier : barriers) {
            if (all.stream().noneMatch(each -> each.barrier().equals(barrier))) {
                throw new IllegalArgumentException("none of the collectors can use the barrier " + barrier);
            }
        }
        return all.stream().distinct().toList();
    }

    /** Each of some configurations in a budget of memory, with each way of sizing that suits it. Throws as above. */
    public static List<Configuration> paged(List<Configuration> plain, @Nullable String memory, List<String> sizings) {
        List<Configuration> all = new ArrayList<>();
        for (Configuration each : plain) {
            CollectorKind kind = CollectorChoice.parse(each.collector).kind();
            for (String name : sizings) {
                PagingOptions.Sizing sizing = PagingOptions.Sizing.parse(name);
                if (sizing.suits(kind) && (memory == null || PagingOptions.canPage(kind))) {
                    PagingOptions.parse(memory, name, kind);
                    all.add(new Configuration(each.collector, each.barrier, memory, sizing));
                }
            }
        }
        for (String name : sizings) {
            if (all.stream().noneMatch(each -> each.sizing == PagingOptions.Sizing.parse(name))) {
                throw new IllegalArgumentException("none of the collectors can use --sizing " + name);
            }
        }
        return all.stream().distinct().toList();
    }

    List<String> options() {
        List<String> options = new ArrayList<>(List.of("--gc", collector, "--sizing", sizing.toString()));
        if (!barrier.isEmpty()) {
            options.addAll(List.of("--barrier", barrier));
        }
        if (memory != null) {
            options.addAll(List.of("--memory", memory));
        }
        return options;
    }

    String label() {
        String label = barrier.isEmpty() ? collector : collector + " " + barrier;
        return sizing == PagingOptions.Sizing.FIXED ? label : label + " " + sizing;
    }
}
