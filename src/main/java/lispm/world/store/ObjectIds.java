package lispm.world.store;

import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Words of type {@link Type#OBJECT_ID}. From the top, the payload has the serial number of an opening of a store, a
 * bit that marks an element of a long vector, and an id. An element's id gives its segment and its index there.
 */
final class ObjectIds {
    static final int MOST_SERIAL = (1 << 23) - 1;

    private static final long ELEMENT = 1L << Integer.SIZE;
    private static final int SERIAL_SHIFT = Integer.SIZE + 1;

    private ObjectIds() {}

    static long ofObject(int serial, int id) {
        return Word.of(Type.OBJECT_ID, (long) serial << SERIAL_SHIFT | id);
    }

    static long ofElement(int serial, int id) {
        return Word.of(Type.OBJECT_ID, (long) serial << SERIAL_SHIFT | ELEMENT | id);
    }

    static int serial(long word) {
        return (int) (Word.address(word) >>> SERIAL_SHIFT);
    }

    static boolean isElement(long word) {
        return (Word.address(word) & ELEMENT) != 0;
    }

    static int id(long word) {
        return (int) Word.address(word);
    }
}
