package lispm.machine;

import lispm.memory.Type;
import lispm.memory.Word;

/** The data type codes that Lisp sees. They differ from {@link Type}'s so that zero can be the trap, as in the manual. */
public final class DataTypes {
    public static final int COUNT = Word.TYPE_MASK + 1;

    private DataTypes() {}

    public static int code(int type) {
        return (type == Type.FLONUM ? Type.EXTENDED_NUMBER : type) + 1 & Word.TYPE_MASK;
    }

    public static int type(int code) {
        return code - 1 & Word.TYPE_MASK;
    }

    /** A word's pointer field: an address counted in words, or else its immediate data. */
    public static long pointerField(long word) {
        return Word.isPointer(word) ? Word.address(word) / Word.BYTES : Word.fixnumValue(word);
    }

    /** The word with a type and pointer field. It may be wild. */
    public static long word(int type, long pointerField) {
        return Word.of(type, Type.isPointer(type) ? pointerField * Word.BYTES : pointerField);
    }

    /** The address that the pointer field of any object names. */
    public static long address(long pointer) {
        return pointerField(pointer) * Word.BYTES;
    }
}
