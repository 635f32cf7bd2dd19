package lispm.syntax.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import lispm.syntax.CharacterSet;

/**
 * Converts between a file's name on the host, which is any bytes, and character codes, losing nothing. Names are UTF-8.
 * A byte that is not, or that belongs to a character with no code of its own, has a code in Unicode's private area.
 * Java offers a name's bytes only as the escapes of a URI.
 */
public final class HostNames {
    private static final char FIRST_ESCAPE = '\uF000';
    private static final int OCTETS = 256;

    private HostNames() {}

    private static boolean isEscape(int code) {
        return code >= FIRST_ESCAPE && code < FIRST_ESCAPE + OCTETS;
    }

    private static boolean isPrintingAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    public static Path path(String codes) {
        if (isPrintingAscii(codes) || codes.chars().noneMatch(HostNames::isEscape)) {
            return Path.of(CharacterSet.toHost(codes));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CharacterSet.toHost(codes.startsWith("/") ? codes : codes(Path.of("")) + "/" + codes)
                .codePoints()
                .forEach(c -> bytes.writeBytes(
                        isEscape(c)
                                ? new byte[] {(byte) c}
                                : Character.toString(c).getBytes(UTF_8)));
        String escaped = HexFormat.of().withPrefix("%").formatHex(bytes.toByteArray());
        if (escaped.contains("%00")) {
            throw new InvalidPathException(codes, "a zero byte");
        }
        return Path.of(URI.create("file://" + escaped.replace("%2f", "/")));
    }

    /** The absolute name, which ends with a slash only if it is the root. */
    public static String codes(Path path) {
        String plain = path.toAbsolutePath().toString();
        if (isPrintingAscii(plain)) {
            return plain;
        }
        ByteBuffer bytes = bytes(path.toUri().getRawPath());
        CharsetDecoder decoder = UTF_8.newDecoder();
        StringBuilder codes = new StringBuilder();
        while (bytes.hasRemaining()) {
            CharBuffer text = CharBuffer.allocate(bytes.remaining());
            boolean malformed = decoder.reset().decode(bytes, text, true).isError();
            text.flip().chars().forEach(c -> append((char) c, codes));
            if (malformed) {
                appendEscape(bytes.get(), codes);
            }
        }
        return codes.length() > 1 && codes.charAt(codes.length() - 1) == '/'
                ? codes.substring(0, codes.length() - 1)
                : codes.toString();
    }

    private static ByteBuffer bytes(String escaped) {
        ByteBuffer bytes = ByteBuffer.allocate(escaped.length());
        int next = 0;
        while (next < escaped.length()) {
            boolean isEscaped = escaped.charAt(next) == '%';
            bytes.put((byte) (isEscaped ? HexFormat.fromHexDigits(escaped, next + 1, next + 3) : escaped.charAt(next)));
            next += isEscaped ? "%00".length() : 1;
        }
        return bytes.flip();
    }

    private static void append(char c, StringBuilder codes) {
        char code = CharacterSet.fromHost(c);
        if (CharacterSet.toHost(code) == c && !isEscape(c)) {
            codes.append(code);
        } else {
            for (byte octet : String.valueOf(c).getBytes(UTF_8)) {
                appendEscape(octet, codes);
            }
        }
    }

    private static void appendEscape(byte octet, StringBuilder codes) {
        codes.append((char) (FIRST_ESCAPE + Byte.toUnsignedInt(octet)));
    }
}
