package lispm.machine;

import java.util.Arrays;
import lispm.data.Lists;
import lispm.memory.Area;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * An outcome is what a call returns: a Lisp object, or a marker for "see the processor's values" or "a throw is in
 * progress". Markers have the slow bit, so one test after each call tells them from objects. Use an outcome before the
 * next safepoint.
 */
public final class Values {
    public static final long MULTIPLE = 1 << Word.TAG_BITS | Type.MARKER;
    public static final long THROW = 2 << Word.TAG_BITS | Type.MARKER;
    /** Stands in a frame for an optional argument that the caller left out. */
    public static final long UNSUPPLIED = 3 << Word.TAG_BITS | Type.MARKER;
    /** Returned by JIT code that was entered in a loop and has handed its frame back to the interpreter. */
    public static final long RESUME = 4 << Word.TAG_BITS | Type.MARKER;

    static final long CATCH_ENTRY = 5 << Word.TAG_BITS | Type.MARKER;
    static final long EXIT_ENTRY = 6 << Word.TAG_BITS | Type.MARKER;

    private static final int MOST_VALUES = 1 << 24;

    private Values() {}

    public static long of(long first, long second) {
        Processor processor = Processor.current();
        processor.values[0] = first;
        processor.values[1] = second;
        processor.valueCount = 2;
        return MULTIPLE;
    }

    public static long of(long... values) {
        begin();
        for (long value : values) {
            add(value);
        }
        return end();
    }

    public static long ofList(long list) {
        begin();
        for (long rest = list; rest != Word.NIL; rest = Lists.cdr(rest)) {
            add(Lists.car(rest));
        }
        return end();
    }

    private static void begin() {
        Processor.current().values[0] = Word.NIL;
        Processor.current().valueCount = 0;
    }

    private static void add(long value) {
        Processor processor = Processor.current();
        if (processor.valueCount == MOST_VALUES) {
            throw LispError.of("There can be at most ~D values", Word.fixnum(MOST_VALUES));
        }
        if (processor.valueCount == processor.values.length) {
            processor.values = Arrays.copyOf(processor.values, 2 * processor.valueCount);
        }
        processor.values[processor.valueCount++] = value;
    }

    private static long end() {
        return Processor.current().valueCount == 1 ? Processor.current().values[0] : MULTIPLE;
    }

    /** The first value of an outcome. A throw stays a throw. */
    public static long first(long outcome) {
        return outcome == MULTIPLE ? Processor.current().values[0] : outcome;
    }

    /** The first value of an outcome. A throw goes on as an {@link Unwinding}. */
    public static long value(long outcome) {
        return Word.isSlow(outcome) ? first(checked(outcome)) : outcome;
    }

    /** An outcome that is not a throw; that goes on as an {@link Unwinding}. */
    public static long checked(long outcome) {
        if (outcome == THROW) {
            throw Unwinding.INSTANCE;
        }
        return outcome;
    }

    public static int count(long outcome) {
        return outcome == MULTIPLE ? Processor.current().valueCount : 1;
    }

    /** Nil past the last value. */
    public static long nth(long outcome, int index) {
        if (index >= count(outcome)) {
            return Word.NIL;
        }
        return outcome == MULTIPLE ? Processor.current().values[index] : outcome;
    }

    public static long toList(long outcome) {
        Processor processor = Processor.current();
        return outcome == MULTIPLE
                ? Lists.of(processor.values, processor.valueCount, Word.NIL, Area.current())
                : Lists.of(outcome);
    }
}
