package lispm.micro.hardware;

/** The six-bit data types. A fixnum or flonum keeps data in four of the bits, and so has sixteen codes. */
public enum DataType {
    DTP_NULL(0),
    DTP_NIL(1),
    DTP_SYMBOL(2),
    DTP_EXTENDED_NUMBER(3),
    DTP_LOCATIVE(4),
    DTP_LIST(5),
    DTP_COMPILED_FUNCTION(6),
    DTP_ARRAY(7),
    DTP_CLOSURE(010),
    DTP_ENTITY(011),
    DTP_LEXICAL_CLOSURE(012),
    DTP_SELECT_METHOD(013),
    DTP_INSTANCE(014),
    DTP_HEADER_P(015),
    DTP_HEADER_I(016),
    DTP_FIX(020),
    DTP_FLOAT(040),
    DTP_EVEN_PC(060),
    DTP_GC_FORWARD(061),
    DTP_ONE_Q_FORWARD(062),
    DTP_HEADER_FORWARD(063),
    DTP_BODY_FORWARD(064),
    DTP_ELEMENT_FORWARD(065),
    DTP_EXTERNAL_VALUE_CELL_POINTER(066),
    DTP_ODD_PC(070);

    public static final int CODES = 64;

    private static final int CODES_OF_A_NUMBER = 16;

    private final int code;

    DataType(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    /** Whether a code is one of this type's. */
    public boolean has(int candidate) {
        return candidate >= code && candidate < code + (this == DTP_FIX || this == DTP_FLOAT ? CODES_OF_A_NUMBER : 1);
    }

    public boolean isTypeOf(long word) {
        return has(Words.type(word));
    }

    public long word(long pointer) {
        return Words.of(code, pointer);
    }
}
