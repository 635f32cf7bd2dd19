package lispm.gc.barrier;

import java.util.List;
import lispm.gc.space.Scanner;
import lispm.gc.space.SideTable;
import lispm.gc.space.Span;
import lispm.gc.space.WordBitmap;
import lispm.memory.Memory;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/**
 * Sobalvarro's word marking. Every store sets, without a test, a bit for its word and a byte for its segment, which is
 * one of our pages. All the segments that nobody watches share one table of bits, which is never read.
 *
 * @param modified the bytes for the segments
 * @param tables for each segment, the address whose bit stands for its first word. Zero gives the shared table.
 */
public record WordMarks(WordBitmap bits, SideTable modified, SideTable tables) implements Barrier {
    public WordMarks() {
        this(new WordBitmap(), SideTable.of(Zone.PAGE_BYTES, 1), SideTable.of(Zone.PAGE_BYTES, Word.BYTES));
    }

    @Override
    public void store(long slot, long word) {
        Memory.put(slot, word);
        mark(slot & SideTable.ADDRESS_MASK);
    }

    void mark(long slot) {
        Memory.putByte(modified.entry(slot), (byte) 1);
        bits.set(Memory.get(tables.entry(slot)) + (slot & Zone.PAGE_BYTES - 1));
    }

    boolean isMarked(long slot) {
        return bits.get(slot);
    }

    @Override
    public void watch(Region region) {
        watch(new Span(region.start(), region.end()));
    }

    private void watch(Span span) {
        for (long segment = span.start(); segment < span.end(); segment += Zone.PAGE_BYTES) {
            Memory.put(tables.entry(segment), segment);
        }
    }

    @Override
    public void arm(List<Span> old) {
        old.forEach(this::watch);
    }

    @Override
    public void harvest(List<Span> old, Scanner scanner) {
        for (Span span : old) {
            long end = span.end();
            for (long segment = modified.nextMarked(span.start(), end);
                    segment < end;
                    segment = modified.nextMarked(segment + Zone.PAGE_BYTES, end)) {
                Memory.putByte(modified.entry(segment), (byte) 0);
                harvest(segment, scanner);
            }
        }
    }

    private void harvest(long segment, Scanner scanner) {
        Region region = Zone.regionOf(segment);
        long end = segment + Zone.PAGE_BYTES;
        for (long slot = bits.nextSet(segment, end); slot < end; slot = bits.nextSet(slot + Word.BYTES, end)) {
            bits.clear(slot);
            scanner.scanPart(region, slot, slot + Word.BYTES);
        }
    }

    @Override
    public String toString() {
        return "word";
    }
}
