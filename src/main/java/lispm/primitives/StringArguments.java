package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.ArrayType;
import lispm.data.Check;
import lispm.data.Elements;
import lispm.data.LispArrays;
import lispm.data.Symbols;
import lispm.data.Vectors;
import lispm.memory.Area;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;

/**
 * Coercing the arguments of string functions.
 */
final class StringArguments {
    /** An index that was left out. */
    static final long ABSENT = -1;

    private static final int CHARACTER_CODES = 256;

    private StringArguments() {}

    static long index(long word) {
        return word == NIL ? ABSENT : Check.count(word);
    }

    /** The array that an argument stands for. A pathname is asked for its text, and the primitive then runs again. */
    static long coerce(long argument) {
        if (Word.is(argument, Type.INSTANCE)) {
            throw LispError.needsTextOf(argument, Symbols.named(":string-for-printing"));
        }
        return array(argument);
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

    static Elements characters(long argument) {
        return Elements.active(coerce(argument));
    }

    /** The characters between two decoded indices. An explicit end may lie beyond the fill pointer. */
    static Elements range(long string, long start, long end) {
        return Elements.of(string, Math.max(start, 0), end == ABSENT ? LispArrays.activeLength(string) : end);
    }
}
