package lispm.syntax;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.machine.Arguments;
import lispm.machine.Handle;
import lispm.machine.Scope;
import lispm.memory.Area;
import org.jspecify.annotations.Nullable;

/**
 * A list that is being read. Its newest elements wait on the PDL, so that they can be made into one compact run; a long
 * list, or one that a reader macro has asked to see, is several runs. Nothing else may stay on the PDL above it.
 */
final class PartialList {
    private static final int LONGEST_RUN = 4096;

    private final Scope whole = Scope.open();
    private final Handle head = Handle.of(NIL);
    private final Handle lastCons = Handle.of(NIL);
    private final Scope waiting = Scope.open();
    private final @Nullable PartialList enclosing;

    PartialList(@Nullable PartialList enclosing) {
        this.enclosing = enclosing;
    }

    /** Takes the list off the PDL, and returns the one of which it is an element. */
    @Nullable
    PartialList leave() {
        whole.close();
        return enclosing;
    }

    void add(long element) {
        waiting.hold(element);
        if (waiting.held().size() == LONGEST_RUN) {
            soFar();
        }
    }

    boolean isEmpty() {
        return head.isNil() && waiting.held().size() == 0;
    }

    long soFar() {
        long run = waiting.held().toList();
        waiting.close();
        if (run != NIL) {
            attach(run);
            lastCons.set(last(run));
        }
        return head.get();
    }

    /** Must follow {@link #soFar}. */
    void replace(long list) {
        head.set(Check.list(list));
        lastCons.set(last(list));
    }

    long finish(long tail) {
        Arguments run = waiting.held();
        attach(tail == NIL ? run.toList() : run.size() == 0 ? tail : run.toList(tail, Area.current()));
        return head.get();
    }

    private void attach(long rest) {
        if (head.isNil()) {
            head.set(rest);
        } else {
            Lists.setCdr(lastCons.get(), rest);
        }
    }

    private static long last(long list) {
        long last = list;
        while (Lists.isCons(Lists.cdr(last))) {
            last = Lists.cdr(last);
        }
        return last;
    }
}
