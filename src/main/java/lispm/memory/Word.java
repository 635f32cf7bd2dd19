package lispm.memory;

/**
 * A word is a {@code long}: 56 bits of payload, then a cdr code (2 bits), a flag (1) and a {@link Type} (5).
 *
 * <p>The cdr code and flag belong to the place, not to the object, so they are zero in every word that is passed
 * around. A fixnum's tag is all zero, which lets fixnums add and compare as they are. A pointer's payload is a byte
 * address. Variables named {@code address} or {@code slot} hold bare addresses; all other longs are words.
 */
public final class Word {
    public static final int BYTES = 8;
    public static final int TAG_BITS = 8;
    public static final long TAG_MASK = 0xFF;
    public static final int TYPE_MASK = 0x1F;
    public static final int FLAG = 0x20;

    public static final int CDR_MASK = 0xC0;
    /** The cdr is in the next word. */
    public static final int CDR_NORMAL = 0x00;
    /** The cell has no cdr that may be read. */
    public static final int CDR_ERROR = 0x40;

    public static final int CDR_NIL = 0x80;
    /** The cdr is the cell at the next word. */
    public static final int CDR_NEXT = 0xC0;

    /** The bits that stay with a cell when its contents change. */
    public static final long PLACE_MASK = CDR_MASK | FLAG;

    public static final long MOST_POSITIVE_FIXNUM = Long.MAX_VALUE >> TAG_BITS;

    public static final long NIL = SymbolLayout.NIL_ADDRESS << TAG_BITS | Type.SYMBOL;
    public static final long T = SymbolLayout.T_ADDRESS << TAG_BITS | Type.SYMBOL;
    public static final long UNBOUND = Type.NULL;

    private Word() {}

    public static int type(long word) {
        return (int) word & TYPE_MASK;
    }

    /** Tests a word whose cdr code and flag are clear. */
    public static boolean is(long word, int type) {
        return (byte) word == type;
    }

    public static boolean isSlow(long word) {
        return (word & Type.SLOW) != 0;
    }

    public static boolean isPointer(long word) {
        return Type.isPointer(type(word));
    }

    public static int cdrCode(long word) {
        return (int) word & CDR_MASK;
    }

    public static long contents(long word) {
        return word & ~PLACE_MASK;
    }

    public static long of(int type, long payload) {
        return payload << TAG_BITS | type;
    }

    public static long address(long word) {
        return word >>> TAG_BITS;
    }

    public static long withAddress(long word, long address) {
        return address << TAG_BITS | word & TAG_MASK;
    }

    public static long withType(long word, int type) {
        return word & ~TAG_MASK | type;
    }

    public static long locative(long address) {
        return of(Type.LOCATIVE, address);
    }

    /** A reserved word that no Lisp object is equal to. */
    public static long marker(int number) {
        return of(Type.MARKER, number);
    }

    public static boolean isFixnum(long word) {
        return (byte) word == Type.FIXNUM;
    }

    public static boolean fitsFixnum(long value) {
        return value << TAG_BITS >> TAG_BITS == value;
    }

    /** The caller knows that the value fits. */
    public static long fixnum(long value) {
        return value << TAG_BITS;
    }

    public static long fixnumValue(long word) {
        return word >> TAG_BITS;
    }

    public static long bool(boolean value) {
        return value ? T : NIL;
    }
}
