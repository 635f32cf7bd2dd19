package lispm.data;

import lispm.memory.Header;
import lispm.memory.LispError;
import lispm.memory.Word;

/** What an array's elements are. Saved worlds hold the ordinals: add new types at the end. */
public enum ArrayType {
    Q("ART-Q", Header.WORD_WIDE, Element.OBJECT),
    Q_LIST("ART-Q-LIST", Header.WORD_WIDE, Element.OBJECT),
    BITS_1("ART-1B", 0, Element.UNSIGNED),
    BITS_2("ART-2B", 1, Element.UNSIGNED),
    BITS_4("ART-4B", 2, Element.UNSIGNED),
    BITS_8("ART-8B", 3, Element.UNSIGNED),
    BITS_16("ART-16B", 4, Element.UNSIGNED),
    BITS_32("ART-32B", 5, Element.SIGNED),
    STRING("ART-STRING", 3, Element.UNSIGNED),
    FAT_STRING("ART-FAT-STRING", 4, Element.UNSIGNED),
    HALF_FIX("ART-HALF-FIX", 4, Element.SIGNED),
    FLOAT("ART-FLOAT", Header.WORD_WIDE, Element.DOUBLE),
    FPS_FLOAT("ART-FPS-FLOAT", 5, Element.SINGLE),
    STACK_GROUP_HEAD("ART-STACK-GROUP-HEAD", Header.WORD_WIDE, Element.OBJECT),
    SPECIAL_PDL("ART-SPECIAL-PDL", Header.WORD_WIDE, Element.OBJECT),
    REG_PDL("ART-REG-PDL", Header.WORD_WIDE, Element.OBJECT);

    private enum Element {
        OBJECT,
        UNSIGNED,
        SIGNED,
        DOUBLE,
        SINGLE
    }

    private static final ArrayType[] ALL = values();

    private final String lispName;
    private final int width;
    private final Element element;

    ArrayType(String lispName, int width, Element element) {
        this.lispName = lispName;
        this.width = width;
        this.element = element;
    }

    static ArrayType ofOrdinal(int ordinal) {
        return ALL[ordinal];
    }

    /** The type that a symbol such as {@code art-q}, or its numeric code, stands for. */
    public static ArrayType designated(long word) {
        for (ArrayType type : ALL) {
            if (Symbols.isSymbol(word)
                    ? Strings.hasText(Symbols.printName(word), type.lispName)
                    : word == type.code()) {
                return type;
            }
        }
        throw LispError.wrongType(word, "an array type");
    }

    public long symbol() {
        return Symbols.named(lispName);
    }

    /** The fixnum that is the value of the symbol. */
    public long code() {
        return Word.fixnum(ordinal());
    }

    /** The base-two logarithm of an element's size in bits. */
    public int width() {
        return width;
    }

    public boolean holdsObjects() {
        return element == Element.OBJECT;
    }

    public boolean isString() {
        return this == STRING || this == FAT_STRING;
    }

    /** The object that some raw bits stand for. */
    long decode(long bits) {
        int unused = Long.SIZE - (1 << width);
        return switch (element) {
            case OBJECT, UNSIGNED -> Word.fixnum(bits);
            case SIGNED -> Word.fixnum(bits << unused >> unused);
            case DOUBLE -> Flonums.box(Double.longBitsToDouble(bits));
            case SINGLE -> Flonums.box(Float.intBitsToFloat((int) bits));
        };
    }

    /** The raw bits for an object; only the low ones will be kept. */
    long encode(long value) {
        return switch (element) {
            case OBJECT, UNSIGNED, SIGNED -> Check.fixnum(value);
            case DOUBLE -> Double.doubleToRawLongBits(Flonums.toDouble(value));
            case SINGLE -> Float.floatToRawIntBits((float) Flonums.toDouble(value));
        };
    }
}
