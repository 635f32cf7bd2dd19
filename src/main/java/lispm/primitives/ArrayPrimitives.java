package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.ArrayType;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.memory.Area;
import lispm.memory.Word;

/** Making arrays and asking about them (sections 8.2 and 8.3). */
public final class ArrayPrimitives {
    private ArrayPrimitives() {}

    @Defun(value = "make-array dimensions &rest options", doc = "A new array.")
    public static long makeArray(long dimensions, Arguments arguments) {
        KeywordOptions options =
                KeywordOptions.of(arguments, "AREA", "TYPE", "LEADER-LENGTH", "LEADER-LIST", "NAMED-STRUCTURE-SYMBOL");
        long[] sizes = new long[Lists.isCons(dimensions) ? (int) Lists.length(dimensions) : 1];
        for (int axis = 0; axis < sizes.length; axis++) {
            sizes[axis] = Check.count(Lists.isCons(dimensions) ? Lists.nth(axis, dimensions) : dimensions);
        }
        long leader = options.get("LEADER-LIST");
        long name = options.get("NAMED-STRUCTURE-SYMBOL");
        long leaderLength = options.get("LEADER-LENGTH") != NIL
                ? Check.count(options.get("LEADER-LENGTH"))
                : leader != NIL ? Lists.length(leader) : LispArrays.NO_LEADER;
        ArrayType type = options.get("TYPE") == NIL ? ArrayType.Q : ArrayType.designated(options.get("TYPE"));
        long array = LispArrays.make(
                new LispArrays.Shape(type, sizes, leaderLength, NIL, NIL, name != NIL),
                Area.designated(options.get("AREA")));
        for (int i = 0; i < Lists.length(leader); i++) {
            Cells.write(LispArrays.leaderSlot(array, i), Lists.nth(i, leader));
        }
        if (name != NIL) {
            Cells.write(
                    leaderLength == LispArrays.NO_LEADER ? LispArrays.slot(array, 0) : LispArrays.leaderSlot(array, 1),
                    name);
        }
        return array;
    }

    @Defun(value = "array-length array", doc = "The number of elements in an array.", instruction = true)
    public static long length(long array) {
        return Word.fixnum(LispArrays.length(Check.array(array)));
    }

    @Defun(
            value = "array-active-length array",
            doc = "An array's fill pointer, or else its length.",
            instruction = true)
    public static long activeLength(long array) {
        return Word.fixnum(LispArrays.activeLength(Check.array(array)));
    }

    @Defun(value = "named-structure-p object", doc = "The type name of a named structure, and nil for anything else.")
    public static long structureName(long object) {
        return LispArrays.isArray(object) && LispArrays.isNamedStructure(object)
                ? LispArrays.structureName(object)
                : NIL;
    }
}
