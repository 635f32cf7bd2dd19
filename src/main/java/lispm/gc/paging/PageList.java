package lispm.gc.paging;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Pages in order of arrival, which can say in logarithmic time how many came after any one. Each arrival takes the next
 * slot, and a Fenwick tree counts the slots that are still taken; the paper uses an AVL tree for the same purpose.
 */
final class PageList {
    private static final int FEWEST_SLOTS = 64;

    private final Map<Integer, Integer> slots = new HashMap<>();
    private int[] pages = new int[FEWEST_SLOTS];
    private boolean[] taken = new boolean[FEWEST_SLOTS];
    private int[] tree = new int[FEWEST_SLOTS + 1];
    private int first;
    private int next;

    int size() {
        return slots.size();
    }

    boolean contains(int page) {
        return slots.containsKey(page);
    }

    void add(int page) {
        if (next == pages.length) {
            pack();
        }
        slots.put(page, next);
        pages[next] = page;
        setTaken(next++, true);
    }

    /** Says whether the page was there. */
    boolean remove(int page) {
        Integer slot = slots.remove(page);
        if (slot != null) {
            setTaken(slot, false);
        }
        return slot != null;
    }

    int removeOldest() {
        while (!taken[first]) {
            first++;
        }
        remove(pages[first]);
        return pages[first];
    }

    /** How many of the pages are newer than one of them. */
    int position(int page) {
        int noNewer = 0;
        for (int node = Objects.requireNonNull(slots.get(page)) + 1; node > 0; node -= Integer.lowestOneBit(node)) {
            noNewer += tree[node];
        }
        return size() - noNewer;
    }

    private void setTaken(int slot, boolean isTaken) {
        taken[slot] = isTaken;
        for (int node = slot + 1; node < tree.length; node += Integer.lowestOneBit(node)) {
            tree[node] += isTaken ? 1 : -1;
        }
    }

    private void pack() {
        int[] oldPages = pages;
        boolean[] wasTaken = taken;
        pages = new int[Math.max(FEWEST_SLOTS, 4 * size())];
        taken = new boolean[pages.length];
        tree = new int[pages.length + 1];
        first = 0;
        next = 0;
        for (int slot = 0; slot < oldPages.length; slot++) {
            if (wasTaken[slot]) {
                add(oldPages[slot]);
            }
        }
    }
}
