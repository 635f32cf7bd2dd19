package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Watches;
import lispm.machine.Defun;
import lispm.machine.Layouts;
import lispm.machine.StackGroups;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;

/** Setting and removing the traps of the MAR and of variable monitoring. */
public final class WatchPrimitives {
    private static final int ALL_KINDS = 15;

    private WatchPrimitives() {}

    @Defun(
            value = "si:%watch-cell locative kinds present-binding-only",
            doc = "Traps some kinds of reference to a cell, and returns the locative that names the trap.")
    public static long watch(long locative, long kinds, long presentBindingOnly) {
        long given = Word.address(Layouts.checked(Check.type(locative, Type.LOCATIVE, "a locative")));
        long home = presentBindingOnly == NIL ? Cells.followForBinding(given) : Cells.follow(given);
        Check.that(!Type.isHeader(Word.type(Heap.load(home))), locative, "the location of an object");
        long cell = Watches.add(home, Check.range(kinds, 0, ALL_KINDS));
        StackGroups.moveBindings(home, cell);
        return Word.locative(cell);
    }

    @Defun(value = "si:%unwatch-cell trap", doc = "Removes a trap that SI:%WATCH-CELL set.")
    public static void unwatch(long trap) {
        long cell = Word.address(Check.type(trap, Type.LOCATIVE, "a locative"));
        Check.that(Watches.isWatchCell(cell), trap, "a trap");
        StackGroups.moveBindings(cell, Watches.remove(cell));
    }
}
