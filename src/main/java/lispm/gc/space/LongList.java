package lispm.gc.space;

import java.util.Arrays;
import java.util.stream.LongStream;

/** A growing list of addresses or words, without boxes. */
public final class LongList {
    private long[] items = new long[64];
    private int size;

    public int size() {
        return size;
    }

    public long get(int index) {
        return items[index];
    }

    public void set(int index, long item) {
        items[index] = item;
    }

    public void add(long item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public long removeLast() {
        return items[--size];
    }

    /** Keeps only the first items. */
    public void truncate(int count) {
        size = count;
    }

    public LongStream stream() {
        return Arrays.stream(items, 0, size);
    }

    public long[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
