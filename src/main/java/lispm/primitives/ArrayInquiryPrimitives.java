package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.ArrayType;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Word;

/** Asking about arrays and their types (section 8.3). */
@Parallel
public final class ArrayInquiryPrimitives {
    /** The manual's word. Programs use it to size bit arrays for {@code bitblt}, whatever our own words hold. */
    static final int BITS_PER_Q = 32;

    private ArrayInquiryPrimitives() {}

    @Defun(value = "array-types code", doc = "The name of the array type that has a numeric code.")
    public static long typeName(long code) {
        return ArrayType.designated(code).symbol();
    }

    @Defun(value = "si:array-type-names", doc = "A list of the names of the array types, in the order of their codes.")
    public static long typeNames() {
        ListBuilder names = new ListBuilder();
        for (ArrayType type : ArrayType.values()) {
            names.add(type.symbol());
        }
        return names.build();
    }

    @Defun(
            value = "array-elements-per-q code",
            doc = "The elements of an array type in 32 bits, or minus the words in one element.")
    public static long elementsPerQ(long code) {
        ArrayType type = ArrayType.designated(code);
        int bits = type.holdsObjects() ? BITS_PER_Q : 1 << type.width();
        return Word.fixnum(bits <= BITS_PER_Q ? BITS_PER_Q / bits : -bits / BITS_PER_Q);
    }

    @Defun(
            value = "array-bits-per-element code",
            doc = "The bits in an element of an array type, or nil if it holds any object.")
    public static long bitsPerElement(long code) {
        ArrayType type = ArrayType.designated(code);
        return type.holdsObjects() ? NIL : Word.fixnum(1 << type.width());
    }

    @Defun(value = "array-element-size array", doc = "The number of bits that fit in an element of an array.")
    public static long elementSize(long array) {
        ArrayType type = LispArrays.type(Check.array(array));
        return Word.fixnum(type.holdsObjects() ? Long.SIZE - Word.TAG_BITS : 1 << type.width());
    }

    @Defun(value = "array-type array", doc = "The name of an array's type.")
    public static long type(long array) {
        return LispArrays.type(Check.array(array)).symbol();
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

    @Defun(value = "array-#-dims array", doc = "The number of dimensions of an array.")
    public static long rank(long array) {
        return Word.fixnum(LispArrays.rank(Check.array(array)));
    }

    @Defun(
            value = "array-dimension-n n array",
            doc = "An array's nth dimension, counting from one; for zero, its leader's length.")
    public static long dimension(long n, long array) {
        long number = Check.fixnum(n);
        if (number == 0) {
            return leaderLength(array);
        }
        int rank = LispArrays.rank(Check.array(array));
        return number < 0 || number > rank ? NIL : Word.fixnum(LispArrays.dimension(array, (int) number - 1));
    }

    @Defun(value = "array-dimensions array", doc = "A list of an array's dimensions.")
    public static long dimensions(long array) {
        ListBuilder list = new ListBuilder();
        for (long dimension : LispArrays.dimensions(Check.array(array))) {
            list.add(Word.fixnum(dimension));
        }
        return list.build();
    }

    @Defun(
            value = "arraydims array",
            doc = "A list of the type and dimensions of an array, or of the one that a symbol is defined as.")
    public static long typeAndDimensions(long designator) {
        long array = MaclispArrayPrimitives.designated(designator);
        return Lists.cons(type(array), dimensions(array));
    }

    @Defun(
            value = "array-in-bounds-p array &rest subscripts",
            doc = "True if an array has an element with these subscripts.")
    public static boolean isInBounds(long array, Arguments subscripts) {
        boolean legal = LispArrays.rank(Check.array(array)) == subscripts.size();
        for (int axis = 0; legal && axis < subscripts.size(); axis++) {
            long subscript = subscripts.get(axis);
            legal = Word.isFixnum(subscript)
                    && subscript >= 0
                    && Word.fixnumValue(subscript) < LispArrays.dimension(array, axis);
        }
        return legal;
    }

    @Defun(
            value = "array-displaced-p array",
            doc = "True of an array whose elements are another array's, or at an address.")
    public static boolean isDisplaced(long array) {
        return LispArrays.displacedTo(Check.array(array)) != NIL;
    }

    @Defun(value = "array-indirect-p array", doc = "True of an array whose elements are another array's.")
    public static boolean isIndirect(long array) {
        return LispArrays.isArray(LispArrays.displacedTo(Check.array(array)));
    }

    @Defun(value = "array-indexed-p array", doc = "True of an indirect array with an index offset.")
    public static boolean isIndexed(long array) {
        return LispArrays.indexOffset(Check.array(array)) != NIL;
    }

    @Defun(value = "array-has-leader-p array", doc = "True of an array with a leader.")
    public static boolean hasLeader(long array) {
        return leaderLength(array) != NIL;
    }

    @Defun(value = "array-leader-length array", doc = "The length of an array's leader, or nil if it has none.")
    public static long leaderLength(long array) {
        long length = LispArrays.leaderLength(Check.array(array));
        return length == LispArrays.NO_LEADER ? NIL : Word.fixnum(length);
    }
}
