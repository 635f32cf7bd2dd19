package lispm.world.qfasl;

import java.util.function.LongToIntFunction;
import lispm.data.Flonums;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Spells out a small constant, so that those which cannot be told apart can be made one. {@code equal} would not do: it
 * ignores the case of letters, and never returns from a cycle.
 */
final class ConstantKey {
    private static final int LONGEST = 2000;

    private final StringBuilder key = new StringBuilder();
    private final LongToIntFunction identity;

    private ConstantKey(LongToIntFunction identity) {
        this.identity = identity;
    }

    /** Null for a large or circular constant. Objects that are known by their identity are given a number for it. */
    static @Nullable String of(long constant, LongToIntFunction identity) {
        ConstantKey spelling = new ConstantKey(identity);
        spelling.add(constant);
        return spelling.key.length() > LONGEST ? null : spelling.key.toString();
    }

    private void add(long object) {
        long rest = object;
        for (; Lists.isCons(rest) && key.length() <= LONGEST; rest = Lists.cdr(rest)) {
            key.append('(');
            add(Lists.car(rest));
        }
        if (Strings.isString(rest) && Vectors.isVector(Structures.header(rest))) {
            key.append(LispArrays.type(rest))
                    .append(Vectors.length(rest))
                    .append('"')
                    .append(Strings.text(rest));
        } else if (Flonums.isFlonum(rest)) {
            key.append('f').append(Flonums.unbox(rest));
        } else if (!Lists.isCons(rest)) {
            key.append('#').append(identity.applyAsInt(rest));
        }
    }
}
