package lispm.data;

import lispm.memory.Area;
import lispm.memory.Header;
import lispm.memory.Type;
import lispm.memory.Word;

/** The kinds of extended number, as their headers give them. Saved worlds hold these codes: never renumber them. */
final class ExtendedNumbers {
    static final int POSITIVE_BIGNUM = 1;
    static final int NEGATIVE_BIGNUM = 2;
    static final int RATIO = 3;
    static final int COMPLEX = 4;

    private ExtendedNumbers() {}

    static boolean is(long word, int kind) {
        return Word.is(word, Type.EXTENDED_NUMBER) && Header.info(Structures.header(word)) == kind;
    }

    /** A number whose two parts are numbers. */
    static long pair(int kind, long first, long second) {
        long pair = Structures.make(Type.EXTENDED_NUMBER, kind, 2, Area.WORKING_STORAGE);
        Structures.set(pair, 0, first);
        Structures.set(pair, 1, second);
        return pair;
    }
}
