package lispm.compiler;

import java.util.ArrayList;
import java.util.List;
import lispm.machine.Handle;
import org.jspecify.annotations.Nullable;

/** A lambda expression that will become a FEF of its own. */
final class Procedure {
    final @Nullable Procedure outer;
    final Compilation compilation;
    final Handle name;
    final Handle debuggingInfo;

    /** The variables of enclosing procedures that this one, or one inside it, uses. */
    final List<Binding> captures = new ArrayList<>();

    int required;
    int optional;
    boolean rest;
    boolean quotes;
    int innerCount;

    Procedure(@Nullable Procedure outer, Handle name, Handle debuggingInfo) {
        this(outer, outer == null ? new Compilation(null) : outer.compilation, name, debuggingInfo);
    }

    Procedure(@Nullable Procedure outer, Compilation compilation, Handle name, Handle debuggingInfo) {
        this.outer = outer;
        this.compilation = compilation;
        this.name = name;
        this.debuggingInfo = debuggingInfo;
    }

    /** Notes a use of a variable here, and so its capture by every procedure between this one and its owner. */
    void use(Binding variable) {
        variable.used = true;
        for (Procedure user = this; user != null && user != variable.owner && !variable.special; user = user.outer) {
            variable.captured = true;
            if (!user.captures.contains(variable)) {
                user.captures.add(variable);
            }
        }
    }
}
