package lispm.compiler;

import java.util.ArrayList;
import java.util.List;
import lispm.machine.Handle;

/** What {@code go} and {@code return} need to know about a prog. */
final class Block {
    final Handle name;
    final List<Handle> tags = new ArrayList<>();

    /** Holds the object that far exits throw to. It is made afresh each time the prog is entered. */
    final Binding exitTag;

    boolean hasFarExits;

    Block(Handle name, Binding exitTag) {
        this.name = name;
        this.exitTag = exitTag;
    }
}
