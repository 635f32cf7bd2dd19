package lispm.memory;

import java.util.ArrayList;
import java.util.List;

/**
 * A named owner of regions. An object stays in its area when it moves.
 *
 * @param isStatic whether the area's objects stay where they are and are never reclaimed
 */
public record Area(int number, String name, boolean isStatic) {
    public static final int LIMIT = 256;

    private static final List<Area> ALL = new ArrayList<>();

    public static final Area WORKING_STORAGE = define("WORKING-STORAGE-AREA", false);
    public static final Area PERMANENT_STORAGE = define("PERMANENT-STORAGE-AREA", true);
    public static final Area SYMBOLS = define("NR-SYM", true);
    public static final Area PRINT_NAMES = define("P-N-STRING", true);
    public static final Area PACKAGES = define("PKG-AREA", false);
    public static final Area COMPILED_CODE = define("MACRO-COMPILED-PROGRAM", true);

    public static Area define(String name, boolean isStatic) {
        if (ALL.size() == LIMIT) {
            throw LispError.of("There is room for only ~D areas", Word.fixnum(LIMIT));
        }
        Area area = new Area(ALL.size(), name, isStatic);
        ALL.add(area);
        return area;
    }

    public static List<Area> all() {
        return List.copyOf(ALL);
    }

    /** The area that a Lisp argument names: a number, or nil for the value of {@code default-cons-area}. */
    public static Area designated(long word) {
        if (word == Word.NIL) {
            return current();
        }
        long number = Word.fixnumValue(word);
        if (!Word.isFixnum(word) || number < 0 || number >= ALL.size()) {
            throw LispError.wrongType(word, "an area number");
        }
        return ALL.get((int) number);
    }

    /** The value of {@code default-cons-area}. Nonsense there means working storage, or no error could be reported. */
    public static Area current() {
        long word = currentWord();
        while (Type.isInvisible(Word.type(word))) {
            word = Word.contents(Heap.load(Word.address(word)));
        }
        long number = Word.fixnumValue(word);
        return number > 0 && Word.isFixnum(word) && number < ALL.size() ? ALL.get((int) number) : WORKING_STORAGE;
    }

    /** A quick test that allocation is in working storage, whose number is zero. */
    static boolean isWorkingStorageCurrent() {
        return currentWord() == 0;
    }

    private static long currentWord() {
        return Memory.get(SymbolLayout.DEFAULT_CONS_AREA_ADDRESS + SymbolLayout.VALUE);
    }
}
