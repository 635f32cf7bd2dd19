package lispm.data;

import lispm.memory.Header;
import lispm.memory.LispError;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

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
    REG_PDL("ART-REG-PDL", Header.WORD_WIDE, Element.OBJECT),
    /** Host text with characters that the Lisp Machine lacks. All sixteen bits count, whereas a fat string has fonts. */
    UNICODE_STRING("ART-UNICODE-STRING", 4, Element.UNSIGNED);

    private enum Element {
        OBJECT,
        UNSIGNED,
        SIGNED,
        DOUBLE,
        SINGLE
    }

    private static final ArrayType[] ALL = values();

    // Sets of ordinals, so that the fast paths classify a header without touching a Java object.
    private static final int OBJECT_TYPES = ordinalsOf(Element.OBJECT);
    private static final int UNSIGNED_TYPES = ordinalsOf(Element.UNSIGNED);

    // The range of the PDP-11's single precision.
    private static final double LARGEST_SINGLE = 0x1.fffffep126;
    private static final double SMALLEST_SINGLE = 0x1p-128;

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

    private static int ordinalsOf(Element element) {
        int ordinals = 0;
        for (ArrayType type : ALL) {
            ordinals |= type.element == element ? 1 << type.ordinal() : 0;
        }
        return ordinals;
    }

    static boolean holdsObjects(int ordinal) {
        return (OBJECT_TYPES >>> ordinal & 1) != 0;
    }

    static boolean holdsUnsigned(int ordinal) {
        return (UNSIGNED_TYPES >>> ordinal & 1) != 0;
    }

    /** The type that a symbol such as {@code art-q}, or its numeric code, stands for. */
    public static ArrayType designated(long word) {
        ArrayType type = find(word);
        if (type == null) {
            throw LispError.wrongType(word, "an array type");
        }
        return type;
    }

    public static @Nullable ArrayType find(long word) {
        for (ArrayType type : ALL) {
            if (Symbols.isSymbol(word)
                    ? Strings.hasText(Symbols.printName(word), type.lispName)
                    : word == type.code()) {
                return type;
            }
        }
        return null;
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

    public boolean holdsFixnums() {
        return element == Element.UNSIGNED || element == Element.SIGNED;
    }

    /** What a new array is full of. */
    public long initialElement() {
        return holdsObjects() ? Word.NIL : decode(0);
    }

    /** What an element would read as after a value was stored in it. */
    public long coerce(long value) {
        return holdsObjects() ? value : decode(encode(value) & Vectors.mask(width));
    }

    public boolean isString() {
        return this == STRING || this == FAT_STRING || this == UNICODE_STRING;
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
            case SINGLE -> Float.floatToRawIntBits(toSingle(Flonums.toDouble(value)));
        };
    }

    private static float toSingle(double value) {
        return Math.abs(value) < SMALLEST_SINGLE ? 0 : (float) Math.clamp(value, -LARGEST_SINGLE, LARGEST_SINGLE);
    }
}
