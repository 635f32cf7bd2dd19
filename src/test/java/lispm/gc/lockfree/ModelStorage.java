package lispm.gc.lockfree;

import java.util.concurrent.atomic.AtomicLongArray;

/** A few words for {@link Versions}, in arrays whose accesses Lincheck can see. Processor 0 owns the first. */
final class ModelStorage implements Versions.Storage {
    static final long SLOT = Long.BYTES;

    private static final int WORDS_EACH = 16;

    private final AtomicLongArray words;
    private final AtomicLongArray links;
    private final int[] used;

    ModelStorage(int processors) {
        words = new AtomicLongArray(processors * WORDS_EACH);
        links = new AtomicLongArray(processors * WORDS_EACH);
        used = new int[processors];
    }

    private static int index(long address) {
        return (int) (address / Long.BYTES);
    }

    @Override
    public long word(long address) {
        return words.get(index(address));
    }

    @Override
    public void setWord(long address, long word) {
        words.set(index(address), word);
    }

    @Override
    public long link(long address) {
        return links.get(index(address));
    }

    @Override
    public boolean replaceLink(long address, long expected, long link) {
        return links.compareAndSet(index(address), expected, link);
    }

    @Override
    public boolean isOwnedBy(int processor, long address) {
        return index(address) / WORDS_EACH == processor;
    }

    @Override
    public long newVersion(int processor) {
        return ((long) processor * WORDS_EACH + 2 + used[processor]++) * Long.BYTES;
    }

    @Override
    public void expectVersions(long address) {
        // The model always looks at links.
    }

    @Override
    public void witness(long word) {
        // Its words are not pointers.
    }
}
