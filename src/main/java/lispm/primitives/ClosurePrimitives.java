package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;

/** Dynamic closures and entities (chapter 11). */
public final class ClosurePrimitives {
    private ClosurePrimitives() {}

    @Defun(
            value = "sys:%binding-instances variables",
            doc =
                    "Locatives to each variable's value cell and to the cell that closures share for its present binding.")
    public static long bindingInstances(long variables) {
        ListBuilder cells = new ListBuilder();
        for (long rest = variables; rest != NIL; rest = Lists.cdr(rest)) {
            long internal = Cells.followForBinding(Symbols.valueCell(Symbols.variable(Lists.car(rest))));
            if (Cells.follow(internal) == internal) {
                long external = Heap.cons(Cells.peek(internal), NIL, Area.WORKING_STORAGE);
                Cells.replace(internal, Word.withType(external, Type.EXTERNAL_VALUE_CELL));
            }
            cells.add(Word.locative(internal)).add(Word.locative(Cells.follow(internal)));
        }
        return cells.build();
    }

    @Defun(
            value = "closure variables function",
            doc = "A function that runs another with the present bindings of some special variables.")
    public static long closure(long variables, long function) {
        return Word.withType(Lists.cons(function, bindingInstances(variables)), Type.CLOSURE);
    }

    @Defun(value = "entity variables function", doc = "Like CLOSURE, but the result also binds SELF to itself.")
    public static long entity(long variables, long function) {
        return Word.withType(closure(variables, function), Type.ENTITY);
    }
}
