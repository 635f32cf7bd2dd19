package lispm.machine;

import org.jspecify.annotations.Nullable;

/** The primitives that do exactly what a general one does for a certain number of arguments, and need no rest argument. */
public final class FixedCases {
    private static final int HIGHEST_RANK = 3;

    private FixedCases() {}

    /** Null if there is none. */
    public static @Nullable Primitive of(Primitive general, int count) {
        String name = general.name();
        String fixed = switch (name) {
            case "-" -> count == 1 ? "minus" : null;
            case "=", "<", ">", "<=", ">=" -> count == 2 ? "si:*" + name : null;
            case "aref" -> ofRank("ar-", count - 1);
            case "aset" -> ofRank("as-", count - 2);
            default -> null;
        };
        return fixed != null ? Primitive.named(fixed) : count == 2 ? folded(general) : null;
    }

    /** What a general primitive applies to its arguments two at a time, from the left; null if it is not of that kind. */
    public static @Nullable Primitive folded(Primitive general) {
        String binary = switch (general.name()) {
            case "plus" -> "*plus";
            case "times" -> "*times";
            case "difference", "-" -> "*dif";
            case "quotient", "/" -> "*quo";
            case "logand", "logior", "logxor", "max", "min" -> "si:*" + general.name();
            default -> null;
        };
        return binary == null ? null : Primitive.named(binary);
    }

    private static @Nullable String ofRank(String prefix, int rank) {
        return rank >= 1 && rank <= HIGHEST_RANK ? prefix + rank : null;
    }
}
