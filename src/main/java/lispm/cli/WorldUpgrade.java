package lispm.cli;

import static lispm.memory.Word.NIL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lispm.data.Cells;
import lispm.data.Packages;
import lispm.data.Symbols;
import lispm.machine.Bindings;
import lispm.machine.Handle;
import lispm.memory.Word;
import lispm.syntax.Reader;
import lispm.syntax.Readtable;
import lispm.syntax.SourceFile;

/**
 * Brings a world that another release saved up to this one, by loading this release's library over the old. So every
 * library file must bear being loaded again: state belongs in {@code defvar}s, and a file whose data changes its shape
 * converts the old. The user's own definitions of the system's names are set aside meanwhile.
 */
final class WorldUpgrade {
    /** A user's settings of these could change what the library compiles into, or stop it. */
    private static final List<String> SWITCHES_OFF = List.of(
            "all-special-switch",
            "evalhook",
            "si:*twins*",
            "local-declarations",
            "run-in-maclisp-switch",
            "obsolete-function-warning-switch");

    private WorldUpgrade() {}

    /** Takes the directory of the build's products, and says whether the upgrade succeeded. */
    static boolean run(Path image) throws IOException {
        ProductClasses classes = ProductClasses.running();
        List<SourceFile> files = Library.inLoadOrder(image.resolve("library"));
        return TopLevel.attempt(() -> {
            bindStandardSettings();
            Handle changes = Handle.of(LibraryDefinitions.setAsideChanges());
            Set<Long> intended = new HashSet<>();
            forEachShadow((hider, hidden, owner) -> intended.add(hider));
            classes.all().forEach(PrimitiveLinker::define);
            classes.initialize();
            Library.internPublicNames(files);
            // A name that has become public must not be hidden by the internal symbol that it used to be.
            forEachShadow((hider, hidden, owner) -> {
                if (!intended.contains(hider)) {
                    promote(hider, hidden, owner);
                }
            });
            Library.load(files);
            LibraryDefinitions.restore(changes.get());
        });
    }

    private static void bindStandardSettings() {
        Bindings.bind(Readtable.CURRENT, Readtable.INITIAL.get());
        Bindings.bind(Reader.PACKAGE, Packages.global());
        Bindings.bindSymbol(Symbols.named("default-cons-area"), Word.fixnum(0));
        Bindings.bindSymbol(Symbols.named("base"), Word.fixnum(10));
        Bindings.bindSymbol(Symbols.named("*nopoint"), Word.T);
        Bindings.bindSymbol(Symbols.named("inhibit-fdefine-warnings"), Word.T);
        for (String name : SWITCHES_OFF) {
            Bindings.bindSymbol(Symbols.named(name), NIL);
        }
    }

    private interface ShadowAction {
        void accept(long hider, long hidden, long owner);
    }

    private static void forEachShadow(ShadowAction action) {
        for (long owner : LibraryDefinitions.systemPackages()) {
            for (long symbol : Packages.symbols(owner)) {
                long hidden = Packages.find(Symbols.name(symbol), Packages.superior(owner));
                if (hidden != Packages.ABSENT && hidden != symbol) {
                    action.accept(symbol, hidden, owner);
                }
            }
        }
    }

    private static void promote(long old, long replacement, long owner) {
        if (!Cells.isEmpty(Symbols.valueCell(old))) {
            Symbols.setValue(replacement, Symbols.value(old));
        }
        if (Symbols.peekFunction(replacement) == Word.UNBOUND) {
            Symbols.setFunction(replacement, Symbols.peekFunction(old));
        }
        if (Symbols.plist(old) != NIL) {
            Cells.write(Symbols.plistCell(replacement), Symbols.plist(old));
        }
        Symbols.forward(old, replacement);
        Packages.remove(old, owner);
    }
}
