package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Lists;

/** Builds a list of full conses from the front. It is not a root, so nothing may call Lisp while one is in use. */
final class ConsChain {
    private long first = NIL;
    private long last = NIL;

    void add(long element) {
        long cons = Lists.cons(element, NIL);
        end(cons);
        last = cons;
    }

    /** Sets the last cdr, and returns the whole list. */
    long end(long tail) {
        if (last == NIL) {
            first = tail;
        } else {
            Lists.setCdr(last, tail);
        }
        return first;
    }
}
