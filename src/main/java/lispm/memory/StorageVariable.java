package lispm.memory;

/** The Lisp variables that the storage system itself reads or updates (section 14.14). */
public enum StorageVariable {
    INHIBIT_READ_ONLY("sys:%inhibit-read-only", Word.NIL),
    INHIBIT_SCAVENGING("inhibit-scavenging-flag", Word.NIL),
    COLLECTION_POSTPONED("si:%gc-postponed", Word.NIL),
    COLLECTS_SYMBOLS("si:gc-unused-symbols", Word.NIL),
    REGION_ALARM("sys:%region-cons-alarm", 0),
    PAGE_ALARM("sys:%page-cons-alarm", 0),
    GENERATION("sys:%gc-generation-number", 0);

    private final String lispName;
    private final long initialValue;

    /** The value cell, which is static; zero until there is a world. */
    private long cell;

    StorageVariable(String lispName, long initialValue) {
        this.lispName = lispName;
        this.initialValue = initialValue;
    }

    public String lispName() {
        return lispName;
    }

    public long initialValue() {
        return initialValue;
    }

    public void connect(long symbol) {
        cell = Word.address(symbol) + SymbolLayout.VALUE;
    }

    public boolean isTrue() {
        return cell != 0 && Word.contents(Heap.load(follow(cell))) != Word.NIL;
    }

    /** Safe in the middle of a collection, because it follows no pointer. */
    void add(long amount) {
        if (cell != 0 && Word.isFixnum(Memory.get(cell))) {
            Memory.put(cell, Memory.get(cell) + Word.fixnum(amount));
        }
    }

    static long follow(long cell) {
        long word = Heap.load(cell);
        return Type.isInvisible(Word.type(word)) ? follow(PerProcessorCell.target(word)) : cell;
    }
}
