package lispm.cli;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lispm.data.ArrayType;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.PropertyLists;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.data.Vectors;
import lispm.machine.Defun;
import lispm.memory.Area;
import lispm.memory.Word;
import lispm.syntax.Dialect;
import lispm.world.RetiredPrimitive;

/**
 * A world's record of the definitions and properties that its library gave to the system's symbols. With it {@link
 * WorldUpgrade} tells which of them a user has since replaced. It is a vector of triples: a symbol, an indicator or
 * zero for the function cell, and the contents.
 */
public final class LibraryDefinitions {
    private static final Variable RECORD = Variable.special("si:*library-definitions*", NIL);
    private static final long FUNCTION_CELL = Word.fixnum(0);
    private static final int STRIDE = 3;

    /** For each symbol with a recorded definition, where that is in the record. It is filled when first needed. */
    private static final Map<Long, Long> DEFINITION_INDEX = new HashMap<>();

    private record Place(long symbol, long indicator) {
        void store(long contents) {
            if (indicator == FUNCTION_CELL) {
                Symbols.setFunction(symbol, contents);
            } else {
                PropertyLists.put(symbol, indicator, contents);
            }
        }
    }

    private LibraryDefinitions() {}

    /** GLOBAL, KEYWORD, those of the dialects, SYSTEM and the packages directly under it. */
    static List<Long> systemPackages() {
        List<Long> packages =
                new ArrayList<>(List.of(Packages.global(), Packages.keyword(), Packages.system("SYSTEM")));
        packages.add(Dialect.COMMON_LISP.ownPackage());
        packages.add(Dialect.MACLISP.ownPackage());
        for (long each : Packages.all()) {
            if (Packages.superior(each) == Packages.system("SYSTEM")) {
                packages.add(each);
            }
        }
        return packages;
    }

    private static Map<Place, Long> present() {
        Map<Place, Long> contents = new HashMap<>();
        for (long owner : systemPackages()) {
            for (long symbol : Packages.symbols(owner)) {
                if (Symbols.peekFunction(symbol) != Word.UNBOUND) {
                    contents.put(new Place(symbol, FUNCTION_CELL), Symbols.peekFunction(symbol));
                }
                for (long rest = Symbols.plist(symbol); Lists.isCons(rest); rest = Lists.cdr(Lists.cdr(rest))) {
                    contents.putIfAbsent(new Place(symbol, Lists.car(rest)), Lists.cadr(rest));
                }
            }
        }
        return contents;
    }

    /** While there is no record, defining a system name does not count as a redefinition. */
    static void forget() {
        RECORD.set(NIL);
        DEFINITION_INDEX.clear();
    }

    @Defun(value = "si:library-definition symbol", doc = "The definition that the library gave a symbol, or nil.")
    public static long definition(long symbol) {
        long vector = RECORD.get();
        if (vector != NIL && DEFINITION_INDEX.isEmpty()) {
            for (long i = 0; i < Vectors.length(vector); i += STRIDE) {
                if (Structures.get(vector, i + 1) == FUNCTION_CELL) {
                    DEFINITION_INDEX.put(Structures.get(vector, i), i + 2);
                }
            }
        }
        Long index = DEFINITION_INDEX.get(symbol);
        return index == null ? NIL : Structures.get(vector, index);
    }

    static void record() {
        Map<Place, Long> contents = present();
        long vector = Vectors.make(ArrayType.Q, (long) STRIDE * contents.size(), Area.WORKING_STORAGE);
        long index = 0;
        for (Map.Entry<Place, Long> entry : contents.entrySet()) {
            Structures.set(vector, index++, entry.getKey().symbol());
            Structures.set(vector, index++, entry.getKey().indicator());
            Structures.set(vector, index++, entry.getValue());
        }
        RECORD.set(vector);
    }

    /** Gives the function cells back their recorded contents, and returns a list of the user's changes. */
    static long setAsideChanges() {
        Map<Place, Long> recorded = new HashMap<>();
        long vector = RECORD.get();
        for (long i = 0; i < Vectors.length(vector); i += STRIDE) {
            recorded.put(
                    new Place(Structures.get(vector, i), Structures.get(vector, i + 1)), Structures.get(vector, i + 2));
        }
        ListBuilder changes = new ListBuilder();
        present().forEach((place, contents) -> {
            if (!contents.equals(recorded.get(place))) {
                changes.add(Lists.of(place.symbol(), place.indicator(), contents));
                recorded.putIfAbsent(place, Word.UNBOUND);
            }
        });
        recorded.forEach((place, contents) -> {
            if (place.indicator() == FUNCTION_CELL) {
                place.store(RetiredPrimitive.isRetired(contents) ? Word.UNBOUND : contents);
            }
        });
        return changes.build();
    }

    static void restore(long changes) {
        for (long rest = changes; rest != NIL; rest = Lists.cdr(rest)) {
            long change = Lists.car(rest);
            new Place(Lists.car(change), Lists.cadr(change)).store(Lists.nth(2, change));
        }
    }
}
