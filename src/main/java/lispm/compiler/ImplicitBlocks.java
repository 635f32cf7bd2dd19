package lispm.compiler;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Strings;
import lispm.data.Symbols;

/**
 * A function's body is a block of its name. Opening one would slow every interpreted call, so the defining forms write a
 * {@code block} only round a body whose text has a {@code return-from} of that name.
 */
public final class ImplicitBlocks {
    private static final long BLOCK = Symbols.named("block");
    private static final long RETURN_FROM = Symbols.named("return-from");

    private ImplicitBlocks() {}

    /** Documentation and declarations stay at the head. */
    public static long around(long name, long body) {
        if (!Symbols.isSymbol(name) || !returnsFrom(name, body)) {
            return body;
        }
        ListBuilder result = new ListBuilder();
        long rest = body;
        for (;
                Strings.isString(Lists.car(rest)) || Lists.startsWith(Lists.car(rest), Names.DECLARE);
                rest = Lists.cdr(rest)) {
            result.add(Lists.car(rest));
        }
        return result.add(Lists.cons(BLOCK, Lists.cons(name, rest))).build();
    }

    private static boolean returnsFrom(long name, long body) {
        Set<Long> seen = new HashSet<>();
        Deque<Long> pending = new ArrayDeque<>();
        for (pending.push(body); !pending.isEmpty(); ) {
            for (long rest = pending.pop(); Lists.isCons(rest) && seen.add(rest); rest = Lists.cdr(rest)) {
                if (Lists.car(rest) == RETURN_FROM && Lists.startsWith(Lists.cdr(rest), name)) {
                    return true;
                }
                if (Lists.isCons(Lists.car(rest)) && !Lists.startsWith(Lists.car(rest), Names.QUOTE)) {
                    pending.push(Lists.car(rest));
                }
            }
        }
        return false;
    }
}
