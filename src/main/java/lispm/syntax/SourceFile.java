package lispm.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import lispm.data.Strings;
import lispm.memory.LispError;

/**
 * The text of a Lisp file, as character codes, with the attributes of its {@code -*-} line under upper-case keys.
 *
 * @param name the file's name on the host
 */
public record SourceFile(String name, String codes, boolean hasAttributeLine, Map<String, String> attributes) {
    private static final String ATTRIBUTE_MARK = "-*-";
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    /** ITS pads the last word of a file with these. */
    private static final String PADDING = "\0\3";

    public static SourceFile read(String name) {
        try {
            return of(name, decode(Files.readAllBytes(Path.of(name))));
        } catch (NoSuchFileException | InvalidPathException missing) {
            throw LispError.named(
                    "FILE-NOT-FOUND", LispError.Recovery.NONE, "The file ~A does not exist", hostText(name));
        } catch (IOException failure) {
            String reason = failure instanceof AccessDeniedException
                    ? "permission denied"
                    : String.valueOf(failure.getMessage());
            throw LispError.named(
                    "FILE-ERROR",
                    LispError.Recovery.NONE,
                    "The file ~A cannot be read: ~A",
                    hostText(name),
                    hostText(reason));
        }
    }

    private static long hostText(String text) {
        return Strings.make(CharacterSet.fromHost(text));
    }

    private static String decode(byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, ISO_8859_1);
        }
    }

    private static SourceFile of(String name, String text) {
        int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
        int end = text.length();
        while (end > start
                && (PADDING.indexOf(text.charAt(end - 1)) >= 0 || Character.isWhitespace(text.charAt(end - 1)))) {
            end--;
        }
        String body = text.substring(start, end) + "\n";
        String firstLine = body.stripLeading().lines().findFirst().orElse("");
        int open = firstLine.indexOf(ATTRIBUTE_MARK);
        int close = firstLine.indexOf(ATTRIBUTE_MARK, open + ATTRIBUTE_MARK.length());
        Map<String, String> attributes = new HashMap<>();
        if (open >= 0 && close >= 0) {
            for (String attribute :
                    firstLine.substring(open + ATTRIBUTE_MARK.length(), close).split(";", -1)) {
                int colon = attribute.indexOf(':');
                if (colon > 0) {
                    attributes.put(
                            Strings.upcase(attribute.substring(0, colon).strip()),
                            attribute.substring(colon + 1).strip());
                }
            }
        }
        return new SourceFile(name, CharacterSet.fromHost(body), open >= 0, Map.copyOf(attributes));
    }

    /** Whether the code, outside comments and strings, writes an integer such as {@code 10.}, a sign that it is octal. */
    public boolean writesDecimalPoint() {
        StringBuilder token = new StringBuilder();
        for (int i = 0; i < codes.length(); i++) {
            char code = codes.charAt(i);
            if (code == '/') {
                token.append(code);
                i++;
            } else if (Readtable.syntax(code) == Readtable.Syntax.ALPHABETIC
                    || (code == '#' && !codes.startsWith("#|", i))) {
                token.append(code);
            } else {
                String text = token.toString();
                if (text.endsWith(".") && NumberParser.looksLikeNumber(text)) {
                    return true;
                }
                token.setLength(0);
                i = endOfUnreadText(i);
            }
        }
        return false;
    }

    /** The last index of the comment, string or barred name that starts here; otherwise the index itself. */
    private int endOfUnreadText(int start) {
        char opener = codes.charAt(start);
        if (opener == ';' || opener == '#') {
            int end = codes.indexOf(opener == ';' ? String.valueOf(CharacterSet.RETURN) : "|#", start);
            return end < 0 ? codes.length() : end + (opener == '#' ? 1 : 0);
        }
        int end = start;
        if (opener == '"' || opener == '|') {
            end++;
            while (end < codes.length() && codes.charAt(end) != opener) {
                end += codes.charAt(end) == '/' ? 2 : 1;
            }
        }
        return end;
    }
}
