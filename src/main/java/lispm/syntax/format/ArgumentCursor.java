package lispm.syntax.format;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.machine.Handle;
import lispm.memory.LispError;
import lispm.memory.Word;

/** A place in a list of arguments. Its handles last as long as the scope in which it is made. */
final class ArgumentCursor {
    private final Handle all;
    private final Handle rest;
    private long position;
    private long count = -1;

    ArgumentCursor(long list) {
        all = Handle.of(Check.list(list));
        rest = Handle.of(list);
    }

    boolean isEmpty() {
        return !rest.isCons();
    }

    long position() {
        return position;
    }

    long remaining() {
        if (count < 0) {
            count = Lists.length(all.get());
        }
        return count - position;
    }

    long rest() {
        return rest.get();
    }

    long peek() {
        if (isEmpty()) {
            throw LispError.of("A format directive needs an argument, but none is left");
        }
        return rest.car();
    }

    long take() {
        long argument = peek();
        rest.pop();
        position++;
        return argument;
    }

    void moveTo(long index) {
        if (index < 0 || index - position > remaining()) {
            throw LispError.of("A format directive goes to argument ~D, which does not exist", Word.fixnum(index));
        }
        rest.set(index < position ? Lists.nthcdr(index, all.get()) : Lists.nthcdr(index - position, rest.get()));
        position = index;
    }
}
