package lispm.data;

import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Strings: arrays of one dimension whose elements are character codes. The Java strings here hold those same codes, so
 * Return is 0215; text for the host goes through {@code CharacterSet}.
 */
public final class Strings {
    private static final int LARGEST_THIN_CODE = 0xFF;

    private Strings() {}

    public static boolean isString(long word) {
        return LispArrays.isArray(word) && LispArrays.type(word).isString() && LispArrays.rank(word) == 1;
    }

    public static long make(CharSequence text) {
        return make(text, Area.current());
    }

    public static long make(CharSequence text, Area area) {
        ArrayType type = ArrayType.STRING;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > LARGEST_THIN_CODE) {
                type = ArrayType.FAT_STRING;
            }
        }
        long string = Vectors.make(type, text.length(), area);
        for (int i = 0; i < text.length(); i++) {
            Vectors.setBits(string, type.width(), i, text.charAt(i));
        }
        return string;
    }

    /** The active characters of a string. */
    public static String text(long string) {
        long header = Structures.header(string);
        boolean plain = isPlain(header);
        char[] codes =
                new char[Math.toIntExact(plain ? Header.length(header) : Math.max(0, LispArrays.activeLength(string)))];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (char)
                    (plain
                            ? Vectors.bits(string, Header.width(header), i)
                            : Word.fixnumValue(LispArrays.get(string, i)));
        }
        return new String(codes);
    }

    /** The characters of a string, a symbol's name, or one character code. */
    public static String designated(long word) {
        if (Symbols.isSymbol(word)) {
            return Symbols.name(word);
        }
        if (Word.isFixnum(word)) {
            return String.valueOf((char) Word.fixnumValue(word));
        }
        if (!isString(word)) {
            throw LispError.wrongType(word, "a string, symbol or character");
        }
        return text(word);
    }

    /** Compares exactly, and without making garbage in the usual case. */
    public static boolean hasText(long string, String text) {
        long header = Structures.header(string);
        if (!isPlain(header)) {
            return text(string).equals(text);
        }
        if (Header.length(header) != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (Vectors.bits(string, Header.width(header), i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    public static int upcase(int code) {
        return code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code;
    }

    public static String upcase(String text) {
        char[] codes = text.toCharArray();
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (char) upcase(codes[i]);
        }
        return new String(codes);
    }

    private static boolean isPlain(long header) {
        return Word.type(header) == Type.ARRAY_HEADER && (Header.info(header) & Vectors.COMPLEX) == 0;
    }
}
