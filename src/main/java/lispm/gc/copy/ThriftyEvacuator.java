package lispm.gc.copy;

import lispm.gc.copy.CopySpace.Lane;
import lispm.gc.space.Space;
import lispm.gc.space.Span;
import lispm.memory.Memory;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Gives back the memory of a huge structure as it copies it, so that the two copies are never resident together. Nothing
 * may look inside an old copy afterwards.
 */
public final class ThriftyEvacuator extends Evacuator {
    private static final long PIECE_BYTES = 8L << 20;

    public ThriftyEvacuator(boolean compactLists) {
        super(compactLists);
    }

    @Override
    long copyStructure(long from, long bytes, Lane lane) {
        return bytes < 2 * PIECE_BYTES || Memory.pager() != null
                ? super.copyStructure(from, bytes, lane)
                : moveInPieces(from, bytes, lane);
    }

    private long moveInPieces(long from, long bytes, Lane lane) {
        long to = take(bytes, lane);
        for (long done = 0; done < bytes; done += PIECE_BYTES) {
            long piece = Math.min(PIECE_BYTES, bytes - done);
            Memory.copy(from + done, to + done, piece);
            // The first page will hold the forwarding address, and the last may hold other objects.
            long start = Zone.wholePages(from + done + Word.BYTES);
            Space.discard(new Span(start, Math.max(start, from + done + piece & -Zone.PAGE_BYTES)));
        }
        return to;
    }
}
