package lispm.gc.lockfree;

import java.lang.invoke.VarHandle;
import lispm.gc.space.SideTable;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.Memory;
import lispm.memory.Mutator;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Type;
import lispm.memory.Word;

/** The heap as {@link Versions} sees it. A link lies in a parallel range, and a new version is a box of one word. */
final class VersionedHeap implements Versions.Storage {
    static final long VERSION_HEADER = Header.of(Type.HEADER, Header.WORD_WIDE, Header.PLAIN_INFO, 1);

    private static final SideTable LINKS = SideTable.of(Word.BYTES, Word.BYTES);

    final Handshake handshake = new Handshake(Mutators.COUNT);
    final Versions versions;

    VersionedHeap(boolean locks) {
        versions = new Versions(this, Mutators.COUNT, locks);
    }

    long load(long slot) {
        return Pages.isFixed(slot) || !Pages.mayHaveVersions(slot) ? Memory.get(slot) : versions.fetch(slot);
    }

    void store(long slot, long word) {
        if (!Pages.isFixed(slot)) {
            versions.store(Mutator.current().number(), slot, word);
            shorten(slot);
        } else if (!compareAndSet(slot, word(slot), word)) {
            store(slot, word);
        }
    }

    boolean compareAndSet(long slot, long expected, long word) {
        if (!Pages.isFixed(slot)) {
            boolean stored = versions.compareAndSet(Mutator.current().number(), slot, expected, word);
            shorten(slot);
            return stored;
        }
        witness(expected);
        boolean stored = Memory.compareAndSet(slot, expected, word);
        witness(expected);
        witness(word);
        return stored;
    }

    /** Another processor may be on its way along the part of the chain that is cut out. */
    private void shorten(long slot) {
        if (Pages.mayHaveVersions(slot) && Versions.isAddress(link(slot))) {
            boolean passesOld = passesThroughFromspace(slot);
            spoilRoundsIf(passesOld);
            versions.shorten(slot);
            spoilRoundsIf(passesOld);
        }
    }

    boolean passesThroughFromspace(long slot) {
        for (long link = link(slot); Versions.isAddress(link); link = link(link)) {
            if (Pages.isOld(link)) {
                return true;
            }
        }
        return false;
    }

    /** An old pointer that is overwritten, or stored behind a scan, may be one that no scan of this round will meet. */
    @Override
    public void witness(long word) {
        spoilRoundsIf(Pages.pointsToOld(word));
    }

    private void spoilRoundsIf(boolean condition) {
        if (condition) {
            handshake.spoilRounds();
        }
    }

    @Override
    public long word(long address) {
        VarHandle.acquireFence();
        return Memory.get(address);
    }

    @Override
    public void setWord(long address, long word) {
        Memory.put(address, word);
    }

    @Override
    public long link(long address) {
        VarHandle.acquireFence();
        return Memory.get(LINKS.entry(address));
    }

    @Override
    public boolean replaceLink(long address, long expected, long link) {
        return Memory.compareAndSet(LINKS.entry(address), expected, link);
    }

    @Override
    public boolean isOwnedBy(int processor, long address) {
        return Pages.isOwnedBy(processor, address);
    }

    @Override
    public long newVersion(int processor) {
        return Heap.box(VERSION_HEADER, 0) + Word.BYTES;
    }

    @Override
    public void expectVersions(long address) {
        Pages.expectVersions(address);
    }

    static void clearLinks(Region region) {
        if (Mutators.SEVERAL) {
            Pages.clearWords(LINKS, region);
        }
    }
}
