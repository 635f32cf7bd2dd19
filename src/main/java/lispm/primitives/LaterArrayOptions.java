package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.ArrayType;
import lispm.data.Check;
import lispm.data.Elements;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.memory.Word;

/** The options {@code :element-type} and {@code :initial-contents}, which {@code make-array} took from Common Lisp. */
public final class LaterArrayOptions {
    private static final ArrayType[] UNSIGNED = {
        ArrayType.BITS_1, ArrayType.BITS_2, ArrayType.BITS_4, ArrayType.BITS_8, ArrayType.BITS_16
    };

    private LaterArrayOptions() {}

    @Defun(value = "si:array-type-for element-type", doc = "The most compact array type that holds a type of object.")
    public static long arrayTypeFor(long specifier) {
        long size = Lists.isCons(specifier) ? Lists.cadr(specifier) : NIL;
        long number = Word.isFixnum(size) ? Word.fixnumValue(size) : Long.MAX_VALUE;
        ArrayType type = switch (Symbols.option(Lists.isCons(specifier) ? Lists.car(specifier) : specifier)) {
            case "STRING-CHAR", "CHARACTER", "STANDARD-CHAR" -> ArrayType.STRING;
            case "FLOAT", "FLONUM", "SINGLE-FLOAT", "DOUBLE-FLOAT", "LONG-FLOAT" -> ArrayType.FLOAT;
            case "BIT" -> ArrayType.BITS_1;
            case "UNSIGNED-BYTE" -> unsigned(number);
            case "MOD" -> unsigned(Long.SIZE - Long.numberOfLeadingZeros(number - 1));
            default -> ArrayType.Q;
        };
        return type.symbol();
    }

    private static ArrayType unsigned(long bits) {
        for (ArrayType type : UNSIGNED) {
            if (bits <= 1 << type.width()) {
                return type;
            }
        }
        return ArrayType.Q;
    }

    /** Fills an array from sequences that are nested as deep as it has dimensions. */
    static void fill(long array, long contents) {
        fill(Elements.of(array), LispArrays.dimensions(array), 0, 0, 1, contents);
    }

    private static void fill(Elements target, long[] sizes, int axis, long start, long stride, long contents) {
        if (axis == sizes.length) {
            target.set(start, contents);
            return;
        }
        boolean isArray = LispArrays.isArray(contents);
        long length = isArray ? LispArrays.activeLength(contents) : Lists.length(Check.list(contents));
        Check.that(length == sizes[axis], contents, "a sequence of length " + sizes[axis]);
        long rest = isArray ? NIL : contents;
        for (long i = 0; i < sizes[axis]; i++, rest = Lists.cdr(rest)) {
            long part = isArray ? LispArrays.get(contents, i) : Lists.car(rest);
            fill(target, sizes, axis + 1, start + i * stride, stride * sizes[axis], part);
        }
    }
}
