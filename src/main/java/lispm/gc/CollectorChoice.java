package lispm.gc;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import lispm.gc.barrier.BarrierChoice;
import org.jspecify.annotations.Nullable;

/**
 * A collector with its settings and barrier. The methods that read text throw {@link IllegalArgumentException} with a
 * message for the user.
 *
 * @param chosenBarrier null for the collector's own
 */
public record CollectorChoice(
        CollectorKind kind,
        Map<Setting, List<Double>> settings,
        @Nullable BarrierChoice chosenBarrier) {
    public static final CollectorChoice DEFAULT = new CollectorChoice(CollectorKind.GENERATIONAL, Map.of(), null);

    /** Reads a name, and any settings after it, as in {@code dirty-page:age=3:nursery=1m}. */
    public static CollectorChoice parse(String text) {
        String[] parts = text.split(":", -1);
        CollectorKind kind = named(parts[0], List.of(CollectorKind.values()), "--gc takes one of ");
        Map<Setting, List<Double>> settings = new EnumMap<>(Setting.class);
        for (int i = 1; i < parts.length; i++) {
            if (kind.settings().isEmpty()) {
                throw new IllegalArgumentException("the " + kind + " collector has no settings");
            }
            String[] pair = parts[i].split("=", 2);
            Setting setting = named(pair[0], kind.settings(), "the settings of the " + kind + " collector are ");
            settings.put(setting, setting.parse(pair.length == 2 ? pair[1] : "nothing"));
        }
        return new CollectorChoice(kind, settings, null);
    }

    private static <T> T named(String name, List<T> choices, String complaint) {
        for (T choice : choices) {
            if (String.valueOf(choice).equalsIgnoreCase(name)) {
                return choice;
            }
        }
        throw new IllegalArgumentException(complaint + listed(choices) + "; not " + name);
    }

    private static String listed(List<?> choices) {
        return String.join(", ", choices.stream().map(String::valueOf).toList());
    }

    public boolean accepts(BarrierChoice barrier) {
        return kind.barriers().contains(barrier.kind());
    }

    public CollectorChoice withBarrier(BarrierChoice barrier) {
        if (!accepts(barrier)) {
            throw new IllegalArgumentException(
                    kind.barriers().isEmpty()
                            ? "the " + kind + " collector has no barrier to choose"
                            : "the barriers of the " + kind + " collector are " + listed(kind.barriers()) + "; not "
                                    + barrier);
        }
        return new CollectorChoice(kind, settings, barrier);
    }

    public void requireSeveralProcessors() {
        if (!kind.servesSeveralProcessors()) {
            List<CollectorKind> able = Arrays.stream(CollectorKind.values())
                    .filter(CollectorKind::servesSeveralProcessors)
                    .toList();
            throw new IllegalArgumentException(
                    "the " + kind + " collector serves one processor; with more, use one of " + listed(able));
        }
        if (chosenBarrier != null && !chosenBarrier.servesSeveralProcessors()) {
            throw new IllegalArgumentException(
                    "the " + chosenBarrier + " barrier serves one processor; with more, use remset or card");
        }
    }

    /** Only for a collector that has a barrier. */
    public BarrierChoice barrier() {
        return chosenBarrier != null
                ? chosenBarrier
                : new BarrierChoice(kind.barriers().getFirst());
    }

    public List<Double> values(Setting setting, List<Double> otherwise) {
        return settings.getOrDefault(setting, otherwise);
    }

    public double number(Setting setting, double otherwise) {
        return values(setting, List.of(otherwise)).getFirst();
    }

    public long whole(Setting setting, long otherwise) {
        return (long) number(setting, (double) otherwise);
    }
}
