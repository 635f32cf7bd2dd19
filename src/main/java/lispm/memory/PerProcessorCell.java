package lispm.memory;

/**
 * With several processors, the first binding of a cell leaves in it an invisible pointer that leads somewhere else on
 * each of them. It points at a block with the cell's global contents, and a place for each processor. While a processor
 * has no binding, its place holds an external value cell pointer to the global contents. So shallow binding works on
 * these places just as it does on the cell of one processor.
 */
public final class PerProcessorCell {
    /** The places are a cache line apart, or processors that bind the same variable would slow each other. */
    private static final int SPACING_WORDS = 8;

    private PerProcessorCell() {}

    /** Where an invisible pointer of any type leads the calling processor. */
    public static long target(long pointer) {
        return Mutators.SEVERAL && Word.type(pointer) == Type.PER_PROCESSOR
                ? place(Word.address(pointer), Mutator.current().number())
                : Word.address(pointer);
    }

    /** The address of the global contents. */
    public static long global(long pointer) {
        return Word.address(pointer) + Word.BYTES;
    }

    /** The address of what the cell itself would hold now, if the calling processor were the only one. */
    public static long present(long pointer) {
        boolean isBound = !Heap.eq(Heap.load(target(pointer)), Word.of(Type.EXTERNAL_VALUE_CELL, global(pointer)));
        return isBound ? target(pointer) : global(pointer);
    }

    private static long place(long block, int processor) {
        return block + (1L + (processor + 1L) * SPACING_WORDS) * Word.BYTES;
    }

    /** The calling processor's place for a cell, which is made a cell of this kind if it is not one yet. */
    public static long claim(long cell) {
        long word = Heap.load(cell);
        if (Word.type(word) != Type.PER_PROCESSOR) {
            split(cell);
            word = Heap.load(cell);
        }
        return target(word);
    }

    private static void split(long cell) {
        long header =
                Header.of(Type.HEADER, Header.WORD_WIDE, Header.PLAIN_INFO, (Mutators.COUNT + 1L) * SPACING_WORDS);
        Area area = Zone.STATIC.contains(cell) ? Area.PERMANENT_STORAGE : Area.WORKING_STORAGE;
        long block = Heap.structure(area, Region.Kind.BOXED, header);
        long pointer = Word.of(Type.PER_PROCESSOR, block);
        for (int processor = 0; processor < Mutators.COUNT; processor++) {
            Heap.store(place(block, processor), Word.of(Type.EXTERNAL_VALUE_CELL, global(pointer)));
        }
        long word;
        do {
            word = Heap.load(cell);
            Heap.store(global(pointer), Word.contents(word));
        } while (Word.type(word) != Type.PER_PROCESSOR
                && !Heap.compareAndSet(cell, word, pointer | word & Word.PLACE_MASK));
    }
}
