package lispm.syntax;

import static lispm.memory.Word.NIL;

import lispm.data.Packages;
import lispm.data.Symbols;
import lispm.machine.Calls;

/** Finds packages by name, where Lisp may be called. MICRO is not in the start-up world: naming it loads it. */
public final class PackagesOnDemand {
    private PackagesOnDemand() {}

    /** The package that a name means in another, or nil. Objects may move. */
    public static long lookUp(String name, long from) {
        long found = Packages.lookUp(name, from);
        if (found != NIL || !name.equals("MICRO")) {
            return found;
        }
        Calls.call(Symbols.named("si:load-microcode-tools"));
        return Packages.lookUp(name, Packages.global());
    }
}
