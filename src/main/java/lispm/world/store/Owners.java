package lispm.world.store;

import java.util.BitSet;
import lispm.memory.Word;
import lispm.memory.Zone;
import lispm.world.store.file.Ids;
import org.jspecify.annotations.Nullable;

/**
 * For each word of the heap, the id of the resident object that it is part of. The paper keeps an id in front of each
 * object, in an area of their own; a cons has no room for one, and ours stay wherever the collector puts them.
 */
final class Owners {
    private static final int PAGE_WORDS = (int) (Zone.PAGE_BYTES / Word.BYTES);
    private static final int CHUNK_PAGES = 1024;

    private static final class Page {
        final int[] ids = new int[PAGE_WORDS];
        int owned;
    }

    private final @Nullable Page[] @Nullable [] chunks = new Page[page(Zone.END) / CHUNK_PAGES][];
    private final BitSet pagesInUse = new BitSet();

    private static int page(long address) {
        return (int) (address - Zone.BASE >>> Zone.PAGE_SHIFT);
    }

    private static int index(long address) {
        return (int) ((address & Zone.PAGE_BYTES - 1) / Word.BYTES);
    }

    private @Nullable Page find(long address) {
        @Nullable
        Page[] chunk = address < Zone.BASE || address >= Zone.END ? null : chunks[page(address) / CHUNK_PAGES];
        return chunk == null ? null : chunk[page(address) % CHUNK_PAGES];
    }

    private void enter(long address, @Nullable Page page) {
        @Nullable Page[] chunk = chunks[page(address) / CHUNK_PAGES];
        if (chunk == null) {
            chunk = new Page[CHUNK_PAGES];
            chunks[page(address) / CHUNK_PAGES] = chunk;
        }
        chunk[page(address) % CHUNK_PAGES] = page;
        pagesInUse.set(page(address), page != null);
    }

    int get(long address) {
        Page page = find(address);
        return page == null ? Ids.NONE : page.ids[index(address)];
    }

    void claim(long start, int words, int id) {
        for (long address = start; address < start + (long) words * Word.BYTES; address += Word.BYTES) {
            Page page = find(address);
            if (page == null) {
                page = new Page();
                enter(address, page);
            }
            page.owned += page.ids[index(address)] == Ids.NONE ? 1 : 0;
            page.ids[index(address)] = id;
        }
    }

    /** Leaves alone the words that another object has moved into meanwhile. */
    void release(long start, int words, int id) {
        for (long address = start; address < start + (long) words * Word.BYTES; address += Word.BYTES) {
            Page page = find(address);
            if (page != null && page.ids[index(address)] == id) {
                page.ids[index(address)] = Ids.NONE;
                if (--page.owned == 0) {
                    enter(address, null);
                }
            }
        }
    }

    /** The start of each of the heap's pages that has an owned word. */
    long[] pages() {
        return pagesInUse.stream()
                .mapToLong(page -> Zone.BASE + ((long) page << Zone.PAGE_SHIFT))
                .toArray();
    }
}
