package lispm.primitives;

import lispm.data.ArrayGrowth;
import lispm.data.Check;
import lispm.data.LastArrayCall;
import lispm.data.LispArrays;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.memory.Word;

/** Arrays used as functions, in Maclisp's way (sections 8.5 and 8.10). */
public final class MaclispArrayPrimitives {
    private MaclispArrayPrimitives() {}

    /** An array, or the one that a symbol is defined as. */
    static long designated(long word) {
        long array = Symbols.isSymbol(word) ? Symbols.peekFunction(word) : word;
        Check.that(LispArrays.isArray(array), word, "an array or a symbol defined as one");
        return array;
    }

    @Defun(
            value = "xstore x array-ref",
            doc = "Stores in the element last read by calling an array as a function.",
            instruction = true)
    public static long store(long value, long reference) {
        LispArrays.set(LastArrayCall.array(), LastArrayCall.index(), value);
        return value;
    }

    @Defun(
            value = "get-list-pointer-into-array array-ref",
            doc = "The tail of an art-q-list array from the element last read by calling it.",
            instruction = true)
    public static long listPointer(long reference) {
        return ArrayGrowth.list(LastArrayCall.array(), LastArrayCall.index());
    }

    @Defun(
            value = "get-locative-pointer-into-array array-ref",
            doc = "A locative to the element last read by calling an array as a function.",
            instruction = true)
    public static long locativePointer(long reference) {
        return Word.locative(LispArrays.slot(LastArrayCall.array(), LastArrayCall.index()));
    }
}
