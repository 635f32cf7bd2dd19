package lispm.memory;

/**
 * The five-bit data types. Codes below {@link #SLOW} are Lisp objects. The others live only in memory or inside the
 * machine, and a read that meets one leaves the fast path. Saved worlds hold these codes: never renumber them.
 */
public final class Type {
    public static final int FIXNUM = 0;
    public static final int SYMBOL = 1;
    public static final int LIST = 2;
    public static final int LOCATIVE = 3;
    public static final int ARRAY = 4;
    public static final int FEF = 5;
    /** A function written in Java; the payload is its number. */
    public static final int PRIMITIVE = 6;

    public static final int SMALL_FLONUM = 7;
    public static final int FLONUM = 8;
    /** A bignum, rationalnum or complexnum; its header says which. */
    public static final int EXTENDED_NUMBER = 9;

    public static final int CLOSURE = 10;
    public static final int ENTITY = 11;
    public static final int SELECT_METHOD = 12;
    public static final int INSTANCE = 13;
    public static final int STACK_GROUP = 14;
    /** A compiled lambda expression with the variables that it captured. */
    public static final int LEXICAL_CLOSURE = 15;

    /** The bit that every type below has. */
    public static final int SLOW = 16;

    /** The contents of an empty cell. */
    public static final int NULL = 16;
    /** Redirects reads and writes of a cell, but not bindings. */
    public static final int EXTERNAL_VALUE_CELL = 17;
    /** Redirects every use of a cell's contents. */
    public static final int ONE_Q_FORWARD = 18;
    /** Replaces a whole cons (after rplacd of a compact cell) or the header of a replaced structure. */
    public static final int HEADER_FORWARD = 19;
    /** A word of a replaced structure; points at the cell that took its place. */
    public static final int BODY_FORWARD = 20;
    /** Left by a collector in an object that it has moved. */
    public static final int GC_FORWARD = 21;

    public static final int HEADER = 22;
    public static final int ARRAY_HEADER = 23;
    /** Points at the print name. */
    public static final int SYMBOL_HEADER = 24;

    public static final int INSTANCE_HEADER = 25;
    /** Poison in vacated space. */
    public static final int FREE = 26;
    /** One of the machine's reserved words; see {@link Word#marker}. */
    public static final int MARKER = 27;
    /** The first word of a stack frame. */
    public static final int FRAME = 28;
    /** Points at the proxy for an object that is still in a persistent store. */
    public static final int FAULT_BLOCK = 29;
    /** Names such an object by its number. */
    public static final int OBJECT_ID = 30;

    /** See {@link PerProcessorCell}. No saved world has one. */
    public static final int PER_PROCESSOR = 31;

    private static final int INVISIBLE =
            1 << EXTERNAL_VALUE_CELL | 1 << ONE_Q_FORWARD | 1 << HEADER_FORWARD | 1 << BODY_FORWARD;
    private static final int TO_CELLS =
            1 << LIST | 1 << LOCATIVE | 1 << CLOSURE | 1 << ENTITY | 1 << SELECT_METHOD | INVISIBLE;
    private static final int TO_HEADERS = 1 << SYMBOL
            | 1 << ARRAY
            | 1 << FEF
            | 1 << FLONUM
            | 1 << EXTENDED_NUMBER
            | 1 << INSTANCE
            | 1 << STACK_GROUP
            | 1 << LEXICAL_CLOSURE
            | 1 << SYMBOL_HEADER
            | 1 << FAULT_BLOCK
            | 1 << PER_PROCESSOR;
    private static final int HEADERS = 1 << HEADER | 1 << ARRAY_HEADER | 1 << SYMBOL_HEADER | 1 << INSTANCE_HEADER;

    private Type() {}

    public static boolean isPointer(int type) {
        return ((TO_CELLS | TO_HEADERS) >>> type & 1) != 0;
    }

    /** Whether a pointer of this type may address a list cell or the inside of a structure. */
    public static boolean pointsToCell(int type) {
        return (TO_CELLS >>> type & 1) != 0;
    }

    public static boolean isInvisible(int type) {
        return ((INVISIBLE | 1 << PER_PROCESSOR) >>> type & 1) != 0;
    }

    /** Whether a cell that holds this type must fetch its contents from a store. */
    public static boolean isFault(int type) {
        return type == FAULT_BLOCK || type == OBJECT_ID;
    }

    public static boolean isHeader(int type) {
        return (HEADERS >>> type & 1) != 0;
    }
}
