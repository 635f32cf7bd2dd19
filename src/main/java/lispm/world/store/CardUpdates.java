package lispm.world.store;

import lispm.gc.space.SideTable;
import lispm.memory.Memory;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Each store marks its card without a test, and every object on a marked card counts as dirty. */
class CardUpdates implements Updates {
    private static final byte MARKED = 1;

    private final SideTable cards;

    CardUpdates(SideTable cards) {
        this.cards = cards;
    }

    @Override
    public final void beforeStore(long slot, Residents residents) {
        mark(slot & SideTable.ADDRESS_MASK);
    }

    final void mark(long address) {
        Memory.putByte(cards.entry(address), MARKED);
    }

    @Override
    public final void harvest(Owners owners, Residents residents) {
        long size = cards.pieceBytes();
        for (long page : owners.pages()) {
            // The last cons of a page may have its cdr on the next.
            long end = Math.min(Zone.END, page + Zone.PAGE_BYTES + size);
            for (long card = cards.nextMarked(page, end); card < end; card = cards.nextMarked(card + size, end)) {
                clean(card);
                for (long slot = card; slot < card + size; slot += Word.BYTES) {
                    residents.noteWrite(slot);
                }
            }
        }
    }

    void clean(long card) {
        Memory.putByte(cards.entry(card), (byte) 0);
    }

    @Override
    public void close() {
        cards.release();
    }
}
