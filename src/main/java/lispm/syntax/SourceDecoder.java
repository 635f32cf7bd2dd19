package lispm.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import lispm.data.Strings;
import lispm.memory.LispError;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of a source file into host text. A byte-order mark, the zeros of a wide encoding or a Coding attribute
 * settles the encoding. Otherwise the text is UTF-8 where it can be, and any other byte is a Lisp Machine character.
 */
final class SourceDecoder {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    /** UTF-32 comes first, since its little-endian mark begins with that of UTF-16. */
    private static final List<Charset> WIDE = List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE);

    private static final int SAMPLE_BYTES = 64;

    // How files copied from ITS hold a carriage return with no line feed, and a rubout.
    private static final char ITS_RETURN = 0356;
    private static final char ITS_RUBOUT = 0357;
    private static final char ASCII_RUBOUT = 0177;

    private static final char FIRST_LATIN_CODE = 0240;

    private final String name;
    private final byte[] bytes;
    private final Consumer<SourceFile.Doubt> doubts;

    /** The places in the text of the bytes that the encoding does not allow. */
    private final List<Integer> strays = new ArrayList<>();

    SourceDecoder(String name, byte[] bytes, Consumer<SourceFile.Doubt> doubts) {
        this.name = name;
        this.bytes = bytes;
        this.doubts = doubts;
    }

    String decode() {
        Charset known = knownCharset();
        char[] text = decodeSparingStrays(known == null ? UTF_8 : known);
        if (!strays.isEmpty()) {
            if (known != null) {
                throw LispError.of(
                        "Line ~D of ~A is not valid ~A",
                        Word.fixnum(lineAt(text, strays.getFirst())),
                        SourceFile.hostText(name),
                        Strings.make(known.name()));
            }
            interpretStrays(text);
        }
        int start = 0;
        while (start < text.length && text[start] == BYTE_ORDER_MARK) {
            start++;
        }
        return new String(text, start, text.length - start);
    }

    private @Nullable Charset knownCharset() {
        String raw = new String(bytes, ISO_8859_1);
        if (raw.lastIndexOf('\0', SAMPLE_BYTES) >= 0 || raw.startsWith("ÿþ") || raw.startsWith("þÿ")) {
            for (Charset charset : WIDE) {
                if (beginsLikeText(new String(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES), charset))) {
                    return charset;
                }
            }
        }
        AttributeLine line = AttributeLine.find(raw);
        String stated =
                line.attributes().getOrDefault("CODING", line.attributes().get("ENCODING"));
        return stated == null ? null : charsetNamed(stated);
    }

    /** In the wrong wide encoding, ASCII comes out as ideographs or as nulls. */
    private static boolean beginsLikeText(String sample) {
        int ascii = 0;
        for (int i = 0; i < sample.length(); i++) {
            char c = sample.charAt(i);
            ascii += c > 0 && c < ASCII_RUBOUT ? 1 : 0;
        }
        return sample.indexOf(BYTE_ORDER_MARK) == 0 || 2 * ascii > sample.length();
    }

    /** Emacs writes {@code latin-1} for latin1, and may add the kind of line ending. */
    private Charset charsetNamed(String stated) {
        String bare = stated.replaceFirst("(?i)(-with-signature)?(-unix|-dos|-mac)?$", "")
                .replaceFirst("(?i)^(iso-)?latin-", "latin");
        Charset charset = Charset.forName(bare, null);
        if (charset == null) {
            throw LispError.of(
                    "The Coding attribute of ~A, ~A, names no encoding",
                    SourceFile.hostText(name),
                    SourceFile.hostText(stated));
        }
        return charset;
    }

    private char[] decodeSparingStrays(Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer output = CharBuffer.allocate(bytes.length * (int) Math.ceil(decoder.maxCharsPerByte()));
        while (decoder.decode(input, output, true).isError()) {
            strays.add(output.position());
            output.put((char) Byte.toUnsignedInt(input.get()));
        }
        char[] text = new char[output.position()];
        output.flip().get(text);
        return text;
    }

    private void interpretStrays(char[] text) {
        if (strays.stream().allMatch(place -> isFromIts(text, place))) {
            doubt(text, strays.getFirst(), text[strays.getFirst()] == ITS_RETURN ? "ITS's return" : "ITS's rubout");
            strays.forEach(place -> text[place] = text[place] == ITS_RETURN ? CharacterSet.RETURN : ASCII_RUBOUT);
            return;
        }
        boolean isNative = count(text, CharacterSet.RETURN) > count(text, '\n') + count(text, '\r');
        for (int place : strays) {
            if (text[place] >= FIRST_LATIN_CODE || !(isNative || isClearlyAKey(text, place))) {
                doubt(text, place, text[place] < FIRST_LATIN_CODE ? "a Lisp Machine key" : "Latin-1");
                break;
            }
        }
        // In a file as a Lisp Machine stored it, the codes of ASCII's format effectors are graphics.
        for (int i = 0; isNative && i < text.length; i++) {
            boolean differs = (text[i] >= '\b' && text[i] <= '\r') || text[i] == CharacterSet.RETURN;
            text[i] = differs ? CharacterSet.toHost(text[i]) : text[i];
        }
    }

    /** In Latin-1 the same bytes are letters, which would be part of a word. */
    private static boolean isFromIts(char[] text, int place) {
        return (text[place] == ITS_RETURN || text[place] == ITS_RUBOUT)
                && (place + 1 == text.length || text[place + 1] < 'a' || text[place + 1] > 'z');
    }

    private static boolean isClearlyAKey(char[] text, int place) {
        char code = text[place];
        boolean quoted = place > 1 && text[place - 2] == '#' && (text[place - 1] == '/' || text[place - 1] == '\\');
        return quoted || code == CharacterSet.TAB || code == CharacterSet.PAGE || code == CharacterSet.RETURN;
    }

    private void doubt(char[] text, int place, String reading) {
        doubts.accept(new SourceFile.Doubt(
                lineAt(text, place),
                "the byte #o" + Integer.toOctalString(text[place]) + " is not UTF-8, and is read as " + reading
                        + "; an attribute such as \"Coding: windows-1252\" names another encoding"));
    }

    private static int count(char[] text, char wanted) {
        int count = 0;
        for (char c : text) {
            count += c == wanted ? 1 : 0;
        }
        return count;
    }

    private static int lineAt(char[] text, int place) {
        return (int) (new String(text, 0, place) + ".").lines().count();
    }
}
