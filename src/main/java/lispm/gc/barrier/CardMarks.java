package lispm.gc.barrier;

import java.util.List;
import lispm.gc.space.Scanner;
import lispm.gc.space.SideTable;
import lispm.gc.space.Span;
import lispm.memory.Memory;
import lispm.memory.Region;

/** A byte for each card of the heap, which every store sets without a test. */
public record CardMarks(SideTable cards) implements Barrier {
    static final byte DIRTY = 1;

    public CardMarks(long cardBytes) {
        this(SideTable.of(cardBytes, 1));
    }

    @Override
    public void store(long slot, long word) {
        Memory.put(slot, word);
        mark(slot);
    }

    @Override
    public boolean compareAndSet(long slot, long expected, long word) {
        mark(slot);
        return Memory.compareAndSet(slot, expected, word);
    }

    /** A store into a stack marks some card of the heap, which is harmless. */
    private void mark(long slot) {
        Memory.putByte(cards.entry(slot & SideTable.ADDRESS_MASK), DIRTY);
    }

    /** Takes a dirty card. */
    interface Visitor {
        void visit(Region region, long card);
    }

    @Override
    public void harvest(List<Span> old, Scanner scanner) {
        takeDirty(old, (region, card) -> scanner.scanPart(region, card, card + cards.pieceBytes()));
    }

    /** Cleans each dirty card before visiting it, so that the visitor may dirty it again. */
    void takeDirty(List<Span> old, Visitor visitor) {
        for (Span span : old) {
            for (Region region : span.regions()) {
                long end = region.end();
                for (long card = cards.nextMarked(region.start(), end);
                        card < end;
                        card = cards.nextMarked(card + cards.pieceBytes(), end)) {
                    Memory.putByte(cards.entry(card), (byte) 0);
                    visitor.visit(region, card);
                }
            }
        }
    }

    @Override
    public void disarm(List<Span> old) {
        old.forEach(cards::clear);
    }

    @Override
    public String toString() {
        return "card:" + cards.pieceBytes();
    }
}
