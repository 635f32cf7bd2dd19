package lispm.gc.space;

import lispm.memory.Memory;
import lispm.memory.Type;
import lispm.memory.Word;

/** A run is list cells that must stay side by side: any that are cdr-next, and the one after them. */
public final class ListRuns {
    private ListRuns() {}

    /** Whether a cell's cdr is held in the following word. */
    public static boolean isFullCell(long word) {
        return Word.cdrCode(word) == Word.CDR_NORMAL && Word.type(word) != Type.HEADER_FORWARD;
    }

    /** The first cell of the run that a cell is in, which is no lower than a limit. */
    public static long start(long cell, long limit) {
        long first = cell;
        while (first > limit && Word.cdrCode(Memory.get(first - Word.BYTES)) == Word.CDR_NEXT) {
            first -= Word.BYTES;
        }
        return first;
    }

    /** The address after the run that goes on from a cell. */
    public static long end(long cell) {
        long last = cell;
        while (Word.cdrCode(Memory.get(last)) == Word.CDR_NEXT) {
            last += Word.BYTES;
        }
        return last + (isFullCell(Memory.get(last)) ? 2L : 1L) * Word.BYTES;
    }
}
