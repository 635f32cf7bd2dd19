package lispm.world.store;

import static lispm.memory.Word.NIL;

import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.world.Loader;

/** An interned symbol as text: the names of its package's superiors below global, of the package, and of itself. */
final class SymbolNames {
    /** No character of Unicode. */
    private static final String SEPARATOR = "\uFFFF";

    private SymbolNames() {}

    static String of(long symbol) {
        StringBuilder text = new StringBuilder(Symbols.name(symbol));
        for (long home = Symbols.home(symbol);
                home != NIL && home != Packages.global();
                home = Packages.superior(home)) {
            text.insert(0, Strings.text(Structures.get(home, Packages.NAME)) + SEPARATOR);
        }
        return text.toString();
    }

    static boolean hasPackage(String text) {
        String[] names = text.split(SEPARATOR, -1);
        long home = Packages.global();
        for (int i = 0; home != NIL && i < names.length - 1; i++) {
            home = Packages.lookUp(names[i], home);
        }
        return home != NIL;
    }

    /** It is an error if the package does not exist. */
    static long intern(String text) {
        String[] names = text.split(SEPARATOR, -1);
        long home = Packages.global();
        for (int i = 0; i < names.length - 1; i++) {
            home = Loader.packageNamed(names[i], home);
        }
        return Packages.intern(names[names.length - 1], home);
    }
}
