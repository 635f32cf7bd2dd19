package lispm.data;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Mutators;
import lispm.memory.Type;
import lispm.memory.Word;

/** Gathers words for a compact list. It is not a root, so nothing may call Lisp while one is in use. */
public final class ListBuilder {
    private static final int MOST_ELEMENTS = 1 << 27;
    private static final int SUSPICIOUS_LENGTH = 1 << 20;
    private static final int LONGEST_DIRECT_COPY = 1 << 12;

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

    /**
     * A compact list of the elements of some lists, whose last cdr is {@code tail}.
     *
     * @param lists gives each list by its number
     */
    public static long join(int count, IntToLongFunction lists, long tail) {
        // Another processor could change a list between the counting and the copying.
        int length = Mutators.SEVERAL ? -1 : 0;
        for (int i = 0; i < count && length >= 0; i++) {
            int more = PlainCells.length(lists.applyAsLong(i), LONGEST_DIRECT_COPY - length);
            length = more < 0 ? more : length + more;
        }
        if (length > 0 && Heap.canTakeCells(length + 1)) {
            return copyDirectly(count, lists, length, tail);
        }
        ListBuilder elements = new ListBuilder();
        for (int i = 0; i < count; i++) {
            elements.addAll(lists.applyAsLong(i));
        }
        return elements.build(tail);
    }

    private static long copyDirectly(int count, IntToLongFunction lists, int length, long tail) {
        long start = Heap.takeCells(tail == Word.NIL ? length : length + 1);
        long end = start;
        for (int i = 0; i < count; i++) {
            end = PlainCells.copy(lists.applyAsLong(i), end);
        }
        long last = Word.contents(Heap.load(end - Word.BYTES));
        Heap.initialize(end - Word.BYTES, last | (tail == Word.NIL ? Word.CDR_NIL : Word.CDR_NORMAL));
        if (tail != Word.NIL) {
            Heap.initialize(end, tail);
        }
        return Word.of(Type.LIST, start);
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
