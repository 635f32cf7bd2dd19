package lispm.machine;

import static lispm.memory.Word.NIL;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import lispm.data.Cells;
import lispm.data.FlaggedCells;
import lispm.data.HashTables;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.gc.Reachability;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Region;
import lispm.memory.Roots;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * FEFs that run in place of hot interpreted functions. A stand-in is dropped when a cons of its lambda expression is
 * written, when an operator that it used is redefined, or when {@code evalhook} is set; a call that is under way finishes
 * as it began.
 *
 * <p>The conses are flagged (see {@link FlaggedCells}), so a lambda expression without a flag needs no search. The table
 * is no part of a saved world.
 */
public final class StandIns {
    public static final Variable EVAL_HOOK = Variable.special("evalhook", NIL);

    private static final int MOST_CONSES = 100_000;

    /** Nil, or a hash table from lambda expressions to FEFs, and to t for those that must stay interpreted. */
    private static long table = NIL;

    /** Drops the records of one FEF. */
    private record Dropper(long standIn) implements Assumptions.Dependent {
        @Override
        public void invalidate() {
            dropIf(entry -> HashTables.valueAt(table, entry) == standIn);
        }
    }

    private StandIns() {}

    /** The stand-in for a definition, if it has one; otherwise the definition. */
    public static long preferred(long definition) {
        long standIn = Lists.isCons(definition) ? find(definition) : NIL;
        return Word.is(standIn, Type.FEF) ? standIn : definition;
    }

    /** A FEF, or t if there can be none, or nil if that is not yet known. */
    public static long find(long lambda) {
        long found = table != NIL && FlaggedCells.isFlagged(Cells.follow(Word.address(lambda)))
                ? HashTables.get(table, lambda)
                : HashTables.ABSENT;
        return found == HashTables.ABSENT ? NIL : found;
    }

    /** Records a FEF or t. Returns what drops the record, for whatever else it depends on. */
    public static Assumptions.Dependent add(long lambda, long standIn) {
        if (table == NIL) {
            table = HashTables.make(HashTables.EQ_TABLE, 0, Area.WORKING_STORAGE);
            Roots.register(tracer -> table = tracer.trace(table));
            FlaggedCells.addWatcher(StandIns::beforeWrite);
        }
        Heap.setFlag(hookCell(), true);
        HashTables.put(table, lambda, standIn);
        flag(lambda, true);
        return new Dropper(standIn);
    }

    private static long hookCell() {
        return Cells.followForBinding(Symbols.valueCell(EVAL_HOOK.symbol()));
    }

    private static void beforeWrite(long slot, long word) {
        if (slot == hookCell()) {
            dropIf(_ -> word != NIL);
        } else if (Zone.regionOf(slot).kind() == Region.Kind.LIST) {
            dropIf(entry ->
                    anyCell(HashTables.keyAt(table, entry), cell -> Heap.eq(Word.locative(cell), Word.locative(slot))));
        }
    }

    private static void dropIf(LongPredicate isStale) {
        List<Long> stale = new ArrayList<>();
        for (long entry = 0; entry < HashTables.entryLimit(table); entry++) {
            if (HashTables.keyAt(table, entry) != HashTables.ABSENT && isStale.test(entry)) {
                stale.add(HashTables.keyAt(table, entry));
            }
        }
        for (long lambda : stale) {
            long standIn = HashTables.get(table, lambda);
            HashTables.remove(table, lambda);
            flag(lambda, false);
            Assumptions.forget(new Dropper(standIn));
            Assumptions.changed(standIn);
        }
        // Functions may share conses.
        for (long entry = 0; !stale.isEmpty() && entry < HashTables.entryLimit(table); entry++) {
            flag(HashTables.keyAt(table, entry), true);
        }
    }

    /** For {@link CodeCollector}, to which a stand-in is live only while its lambda expression is. */
    static void excludeTable(Reachability reached) {
        if (table != NIL) {
            reached.exclude(table);
        }
    }

    static void traceReached(Reachability reached) {
        for (long entry = 0; table != NIL && entry < HashTables.entryLimit(table); entry++) {
            if (isReached(entry, reached)) {
                reached.trace(HashTables.valueAt(table, entry));
            }
        }
    }

    static void dropUnreached(Reachability reached) {
        if (table != NIL) {
            dropIf(entry -> !isReached(entry, reached));
        }
    }

    private static boolean isReached(long entry, Reachability reached) {
        long lambda = HashTables.keyAt(table, entry);
        return lambda != HashTables.ABSENT && reached.has(Cells.follow(Word.address(lambda)));
    }

    private static void flag(long lambda, boolean flagged) {
        anyCell(lambda, cell -> {
            Heap.setFlag(cell, flagged);
            return false;
        });
    }

    /** Whether a lambda expression is small enough to be watched, which a circular one is not. */
    public static boolean canWatch(long lambda) {
        int[] conses = {0};
        return !anyCell(lambda, _ -> ++conses[0] == MOST_CONSES);
    }

    /** Tests the address of each cons of a form. The FEF shares quoted lists, so their insides are left out. */
    private static boolean anyCell(long form, LongPredicate test) {
        ArrayDeque<Long> pending = new ArrayDeque<>(List.of(form));
        int conses = 0;
        while (!pending.isEmpty()) {
            long list = pending.pop();
            boolean quoted = Lists.startsWith(list, Names.QUOTE);
            for (long rest = list; Lists.isCons(rest) && conses++ < MOST_CONSES; rest = Lists.cdr(rest)) {
                if (test.test(Cells.follow(Word.address(rest)))) {
                    return true;
                }
                if (!quoted) {
                    pending.push(Lists.car(rest));
                }
            }
        }
        return false;
    }
}
