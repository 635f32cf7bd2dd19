package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.Structures;
import lispm.data.Vectors;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Heap;

/** The arrays that {@code defstruct} makes, and named structures (section 19.7). */
@Parallel
public final class NamedStructurePrimitives {
    private NamedStructurePrimitives() {}

    @Defun(value = "si:%vector-of &rest elements", doc = "A new art-q array of its arguments.", instruction = true)
    public static long vectorOf(Arguments elements) {
        return fill(Vectors.unfilled(elements.size(), false), 0, elements);
    }

    @Defun(
            value = "si:%named-vector-of name &rest elements",
            doc = "A new named structure of its arguments.",
            instruction = true)
    public static long namedVectorOf(long name, Arguments elements) {
        long vector = Vectors.unfilled(elements.size() + 1, true);
        Heap.store(Structures.slotAddress(vector, 0), name);
        return fill(vector, 1, elements);
    }

    private static long fill(long vector, int start, Arguments elements) {
        for (int i = 0; i < elements.size(); i++) {
            Heap.store(Structures.slotAddress(vector, start + i), elements.get(i));
        }
        return vector;
    }

    @Defun(
            value = "named-structure-p object",
            doc = "The type name of a named structure, and nil for anything else.",
            instruction = true)
    public static long nameOrNil(long object) {
        return isNamed(object) ? LispArrays.structureName(object) : NIL;
    }

    @Defun(value = "named-structure-symbol structure", doc = "The type name of a named structure.")
    public static long name(long structure) {
        return LispArrays.structureName(Check.that(isNamed(structure), structure, "a named structure"));
    }

    private static boolean isNamed(long object) {
        return LispArrays.isArray(object) && LispArrays.isNamedStructure(object);
    }

    @Defun(value = "make-array-into-named-structure array", doc = "Makes an array a named structure, and returns it.")
    public static long makeNamed(long array) {
        long leaderLength = LispArrays.leaderLength(Check.array(array));
        boolean hasRoom = leaderLength == LispArrays.NO_LEADER
                ? LispArrays.type(array).holdsObjects() && LispArrays.length(array) > 0
                : leaderLength > 1;
        LispArrays.markAsNamedStructure(Check.that(hasRoom, array, "an array with a cell for a structure's name"));
        return array;
    }
}
