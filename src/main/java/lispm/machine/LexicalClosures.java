package lispm.machine;

import lispm.data.Structures;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Type;

/** A lexical closure is a FEF followed by what it captured: values, or locatives for variables that can change. */
public final class LexicalClosures {
    private LexicalClosures() {}

    /** The parts are the FEF and the captured words. */
    static long make(Arguments parts) {
        long closure = Structures.make(Type.LEXICAL_CLOSURE, 0, parts.size(), Area.WORKING_STORAGE);
        for (int i = 0; i < parts.size(); i++) {
            Heap.initialize(Structures.slotAddress(closure, i), parts.get(i));
        }
        return closure;
    }

    public static long header(int parts) {
        return Header.of(Type.HEADER, Header.WORD_WIDE, 0, parts);
    }

    public static long fef(long closure) {
        return Heap.load(Structures.slotAddress(closure, 0));
    }

    public static long captured(long closure, long index) {
        return Heap.load(Structures.slotAddress(closure, index + 1));
    }
}
