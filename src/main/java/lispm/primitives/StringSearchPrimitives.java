package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.BitSet;
import lispm.data.Check;
import lispm.data.Elements;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Word;

/** Searching strings (section 9.4). */
@Parallel
public final class StringSearchPrimitives {
    /** The indices from {@code low} up to {@code high} of some characters, and the order in which to try them. */
    private record Search(Elements text, long low, long high, boolean backward, CharacterOrder order) {
        private static final int ANY = -1;

        static Search forward(long string, long from, long to) {
            long low = StringArguments.index(from);
            long high = StringArguments.index(to);
            return of(StringArguments.coerce(string), low, high, false);
        }

        static Search backward(long string, long from, long to) {
            long high = StringArguments.index(from);
            long low = StringArguments.index(to);
            return of(StringArguments.coerce(string), low, high, true);
        }

        static Search of(long string, long low, long high, boolean backward) {
            Elements text = high == StringArguments.ABSENT ? Elements.active(string) : Elements.of(string, 0, high);
            return new Search(text, Math.max(low, 0), text.length(), backward, CharacterOrder.current());
        }

        long forCharacter(long character, boolean wanted) {
            int key = order.key(text.codeOf(CharacterPrimitives.code(character)));
            for (long tried = 0; tried < high - low; tried++) {
                long index = backward ? high - 1 - tried : low + tried;
                if ((order.key(text.code(index)) == key) == wanted) {
                    return Word.fixnum(index);
                }
            }
            return NIL;
        }

        long forSet(long set, boolean wanted) {
            BitSet keys = order.keys(set, text);
            for (long tried = 0; tried < high - low; tried++) {
                long index = backward ? high - 1 - tried : low + tried;
                if (keys.get(order.key(text.code(index))) == wanted) {
                    return Word.fixnum(index);
                }
            }
            return NIL;
        }

        long forString(long string) {
            Elements key = StringArguments.characters(string);
            long last = high - key.length();
            int initial = key.length() == 0 || last < low ? ANY : order.key(key.code(0));
            for (long tried = 0; tried <= last - low; tried++) {
                long index = backward ? last - tried : low + tried;
                if ((initial == ANY || order.key(text.code(index)) == initial) && order.occursAt(key, text, index)) {
                    return Word.fixnum(index);
                }
            }
            return NIL;
        }
    }

    private StringSearchPrimitives() {}

    @Defun(
            value = "%string-search-char char string from to",
            doc = "Like STRING-SEARCH-CHAR, but with nothing optional or coerced.")
    public static long searchRange(long character, long string, long from, long to) {
        Check.fixnum(character);
        return Search.of(Check.array(string), Check.count(from), Check.count(to), false)
                .forCharacter(character, true);
    }

    @Defun(
            value = "string-search-char char string &optional from to",
            doc = "The index of the first occurrence of a character, or nil.")
    public static long searchCharacter(long character, long string, long from, long to) {
        return Search.forward(string, from, to).forCharacter(character, true);
    }

    @Defun(
            value = "string-search-not-char char string &optional from to",
            doc = "The index of the first character other than the given one, or nil.")
    public static long searchNotCharacter(long character, long string, long from, long to) {
        return Search.forward(string, from, to).forCharacter(character, false);
    }

    @Defun(
            value = "string-search-set char-set string &optional from to",
            doc = "The index of the first character that is in a set, or nil.")
    public static long searchSet(long set, long string, long from, long to) {
        return Search.forward(string, from, to).forSet(set, true);
    }

    @Defun(
            value = "string-search-not-set char-set string &optional from to",
            doc = "The index of the first character that is not in a set, or nil.")
    public static long searchNotSet(long set, long string, long from, long to) {
        return Search.forward(string, from, to).forSet(set, false);
    }

    @Defun(
            value = "string-search key string &optional from to",
            doc = "The index of the first occurrence of one string in another, or nil.")
    public static long search(long key, long string, long from, long to) {

        return Search.forward(string, from, to).forString(key);
    }

    @Defun(
            value = "string-reverse-search-char char string &optional from to",
            doc = "The index of the last occurrence of a character, or nil.")
    public static long reverseSearchCharacter(long character, long string, long from, long to) {
        return Search.backward(string, from, to).forCharacter(character, true);
    }

    @Defun(
            value = "string-reverse-search-not-char char string &optional from to",
            doc = "The index of the last character other than the given one, or nil.")
    public static long reverseSearchNotCharacter(long character, long string, long from, long to) {
        return Search.backward(string, from, to).forCharacter(character, false);
    }

    @Defun(
            value = "string-reverse-search-set char-set string &optional from to",
            doc = "The index of the last character that is in a set, or nil.")
    public static long reverseSearchSet(long set, long string, long from, long to) {
        return Search.backward(string, from, to).forSet(set, true);
    }

    @Defun(
            value = "string-reverse-search-not-set char-set string &optional from to",
            doc = "The index of the last character that is not in a set, or nil.")
    public static long reverseSearchNotSet(long set, long string, long from, long to) {
        return Search.backward(string, from, to).forSet(set, false);
    }

    @Defun(
            value = "string-reverse-search key string &optional from to",
            doc = "The index of the last occurrence of one string in another, or nil.")
    public static long reverseSearch(long key, long string, long from, long to) {

        return Search.backward(string, from, to).forString(key);
    }
}
