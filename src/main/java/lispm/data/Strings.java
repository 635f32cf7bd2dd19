package lispm.data;

import java.nio.charset.StandardCharsets;
import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Memory;
import lispm.memory.Word;

/**
 * Strings: arrays of one dimension whose elements are character codes. The Java strings here hold those same codes, so
 * Return is 0215; text for the host goes through {@code CharacterSet}.
 */
public final class Strings {
    private static final int LARGEST_THIN_CODE = 0xFF;

    private static final int LETTERS = 26;

    // For working on eight codes at once.
    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
    private static final int HIGH_BIT = 0x80;
    private static final long HIGH_BITS = EACH_BYTE << Byte.SIZE - 1;
    private static final int HIGH_BIT_TO_CASE_BIT = 2;

    private Strings() {}

    public static boolean isString(long word) {
        return LispArrays.isArray(word) && LispArrays.type(word).isString() && LispArrays.rank(word) == 1;
    }

    public static long make(CharSequence text) {
        return make(text, Area.current());
    }

    public static long make(CharSequence codes, Area area) {
        String text = codes.toString();
        int allBits = 0;
        for (int i = 0; i < text.length(); i++) {
            allBits |= text.charAt(i);
        }
        return allBits > LARGEST_THIN_CODE ? makeWide(text, area) : makeThin(text, area);
    }

    @SuppressWarnings(
            "deprecation") // That getBytes takes the low byte of each character, which is just what is wanted.
    private static long makeThin(String text, Area area) {
        long string = Vectors.make(ArrayType.STRING, text.length(), area);
        byte[] thin = new byte[Math.addExact(text.length(), Long.BYTES)];
        text.getBytes(0, text.length(), thin, 0);
        for (int start = 0; start < text.length(); start += Long.BYTES) {
            Heap.storeRaw(Structures.slotAddress(string, start / Long.BYTES), Memory.getEightBytes(thin, start));
        }
        return string;
    }

    private static long makeWide(String text, Area area) {
        long string = Vectors.make(ArrayType.UNICODE_STRING, text.length(), area);
        for (int i = 0; i < text.length(); i++) {
            Vectors.setBits(string, ArrayType.UNICODE_STRING.width(), i, text.charAt(i));
        }
        return string;
    }

    /** The active characters of a string. */
    public static String text(long string) {
        return text(Elements.active(string));
    }

    public static String text(Elements characters) {
        return characters.type() == ArrayType.STRING ? thinText(characters) : wideText(characters);
    }

    private static String thinText(Elements characters) {
        int length = Math.toIntExact(characters.length());
        byte[] thin = new byte[Math.addExact(length, Long.BYTES)];
        for (int i = 0; i < length; i += Long.BYTES) {
            Memory.putEightBytes(thin, i, characters.packedCodes(i));
        }
        return new String(thin, 0, length, StandardCharsets.ISO_8859_1);
    }

    private static String wideText(Elements characters) {
        char[] codes = new char[Math.toIntExact(characters.length())];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (char) characters.code(i);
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
        if (!Vectors.isVector(header)) {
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

    public static int downcase(int code) {
        return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
    }

    /** Changes the case of the letters of a vector that nobody else has seen yet. */
    public static void changeCase(long vector, boolean up) {
        Elements characters = Elements.active(vector);
        if (characters.type() == ArrayType.STRING) {
            for (long word = 0; word * Long.BYTES < characters.length(); word++) {
                long slot = Structures.slotAddress(vector, word);
                long codes = Heap.loadRaw(slot);
                Heap.storeRaw(slot, codes ^ caseBitsOfLetters(codes, up ? 'a' : 'A'));
            }
            return;
        }
        for (long i = 0; i < characters.length(); i++) {
            int code = characters.code(i);
            characters.set(i, characters.get(i) + Word.fixnum((up ? upcase(code) : downcase(code)) - code));
        }
    }

    /** For eight packed codes, the case bit of each that is in the alphabet which begins with a letter. */
    static long caseBitsOfLetters(long codes, char first) {
        long low = codes & ~HIGH_BITS;
        long fromFirst = low + EACH_BYTE * (HIGH_BIT - first);
        long pastLast = low + EACH_BYTE * (HIGH_BIT - first - LETTERS);
        return (fromFirst & ~pastLast & ~codes & HIGH_BITS) >>> HIGH_BIT_TO_CASE_BIT;
    }

    public static String upcase(String text) {
        char[] codes = text.toCharArray();
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (char) upcase(codes[i]);
        }
        return new String(codes);
    }
}
