package lispm.data;

import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/** The shared checks of arguments. Each returns the value to use, or throws an error that can be proceeded. */
public final class Check {
    /** It keeps the Java stack of a walk to a few hundred megabytes. */
    private static final int DEEPEST_TREE = 2_000_000;

    private Check() {}

    /** The next depth, for Java code that recurs on the parts of a structure. */
    public static int deeper(int depth) {
        if (depth == DEEPEST_TREE) {
            throw LispError.of("A structure is circular, or is nested more than ~D deep", Word.fixnum(DEEPEST_TREE));
        }
        return depth + 1;
    }

    public static long type(long word, int type, String description) {
        return that(Word.is(word, type), word, description);
    }

    public static long that(boolean holds, long word, String description) {
        if (!holds) {
            throw LispError.wrongType(word, description);
        }
        return word;
    }

    public static long symbol(long word) {
        return type(word, Type.SYMBOL, "a symbol");
    }

    public static long cons(long word) {
        return type(word, Type.LIST, "a cons");
    }

    public static long list(long word) {
        return that(word == Word.NIL || Lists.isCons(word), word, "a list");
    }

    public static long consOrLocative(long word) {
        return that(Lists.isCons(word) || Word.is(word, Type.LOCATIVE), word, "a cons or a locative");
    }

    public static long array(long word) {
        return type(word, Type.ARRAY, "an array");
    }

    public static long string(long word) {
        return that(Strings.isString(word), word, "a string");
    }

    /** The value of a fixnum. */
    public static long fixnum(long word) {
        return Word.fixnumValue(type(word, Type.FIXNUM, "a fixnum"));
    }

    /** The value of a fixnum that is not negative. */
    public static long count(long word) {
        return Word.fixnumValue(that(Word.isFixnum(word) && word >= 0, word, "a fixnum that is not negative"));
    }

    /** The value of a fixnum from {@code least} to {@code most}. */
    public static int range(long word, int least, int most) {
        long value = Word.fixnumValue(word);
        if (!Word.isFixnum(word) || value < least || value > most) {
            throw LispError.wrongType(word, "a fixnum from " + least + " to " + most);
        }
        return (int) value;
    }
}
