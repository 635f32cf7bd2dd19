package lispm.compiler;

import lispm.machine.Handle;

/** A variable: a special one, or a local of the procedure that binds it. */
final class Binding {
    final Handle symbol;
    final boolean special;
    final Procedure owner;
    boolean used;
    boolean closedOver;
    boolean assigned;
    boolean captured;
    boolean located;

    Binding(Handle symbol, boolean special, Procedure owner) {
        this.symbol = symbol;
        this.special = special;
        this.owner = owner;
    }

    /** A closure copies the variables that never change; the others must live in the heap. */
    boolean needsCell() {
        return located || (captured && assigned);
    }
}
