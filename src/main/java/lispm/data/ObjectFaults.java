package lispm.data;

import java.util.function.LongUnaryOperator;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * Cells whose contents are still in a persistent store. Such a cell holds an object id, or points at a fault block that
 * holds one. Once the object is in memory the block holds that instead, and is called indirect. Both kinds of word have
 * the slow bit, so a read that meets neither pays nothing; a write simply replaces them.
 */
public final class ObjectFaults {
    private static @Nullable LongUnaryOperator server;

    private ObjectFaults() {}

    /** The server takes an object id to its object. It runs inside any primitive, so it must not call Lisp. */
    public static void install(LongUnaryOperator fetcher) {
        server = fetcher;
    }

    /** The object id or the object that a cell's word stands for, fetching nothing. */
    public static long bypass(long word) {
        return Word.is(word, Type.FAULT_BLOCK) ? Heap.load(Structures.slotAddress(word, 0)) : word;
    }

    /** Fetches the object, and repairs the cell. */
    static long serve(long cell, long fault) {
        long object = bypass(fault);
        if (Word.is(object, Type.OBJECT_ID)) {
            if (server == null) {
                throw storeClosed();
            }
            object = server.applyAsLong(object);
        }
        Heap.repair(cell, object);
        return object;
    }

    public static LispError storeClosed() {
        return LispError.named(
                "STORE-ERROR",
                LispError.Recovery.NONE,
                "An object cannot be fetched, because its store has been closed");
    }
}
