package lispm.jit;

import java.util.Set;
import lispm.machine.Primitive;

/** What the JIT may take for granted of a primitive. Of one that is not listed here it takes nothing. */
final class Effects {
    /** These change nothing, and make no object unless it is a number. Numeric comparisons do the same. */
    private static final Set<String> READERS = Set.of(
            "not",
            "eq",
            "eql",
            "equal",
            "atom",
            "listp",
            "symbolp",
            "stringp",
            "arrayp",
            "instancep",
            "numberp",
            "fixp",
            "fixnump",
            "floatp",
            "oddp",
            "evenp",
            "si:%supplied-p",
            "car",
            "cdr",
            "memq",
            "assq",
            "get",
            "length",
            "nth",
            "symeval",
            "si:%cell-contents",
            "si:%captured",
            "si:%instance-variable",
            "ar-1",
            "ar-2",
            "abs",
            "*plus",
            "*dif",
            "*times",
            "1+",
            "1-",
            "si:*logand");

    /** These make no object either. */
    private static final Set<String> WRITERS = Set.of(
            "rplaca", "rplacd", "si:%bind-symbol", "si:%unbind", "si:%set-symbol", "si:%set-cell", "as-1", "as-2");

    private Effects() {}

    /** Whether running it once more than the program says does no harm. */
    static boolean isRepeatable(Primitive primitive) {
        return READERS.contains(primitive.name()) || Comparisons.ifTrue(primitive.name()) != null;
    }

    /** Whether it seldom makes an object other than a number. */
    static boolean isFrugal(Primitive primitive) {
        return isRepeatable(primitive) || WRITERS.contains(primitive.name());
    }
}
