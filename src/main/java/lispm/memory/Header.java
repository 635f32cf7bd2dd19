package lispm.memory;

/**
 * The first word of a structure: from the top, a length in elements (32 bits), information for the structure's own
 * type (21), the base-two logarithm of an element's width in bits (3), and the tag.
 *
 * <p>A structure is all words or all raw bits, and its region says which, so one formula sizes everything but symbols.
 */
public final class Header {
    /** The width of an element that fills a word. */
    public static final int WORD_WIDE = 6;

    public static final long MAX_LENGTH = 0xFFFF_FFFFL;
    public static final int MAX_INFO = (1 << 21) - 1;
    public static final int INFO_SHIFT = 11;
    public static final int LENGTH_SHIFT = 32;

    /** The information of a structure that has no type of its own, and is known only by a locative. */
    public static final int PLAIN_INFO = MAX_INFO - 1;

    /** A structure of no elements and no type, which takes up a vacant word. */
    public static final long FILLER = of(Type.HEADER, WORD_WIDE, PLAIN_INFO, 0);

    private static final int WIDTH_SHIFT = 8;
    private static final int WIDTH_MASK = 7;

    private Header() {}

    public static long of(int type, int width, int info, long length) {
        return length << LENGTH_SHIFT | (long) info << INFO_SHIFT | (long) width << WIDTH_SHIFT | type;
    }

    public static long length(long header) {
        return header >>> LENGTH_SHIFT;
    }

    public static int info(long header) {
        return (int) header >>> INFO_SHIFT;
    }

    public static int width(long header) {
        return (int) header >>> WIDTH_SHIFT & WIDTH_MASK;
    }

    /** The size of the whole structure, header included. */
    public static long words(long header) {
        if (Word.type(header) == Type.SYMBOL_HEADER) {
            return SymbolLayout.WORDS;
        }
        return 1 + ((length(header) << width(header)) + Long.SIZE - 1 >>> WORD_WIDE);
    }
}
