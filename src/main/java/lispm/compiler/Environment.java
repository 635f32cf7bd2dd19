package lispm.compiler;

import static lispm.memory.Word.NIL;

import java.util.List;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.PropertyLists;
import lispm.data.Symbols;
import lispm.machine.Handle;
import lispm.machine.InstanceVariables;
import lispm.memory.Heap;
import org.jspecify.annotations.Nullable;

/**
 * What is lexically in force at a form. Each environment adds at most one variable or block to its parent.
 *
 * @param barrier an exit from here to a block of the parent must throw
 */
record Environment(
        @Nullable Environment parent,
        Procedure procedure,
        Contour contour,
        @Nullable Binding variable,
        @Nullable Block block,
        boolean barrier) {

    static Environment of(@Nullable Environment parent, Procedure procedure) {
        return new Environment(parent, procedure, new Contour(), null, null, true);
    }

    Compilation compilation() {
        return procedure.compilation;
    }

    boolean mimicsEvaluator() {
        return compilation().standIn != null;
    }

    Environment withContour() {
        return new Environment(this, procedure, new Contour(), null, null, false);
    }

    Environment withBarrier() {
        return new Environment(this, procedure, new Contour(), null, null, true);
    }

    Environment with(Binding added) {
        return new Environment(this, procedure, contour, added, null, false);
    }

    Environment with(List<Binding> added) {
        Environment result = this;
        for (Binding each : added) {
            result = result.with(each);
        }
        return result;
    }

    Environment with(Block added) {
        return new Environment(this, procedure, contour, null, added, false);
    }

    /** A new variable. Nil names one that cannot be referred to. */
    Binding bind(long symbol, boolean declaredSpecial) {
        StandInCompiler standIn = compilation().standIn;
        boolean special = symbol != NIL
                && (isSpecial(Symbols.variable(symbol))
                        || declaredSpecial
                        || (standIn != null && !standIn.hides(symbol)));
        Binding bound = new Binding(Handle.of(symbol), special, procedure);
        compilation().noteBound(bound);
        return bound;
    }

    /** Whether no variable or block is in force. */
    boolean isEmpty() {
        return variable == null && block == null && (parent == null || parent.isEmpty());
    }

    private @Nullable Binding find(long symbol) {
        for (Environment each = this; each != null; each = each.parent) {
            if (each.variable != null && Heap.eq(each.variable.symbol.get(), symbol)) {
                return each.variable;
            }
        }
        return null;
    }

    /** Whether a symbol is bound or declared as a variable here. */
    boolean isVariable(long symbol) {
        return find(symbol) != null || isSpecial(symbol);
    }

    /** A dynamic closure is made over a variable, which therefore ought to be special. */
    void noteClosedOver(long symbol) {
        Binding found = find(symbol);
        if (found != null) {
            found.closedOver = true;
        }
    }

    /** The variable that a symbol means here. One that nothing binds is special, and so may be an instance variable. */
    Binding lookUp(long symbol) {
        Binding found = find(symbol);
        if ((found == null || found.special) && !mimicsEvaluator()) {
            InstanceVariables.noteSpecialUse(symbol);
        }
        if (found != null) {
            procedure.use(found);
            return found;
        }
        Binding free = new Binding(Handle.of(symbol), true, procedure);
        if (!isSpecial(symbol)) {
            compilation().noteUndeclared(free);
        }
        return free;
    }

    private static boolean isSpecial(long symbol) {
        for (long rest = Compiler.LOCAL_DECLARATIONS.get(); rest != NIL; rest = Lists.cdr(rest)) {
            long declaration = Lists.car(rest);
            boolean special = Lists.startsWith(declaration, Names.SPECIAL);
            if ((special || Lists.startsWith(declaration, Body.UNSPECIAL))
                    && Lists.memq(symbol, Lists.cdr(declaration)) != NIL) {
                return special;
            }
        }
        return PropertyLists.get(symbol, Names.SPECIAL) != NIL || Compiler.ALL_SPECIAL.isTrue();
    }
}
