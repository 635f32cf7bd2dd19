package lispm.compiler;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.ListBuilder;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Calls;
import lispm.machine.Handle;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** What all the procedures of one call to the compiler share: the depth of its recursion, and matter for warnings. */
final class Compilation {
    /** The analyzer and the generator recur once for each level, on Java's stack. */
    private static final int DEEPEST = 10_000;

    /** The library's record of the source text. Warnings are wanted only while it is not nil. */
    private static final Variable SOURCE = Variable.special("compiler:*source*", NIL);

    private static final long CHECK_FORM = Symbols.named("compiler:check-form");
    private static final long CHECK_UNUSED = Symbols.named("compiler:check-unused");
    private static final long CHECK_CLOSED = Symbols.named("compiler:check-closed-over");
    private static final long CHECK_FREE = Symbols.named("compiler:check-free");

    /** Set if the code must do just what the evaluator would. */
    final @Nullable StandInCompiler standIn;

    private final boolean warns;
    private final List<Binding> bound = new ArrayList<>();
    private final List<Binding> undeclared = new ArrayList<>();
    private int depth;

    Compilation(@Nullable StandInCompiler standIn) {
        this.standIn = standIn;
        warns = standIn == null && SOURCE.isTrue();
    }

    /** Goes some levels deeper; a negative number comes back. */
    void descend(int levels) {
        depth += levels;
        if (depth > DEEPEST) {
            throw Analyzer.malformed(
                    "A form is too deep to compile: it nests more than ~D subforms, clauses, variables or expansions",
                    Word.fixnum(DEEPEST));
        }
    }

    /** Calls Lisp. */
    void check(Handle form, Procedure procedure) {
        if (warns) {
            Calls.call(CHECK_FORM, form.get(), procedure.name.get());
        }
    }

    void noteBound(Binding variable) {
        bound.add(variable);
    }

    void noteUndeclared(Binding variable) {
        undeclared.add(variable);
    }

    /** A list of the names of the variables that are special, or whose values can change. */
    long unstableVariables() {
        ListBuilder names = new ListBuilder();
        for (Binding variable : bound) {
            if (variable.special || variable.assigned || variable.located) {
                names.add(variable.symbol.get());
            }
        }
        return names.build();
    }

    /** Calls Lisp. */
    void reportVariables() {
        if (!warns) {
            return;
        }
        for (Binding variable : undeclared) {
            Calls.call(CHECK_FREE, variable.symbol.get(), variable.owner.name.get());
        }
        for (Binding variable : bound) {
            if (variable.special) {
                continue;
            }
            if (variable.closedOver) {
                Calls.call(CHECK_CLOSED, variable.symbol.get(), variable.owner.name.get());
            } else if (!variable.used && !variable.symbol.isNil()) {
                Calls.call(CHECK_UNUSED, variable.symbol.get(), variable.owner.name.get());
            }
        }
    }
}
