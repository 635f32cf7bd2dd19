package lispm.machine;

import static lispm.memory.Word.NIL;

import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Non-local exits. A catch is an entry on the special PDL, named by its address, its mark. A throw first finds its
 * entry, so that a missing one is an error at the throw; then every frame returns {@link Values#THROW} until the owner
 * of the mark sees it. An exit entry is the same thing for {@code go}, {@code return} and aborts, which a catch-all
 * must not see.
 */
public final class Throws {
    /** The tag of the exit to which an unhandled error returns. */
    public static final long TOP_LEVEL = Symbols.named("si:top-level");

    /** What the searches return when there is no such entry. */
    public static final long NO_ENTRY = 0;

    private Throws() {}

    public static long openCatch(long tag) {
        return Bindings.push(tag, Values.CATCH_ENTRY);
    }

    public static long openExit(long tag) {
        return Bindings.push(tag, Values.EXIT_ENTRY);
    }

    public static long tagOf(long mark) {
        return Heap.loadFromStack(mark);
    }

    /** The newest catch entry below a mark. */
    public static long catchBelow(long mark) {
        return entryBelow(mark, Values.CATCH_ENTRY);
    }

    /** The newest exit entry below a mark. */
    public static long exitBelow(long mark) {
        return entryBelow(mark, Values.EXIT_ENTRY);
    }

    private static long entryBelow(long mark, long kind) {
        long base = Processor.current().bindingBase;
        for (long entry = mark - Bindings.ENTRY_BYTES; entry >= base; entry -= Bindings.ENTRY_BYTES) {
            if (Heap.loadFromStack(entry + Word.BYTES) == kind) {
                return entry;
            }
        }
        return NO_ENTRY;
    }

    /** A catch of nil takes every throw. So does a catch of t, but only if some other catch would have. */
    public static long findCatch(long tag) {
        long interceptor = NO_ENTRY;
        for (long entry = catchBelow(Bindings.mark()); entry != NO_ENTRY; entry = catchBelow(entry)) {
            long caught = tagOf(entry);
            if (Heap.eq(caught, tag) || caught == NIL) {
                return interceptor == NO_ENTRY ? entry : interceptor;
            }
            if (caught == Word.T && interceptor == NO_ENTRY) {
                interceptor = entry;
            }
        }
        throw LispError.named("THROW-TAG-NOT-SEEN", LispError.Recovery.NONE, "There is no *CATCH for the tag ~S", tag);
    }

    public static long findExit(long tag) {
        long entry = exitBelow(Bindings.mark());
        while (entry != NO_ENTRY && !Heap.eq(tagOf(entry), tag)) {
            entry = exitBelow(entry);
        }
        return entry;
    }

    /** Starts a throw that will deliver an outcome to the owner of a mark. */
    public static long throwTo(long mark, long outcome) {
        Processor processor = Processor.current();
        if (outcome != Values.MULTIPLE) {
            processor.values[0] = outcome;
            processor.valueCount = 1;
        }
        processor.throwTarget = mark;
        return Values.THROW;
    }

    /** Starts a throw to the innermost top level. */
    public static long abort() {
        return throwTo(findExit(TOP_LEVEL), NIL);
    }

    /** Starts a throw to the outermost top level. Its value says so to the next group, if this one has none. */
    public static long abortAll() {
        long outermost = NO_ENTRY;
        for (long entry = exitBelow(Bindings.mark()); entry != NO_ENTRY; entry = exitBelow(entry)) {
            outermost = tagOf(entry) == TOP_LEVEL ? entry : outermost;
        }
        return throwTo(outermost, TOP_LEVEL);
    }

    /** Goes on with an abort that has ended another stack group. */
    static long abortFurther() {
        return Values.first(Values.MULTIPLE) == TOP_LEVEL ? abortAll() : abort();
    }

    public static boolean isAimedBetween(long start, long end) {
        long target = Processor.current().throwTarget;
        return target >= start && target < end;
    }

    public static boolean isAimedAt(long mark) {
        return Processor.current().throwTarget == mark;
    }

    /** For the owner of a mark, on seeing a throw: the thrown values if it stops here, and otherwise the throw. */
    public static long land(long mark) {
        if (!isAimedAt(mark)) {
            return Values.THROW;
        }
        Bindings.unbindTo(mark);
        return Values.MULTIPLE;
    }

    /** Unbinds, and packs any outcome into one object that can wait while cleanup forms run. */
    public static long suspend(long mark, long outcome) {
        Bindings.unbindTo(mark);
        return Word.isSlow(outcome) || Word.is(outcome, Type.LOCATIVE) ? pack(outcome) : outcome;
    }

    /** Most outcomes stand for themselves. The rest become a locative to a cons of the throw's target and the values. */
    private static long pack(long outcome) {
        boolean thrown = outcome == Values.THROW;
        long target = thrown ? Word.fixnum(Processor.current().throwTarget) : NIL;
        return Word.withType(Lists.cons(target, Values.toList(thrown ? Values.MULTIPLE : outcome)), Type.LOCATIVE);
    }

    public static long resume(long suspended) {
        return Word.is(suspended, Type.LOCATIVE) ? unpack(Word.withType(suspended, Type.LIST)) : suspended;
    }

    private static long unpack(long packed) {
        long outcome = Values.ofList(Lists.cdr(packed));
        long target = Lists.car(packed);
        return target == NIL ? outcome : throwTo(Word.fixnumValue(target), outcome);
    }
}
