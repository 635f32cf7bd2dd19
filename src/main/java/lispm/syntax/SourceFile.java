package lispm.syntax;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lispm.data.Strings;
import lispm.memory.LispError;

/**
 * The text of a Lisp file, as character codes, with the attributes of its {@code -*-} line under upper-case keys. It has
 * no {@code #!} line, changes of font or padding, and its lines keep their numbers.
 *
 * @param name the file's name on the host
 */
public record SourceFile(
        String name, String codes, boolean hasAttributeLine, Map<String, String> attributes, List<Doubt> doubts) {
    /** ITS pads the last word of a file with nulls or control-Cs, and DOS ends one with a control-Z. */
    private static final String PADDING = "\0\3\32";

    /** Something about a line that the user should be told, in host text. */
    public record Doubt(int line, String message) {}

    public static SourceFile read(String name) {
        try {
            return of(name, Files.readAllBytes(Path.of(name)));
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

    static long hostText(String text) {
        return Strings.make(CharacterSet.fromHost(text));
    }

    public static SourceFile of(String name, byte[] bytes) {
        List<Doubt> doubts = new ArrayList<>();
        String text = trim(new SourceDecoder(name, bytes, doubts::add).decode());
        String codes = CharacterSet.fromHost(text);
        AttributeLine line = AttributeLine.find(text);
        if (line.attributes().containsKey("FONTS") || FontCodes.occurInCode(text)) {
            codes = FontCodes.removeFrom(codes);
            line = AttributeLine.find(CharacterSet.toHost(codes));
        }
        return new SourceFile(name, codes, line.isPresent(), line.attributes(), doubts);
    }

    private static String trim(String text) {
        int end = text.length();
        while (end > 0 && (PADDING.indexOf(text.charAt(end - 1)) >= 0 || isBlank(text.charAt(end - 1)))) {
            end--;
        }
        return (text.startsWith("#!") || text.startsWith("-*-") ? ";" : "") + text.substring(0, end) + "\n";
    }

    /** Java takes the codes of some Lisp Machine graphics for white space. */
    private static boolean isBlank(char c) {
        return " \t\n\r\f".indexOf(c) >= 0;
    }

    /** Whether the code, outside comments and strings, writes an integer such as {@code 10.}, a sign that it is octal. */
    public boolean writesDecimalPoint() {
        return CodeScanner.anyToken(codes, token -> token.endsWith(".") && NumberParser.looksLikeNumber(token));
    }
}
