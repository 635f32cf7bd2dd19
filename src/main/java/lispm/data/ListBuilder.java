package lispm.data;

import java.util.Arrays;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Word;

/** Gathers words for a compact list. It is not a root, so nothing may call Lisp while one is in use. */
public final class ListBuilder {
    private static final int MOST_ELEMENTS = 1 << 27;
    private static final int SUSPICIOUS_LENGTH = 1 << 20;

    private long[] elements = new long[8];
    private int count;

    public ListBuilder add(long element) {
        if (count == elements.length) {
            if (count == MOST_ELEMENTS) {
                throw LispError.of("A list is circular, or has more than ~D elements", Word.fixnum(MOST_ELEMENTS));
            }
            elements = Arrays.copyOf(elements, 2 * count);
        }
        elements[count++] = element;
        return this;
    }

    /** Adds the elements of a list, and returns the atom that ends it. */
    public long addAll(long list) {
        long rest = list;
        for (; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            if (count == SUSPICIOUS_LENGTH) {
                refuseCircle(rest);
            }
            add(Lists.car(rest));
        }
        return rest;
    }

    private static void refuseCircle(long list) {
        long slow = list;
        for (long fast = Lists.cdr(list);
                Lists.isCons(fast) && Lists.isCons(Lists.cdr(fast));
                fast = Lists.cddr(fast)) {
            if (Heap.eq(slow, fast)) {
                throw LispError.of("A list is circular, and so has no end");
            }
            slow = Lists.cdr(slow);
        }
    }

    public int size() {
        return count;
    }

    public long get(int index) {
        return elements[index];
    }

    public long build() {
        return build(Word.NIL);
    }

    public long build(long tail) {
        return build(tail, Area.current());
    }

    public long build(long tail, Area area) {
        return Lists.of(elements, count, tail, area);
    }
}
