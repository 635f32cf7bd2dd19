package lispm.machine;

import lispm.data.Lists;
import lispm.memory.Heap;
import lispm.memory.Memory;
import lispm.memory.Word;

/** A word on the regular PDL, where Java code keeps it across a call to Lisp. */
public record Handle(long slot) {
    /** The handle lasts until the enclosing {@link Scope} closes, or the primitive that made it returns. */
    public static Handle of(long word) {
        return new Handle(Processor.current().push(word));
    }

    public long get() {
        return Heap.loadFromStack(slot);
    }

    public void set(long word) {
        Memory.put(slot, word);
    }

    public boolean isNil() {
        return get() == Word.NIL;
    }

    public boolean isCons() {
        return Lists.isCons(get());
    }

    public long car() {
        return Lists.car(get());
    }

    /** Returns the car of the list held here, and leaves its cdr. */
    public long pop() {
        long list = get();
        set(Lists.cdr(list));
        return Lists.car(list);
    }
}
