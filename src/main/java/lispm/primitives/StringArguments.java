package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.ArrayType;
import lispm.data.Check;
import lispm.data.Elements;
import lispm.data.LispArrays;
import lispm.data.Symbols;
import lispm.data.Vectors;
import lispm.machine.Calls;
import lispm.machine.Handle;
import lispm.memory.Area;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Coercing the arguments of string functions. A pathname is asked for its text, which calls Lisp; so a primitive
 * decodes its indices first, then {@linkplain #coerce coerces} all its strings, and only then looks inside them.
 */
final class StringArguments {
    /** An index that was left out. */
    static final long ABSENT = -1;

    private static final long STRING_FOR_PRINTING = Symbols.named(":string-for-printing");
    private static final int CHARACTER_CODES = 256;

    private StringArguments() {}

    static long index(long word) {
        return word == NIL ? ABSENT : Check.count(word);
    }

    /** The word itself, once it is known to be one that no collection moves. */
    static long checkIndex(long word) {
        index(word);
        return word;
    }

    /** Replaces an argument by the array that it stands for, and returns that. */
    static long coerce(Handle argument) {
        long word = argument.get();
        if (!LispArrays.isArray(word)) {
            word = Word.is(word, Type.INSTANCE) ? Check.string(Calls.call(word, STRING_FOR_PRINTING)) : array(word);
            argument.set(word);
        }
        return word;
    }

    /** An array itself, a symbol's name, or a string of one character. */
    static long array(long word) {
        if (LispArrays.isArray(word)) {
            return word;
        }
        if (Symbols.isSymbol(word)) {
            return Symbols.printName(word);
        }
        Check.that(
                Word.isFixnum(word) && word >= 0 && Word.fixnumValue(word) < CHARACTER_CODES,
                word,
                "a string, symbol or character");
        long string = Vectors.make(ArrayType.STRING, 1, Area.current());
        Vectors.setBits(string, ArrayType.STRING.width(), 0, Word.fixnumValue(word));
        return string;
    }

    static Elements characters(Handle argument) {
        return Elements.active(coerce(argument));
    }

    /** The characters between two decoded indices. An explicit end may lie beyond the fill pointer. */
    static Elements range(long string, long start, long end) {
        return Elements.of(string, Math.max(start, 0), end == ABSENT ? LispArrays.activeLength(string) : end);
    }
}
