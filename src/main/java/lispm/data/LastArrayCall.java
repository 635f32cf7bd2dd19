package lispm.data;

import lispm.memory.LispError;
import lispm.memory.Word;

/** The element most recently read by calling an array as a function, which is where {@code store} stores. */
public final class LastArrayCall {
    private static final long ARRAY = Symbols.named("si:*last-array-called*");
    private static final long INDEX = Symbols.named("si:*last-array-index*");

    private LastArrayCall() {}

    static void note(long array, long index) {
        Cells.write(Symbols.valueCell(ARRAY), array);
        Cells.write(Symbols.valueCell(INDEX), Word.fixnum(index));
    }

    public static long array() {
        long array = Cells.peek(Symbols.valueCell(ARRAY));
        if (!LispArrays.isArray(array)) {
            throw LispError.of("No array has been called as a function");
        }
        return array;
    }

    public static long index() {
        return Check.fixnum(Symbols.value(INDEX));
    }
}
