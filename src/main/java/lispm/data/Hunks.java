package lispm.data;

import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** Maclisp's hunks are named structures, whose first two parts serve as a cdr and a car. */
final class Hunks {
    static final int CDR = 1;
    static final int CAR = 2;

    private static final long TYPE_NAME = Symbols.named("si:hunk");

    private Hunks() {}

    /** The cell of a part, or else an error that says what was wanted. */
    static long cell(long atom, int part, String description) {
        long length = Word.is(atom, Type.ARRAY) ? Vectors.length(atom) : 0;
        if (length <= part || !Vectors.isNamedStructure(atom, TYPE_NAME, length)) {
            throw LispError.wrongType(atom, description);
        }
        return Structures.slotAddress(atom, part);
    }
}
