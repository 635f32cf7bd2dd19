package lispm.memory;

/** A symbol is five words. The three symbols that the storage system itself needs begin the static zone. */
public final class SymbolLayout {
    public static final int WORDS = 5;

    // Byte offsets from the header, which points at the print name.
    public static final int VALUE = Word.BYTES;
    public static final int FUNCTION = 2 * Word.BYTES;
    public static final int PLIST = 3 * Word.BYTES;
    public static final int PACKAGE = 4 * Word.BYTES;

    public static final long NIL_ADDRESS = Zone.BASE;
    public static final long T_ADDRESS = NIL_ADDRESS + WORDS * Word.BYTES;
    public static final long DEFAULT_CONS_AREA_ADDRESS = T_ADDRESS + WORDS * Word.BYTES;

    private SymbolLayout() {}
}
