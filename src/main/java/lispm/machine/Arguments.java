package lispm.machine;

import lispm.data.Lists;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;

/** Consecutive words on the regular PDL, such as a primitive's rest argument. They stay good across calls to Lisp. */
public record Arguments(long start, int size) {
    /** The arguments after the first {@code skipped} of {@code count}. */
    public static Arguments rest(long start, int count, int skipped) {
        return new Arguments(start + (long) skipped * Word.BYTES, Math.max(0, count - skipped));
    }

    /** One of {@code count} arguments, or nil if it was not supplied. */
    public static long optional(long start, int count, int index) {
        return index < count ? Heap.loadFromStack(start + (long) index * Word.BYTES) : Word.NIL;
    }

    /** Nil past the end. */
    public long get(int index) {
        return optional(start, size, index);
    }

    public Handle handle(int index) {
        return new Handle(start + (long) index * Word.BYTES);
    }

    public Arguments skip(int count) {
        return rest(start, size, count);
    }

    public Arguments first(int count) {
        return new Arguments(start, count);
    }

    public long[] toArray() {
        long[] words = new long[size];
        for (int i = 0; i < size; i++) {
            words[i] = get(i);
        }
        return words;
    }

    /** A fresh compact list. */
    public long toList() {
        if (size == 0) {
            return Word.NIL;
        }
        long address = Heap.allocateList(size);
        for (int i = 0; i < size; i++) {
            Heap.store(address + (long) i * Word.BYTES, get(i) | (i == size - 1 ? Word.CDR_NIL : Word.CDR_NEXT));
        }
        return Word.of(Type.LIST, address);
    }

    public long toList(long tail, Area area) {
        return Lists.of(toArray(), size, tail, area);
    }
}
