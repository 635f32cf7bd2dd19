package lispm.jit;

import java.util.HashSet;
import java.util.Set;
import lispm.machine.Primitive;

/** What the JIT may take for granted of a primitive. Of one that is not listed here it takes nothing. */
final class Effects {
    /** These change nothing, and make no object unless it is a number. The same goes for {@link Comparisons}. */
    private static final Set<Primitive> READERS = named("""
            not eq eql equal atom listp symbolp stringp arrayp instancep numberp fixp fixnump floatp oddp evenp
            car cdr memq assq get length nth ar-1 ar-2 abs *plus *dif *times 1+ 1- si:*logand
            symeval si:%supplied-p si:%cell-contents si:%captured si:%instance-variable""");

    /** These make no object either. */
    private static final Set<Primitive> WRITERS =
            named("rplaca rplacd as-1 as-2 si:%bind-symbol si:%unbind si:%set-symbol si:%set-cell");

    private Effects() {}

    private static Set<Primitive> named(String names) {
        Set<Primitive> primitives = new HashSet<>();
        for (String name : names.replace('\n', ' ').split(" ", -1)) {
            primitives.add(Primitive.named(name));
        }
        return primitives;
    }

    /** Whether running it once more than the program says does no harm. */
    static boolean isRepeatable(Primitive primitive) {
        return READERS.contains(primitive) || Comparisons.ifTrue(primitive.name()) != null;
    }

    /** Whether it seldom makes an object other than a number. */
    static boolean isFrugal(Primitive primitive) {
        return isRepeatable(primitive) || WRITERS.contains(primitive);
    }
}
