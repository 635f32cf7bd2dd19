package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.BitSet;
import lispm.data.Arithmetic;
import lispm.data.ArrayGrowth;
import lispm.data.ArrayType;
import lispm.data.Check;
import lispm.data.Elements;
import lispm.data.LispArrays;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Vectors;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Parallel;
import lispm.memory.Area;
import lispm.memory.LispError;
import lispm.memory.Word;

/** Comparing, cutting and joining strings (sections 9.2 and 9.3).  */
@Parallel
public final class StringPrimitives {
    private StringPrimitives() {}

    @Defun(
            value = "string object",
            doc = "An array itself, a symbol's name, a pathname's text, or a string of one character.")
    public static long string(long object) {
        return StringArguments.coerce(object);
    }

    @Defun(value = "string-length string", doc = "The number of characters in a string.", instruction = true)
    public static long length(long string) {
        if (LispArrays.isArray(string)) {
            return Word.fixnum(LispArrays.activeLength(string));
        }
        return Word.fixnum(Arithmetic.isNumber(string) ? 1 : LispArrays.activeLength(StringArguments.array(string)));
    }

    @Defun(
            value = "string-equal string1 string2 &optional idx1 idx2 lim1 lim2",
            doc = "True if two strings, or parts of them, are the same but for font and case.")
    public static boolean equal(long a, long b, long idx1, long idx2, long lim1, long lim2) {
        long start1 = StringArguments.index(idx1);
        long start2 = StringArguments.index(idx2);
        long end1 = StringArguments.index(lim1);
        long end2 = StringArguments.index(lim2);
        return CharacterOrder.current()
                .equal(
                        clipped(StringArguments.coerce(a), start1, end1),
                        clipped(StringArguments.coerce(b), start2, end2));
    }

    /** A limit beyond the end is the end, so that testing a short string for a prefix is false and not an error. */
    private static Elements clipped(long string, long start, long end) {
        Elements all = Elements.active(string);
        long to = end == StringArguments.ABSENT ? all.length() : Math.min(end, all.length());
        return all.slice(Math.clamp(start, 0, to), to);
    }

    @Defun(
            value = "%string-equal string1 idx1 string2 idx2 count",
            doc = "Compares a count of characters in two strings, or with nil all the rest.")
    public static boolean equalParts(long a, long idx1, long b, long idx2, long count) {
        long start1 = Check.count(idx1);
        long start2 = Check.count(idx2);
        long end1 = count == NIL ? StringArguments.ABSENT : start1 + Check.count(count);
        long end2 = count == NIL ? StringArguments.ABSENT : start2 + Check.count(count);
        Check.array(a);
        Check.array(b);
        return end1 <= LispArrays.activeLength(a)
                && end2 <= LispArrays.activeLength(b)
                && CharacterOrder.current().equal(clipped(a, start1, end1), clipped(b, start2, end2));
    }

    @Defun(
            value = "string-lessp string1 string2",
            doc = "True if one string comes before another in dictionary order.",
            aliases = "alphalessp")
    public static boolean less(long a, long b) {
        return CharacterOrder.current().less(StringArguments.characters(a), StringArguments.characters(b));
    }

    @Defun(value = "string-upcase string", doc = "A copy of a string in upper case.")
    public static long upcase(long string) {
        return changeCase(string, true);
    }

    @Defun(value = "string-downcase string", doc = "A copy of a string in lower case.")
    public static long downcase(long string) {
        return changeCase(string, false);
    }

    private static long changeCase(long string, boolean up) {
        long copy = StringArguments.characters(string).copy(Area.current());
        Strings.changeCase(copy, up);
        return copy;
    }

    @Defun(value = "substring string start &optional end area", doc = "A copy of part of a string.")
    public static long substring(long string, long start, long end, long area) {
        long from = Check.count(start);
        long to = StringArguments.index(end);
        Area where = Area.designated(area);
        return StringArguments.range(StringArguments.coerce(string), from, to).copy(where);
    }

    @Defun(
            value = "nsubstring string start &optional end area",
            doc = "An indirect array that shares part of a string.")
    public static long sharedSubstring(long string, long start, long end, long area) {
        long from = Check.count(start);
        long to = StringArguments.index(end);
        Area where = Area.designated(area);
        long whole = StringArguments.coerce(string);
        Elements part = StringArguments.range(whole, from, to);
        return LispArrays.make(
                new LispArrays.Shape(
                        part.type(), new long[] {part.length()}, LispArrays.NO_LEADER, whole, start, false),
                where);
    }

    @Defun(value = "string-append &rest strings", doc = "A new string of the characters of all its arguments.")
    public static long append(Arguments strings) {
        long length = coerceAll(strings);
        ArrayType type = strings.size() == 0 ? ArrayType.STRING : LispArrays.type(strings.get(0));
        long result = Vectors.make(
                type.isString() && hasUnicode(strings) ? ArrayType.UNICODE_STRING : type, length, Area.current());
        concatenate(strings, Elements.active(result));
        return result;
    }

    @Defun(
            value = "string-nconc modified-string &rest strings",
            doc = "Adds characters at a string's fill pointer, growing it if need be.")
    public static long nconc(long string, Arguments strings) {
        long added = coerceAll(strings);
        long start = ArrayGrowth.fillPointer(string);
        if (LispArrays.type(string) == ArrayType.STRING && hasUnicode(strings)) {
            throw LispError.of("~S has characters of eight bits; Unicode text needs an ART-UNICODE-STRING", string);
        }
        ArrayGrowth.reserve(string, start + added);
        concatenate(strings, Elements.of(string, start, start + added));
        ArrayGrowth.moveFillPointer(string, start, start + added);
        return string;
    }

    private static boolean hasUnicode(Arguments strings) {
        for (int i = 0; i < strings.size(); i++) {
            Elements text = Elements.active(strings.get(i));
            for (long j = 0; text.type() == ArrayType.UNICODE_STRING && j < text.length(); j++) {
                if (text.code(j) > CharacterOrder.CODE_MASK) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the total length. */
    private static long coerceAll(Arguments strings) {
        long length = 0;
        for (int i = 0; i < strings.size(); i++) {
            strings.handle(i).set(StringArguments.coerce(strings.get(i)));
            length += Elements.active(strings.get(i)).length();
        }
        return length;
    }

    private static void concatenate(Arguments strings, Elements target) {
        long filled = 0;
        for (int i = 0; i < strings.size(); i++) {
            Elements part = Elements.active(strings.get(i));
            part.copyTo(target.slice(filled, target.length()));
            filled += part.length();
        }
    }

    @Defun(value = "string-trim char-set string", doc = "A copy of a string without some characters at either end.")
    public static long trim(long set, long string) {
        return trim(set, string, true, true);
    }

    @Defun(value = "string-left-trim char-set string", doc = "A copy of a string without some characters at its start.")
    public static long trimLeft(long set, long string) {
        return trim(set, string, true, false);
    }

    @Defun(value = "string-right-trim char-set string", doc = "A copy of a string without some characters at its end.")
    public static long trimRight(long set, long string) {
        return trim(set, string, false, true);
    }

    private static long trim(long set, long string, boolean left, boolean right) {
        Elements characters = StringArguments.characters(string);
        CharacterOrder order = CharacterOrder.current();
        BitSet unwanted = order.keys(set, characters);
        long from = 0;
        long to = characters.length();
        while (left && from < to && unwanted.get(order.key(characters.code(from)))) {
            from++;
        }
        while (right && from < to && unwanted.get(order.key(characters.code(to - 1)))) {
            to--;
        }
        return characters.slice(from, to).copy(Area.current());
    }

    @Defun(value = "string-reverse string", doc = "A reversed copy of a string.")
    public static long reverse(long string) {
        return reverseInPlace(StringArguments.characters(string).copy(Area.current()));
    }

    @Defun(value = "string-nreverse string", doc = "Reverses a string in place. A symbol's name is copied first.")
    public static long reverseInPlace(long string) {
        if (Arithmetic.isNumber(string)) {
            return string;
        }
        long array = LispArrays.isArray(string)
                ? string
                : Elements.active(StringArguments.array(string)).copy(Area.current());
        Elements.active(array).reverse();
        return array;
    }

    @Defun(value = "string-pluralize string", doc = "The plural of an English word, in the case of its last letter.")
    public static long pluralize(long string) {
        return Strings.make(EnglishPlurals.of(Strings.designated(string)));
    }

    @Defun(value = "si:name-is symbol name", doc = "True of a symbol of the given name, in whatever package.")
    public static boolean nameIs(long object, long name) {
        return Symbols.isSymbol(object) && Strings.hasText(Symbols.printName(object), Strings.designated(name));
    }
}
