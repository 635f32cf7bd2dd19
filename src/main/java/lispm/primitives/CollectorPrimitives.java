package lispm.primitives;

import java.util.Map;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Vectors;
import lispm.data.WeakReferences;
import lispm.gc.BasicCollector;
import lispm.gc.lockfree.LockFreeCollector;
import lispm.gc.lockfree.Stall;
import lispm.machine.Defun;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Mutators;
import lispm.memory.Word;

/** What the collectors offer beyond the manual. docs/collectors.md describes it. */
public final class CollectorPrimitives {
    private static final long POOL = Symbols.named("si:pool");
    private static final int POOL_SLOTS = 2;

    private CollectorPrimitives() {}

    private static BasicCollector collector() {
        return (BasicCollector) Heap.collector();
    }

    @Defun(
            value = "si:gc-step",
            doc = "Does what the collector would do next: a collection of its own choice, or a step of one.",
            callsLisp = true)
    public static void step() {
        collector().collect(false);
    }

    @Defun(value = "si:gc-statistics", doc = "A property list of the collector's counts, such as :WORDS-COPIED.")
    public static long statistics() {
        ListBuilder counts = new ListBuilder();
        for (Map.Entry<String, Long> count : collector().statistics().counts().entrySet()) {
            counts.add(Symbols.named(":" + count.getKey().replace('_', '-')));
            counts.add(Word.fixnum(count.getValue()));
        }
        return counts.build();
    }

    @Defun(
            value = "si:purify",
            doc =
                    "Under the compacting collector, makes the live strings and other raw data static. Returns their words.",
            callsLisp = true)
    public static long purify() {
        return Word.fixnum(collector().purify());
    }

    @Defun(value = "si:make-pool", doc = "A new pool: a place for spare objects, which each full collection empties.")
    public static long makePool() {
        return WeakReferences.register(
                Vectors.namedStructure(POOL, POOL_SLOTS, Area.WORKING_STORAGE), WeakReferences.Kind.POOL);
    }

    private static long pool(long word) {
        return Check.that(Vectors.isNamedStructure(word, POOL, POOL_SLOTS), word, "a pool");
    }

    @Defun(value = "si:pool-push object pool", doc = "Puts an object in a pool, and returns it.")
    public static long push(long object, long pool) {
        long contents = Structures.get(pool(pool), WeakReferences.POOL_CONTENTS);
        Structures.set(pool, WeakReferences.POOL_CONTENTS, Heap.cons(object, contents));
        return object;
    }

    @Defun(value = "si:pool-pop pool", doc = "Takes the newest object out of a pool; nil if it is empty.")
    public static long pop(long pool) {
        long contents = Structures.get(pool(pool), WeakReferences.POOL_CONTENTS);
        Structures.set(pool, WeakReferences.POOL_CONTENTS, Lists.cdr(contents));
        return Lists.car(contents);
    }

    @Defun(
            value = "si:gc-stall object",
            doc =
                    "Under the lock-free collector, holds the processor that copies an object half way, until this is given nil.")
    public static void stall(long object) {
        lockFreeStall().choose(object);
    }

    @Defun(value = "si:gc-stalled-p", doc = "Whether SI:GC-STALL is holding a processor.")
    public static boolean isStalled() {
        return lockFreeStall().isHolding();
    }

    private static Stall lockFreeStall() {
        if (Mutators.SEVERAL && collector() instanceof LockFreeCollector lockFree) {
            return lockFree.stall();
        }
        throw LispError.of("Only --gc lock-free, with several processors, can be stalled");
    }
}
