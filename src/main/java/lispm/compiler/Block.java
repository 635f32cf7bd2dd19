package lispm.compiler;

import java.util.ArrayList;
import java.util.List;
import lispm.eval.ControlForms;
import lispm.machine.Handle;
import lispm.memory.Heap;

/** What {@code go} and {@code return} need to know about a prog or a block. */
final class Block {
    final Handle name;
    final List<Handle> tags = new ArrayList<>();

    /** Holds the object that far exits throw to. It is made afresh each time the prog is entered. */
    final Binding exitTag;

    private final boolean isProg;

    boolean hasExits;
    boolean hasFarExits;

    Block(Handle name, boolean isProg, Binding exitTag) {
        this.name = name;
        this.exitTag = exitTag;
        this.isProg = isProg;
    }

    /** The name is nil for plain {@code return}. */
    boolean answersTo(long wanted) {
        return isProg ? ControlForms.answersTo(name.get(), wanted) : Heap.eq(name.get(), wanted);
    }
}
