package lispm.syntax;

import static lispm.memory.Word.NIL;

import java.util.List;
import java.util.function.Consumer;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.memory.LispError;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Binds the readtable, the package and the radix in which a source file is to be read. */
public final class FileContext {
    /** Whether {@code --base} has fixed the radix of files that do not state one. */
    public static final Variable RADIX_IS_CHOSEN = Variable.special("si:*radix-is-chosen*", NIL);

    private static final long ANTICIPATE = Symbols.named("si:anticipate-definition");

    private static final int OCTAL = 8;
    private static final int DECIMAL = 10;

    private final SourceFile file;
    private final Consumer<SourceFile.Doubt> warnings;

    private FileContext(SourceFile file, Consumer<SourceFile.Doubt> warnings) {
        this.file = file;
        this.warnings = warnings;
    }

    /** Makes bindings that the caller must undo. Says whether it has changed the radix to octal on a guess. */
    public static boolean bind(SourceFile file, Consumer<SourceFile.Doubt> warnings) {
        file.doubts().forEach(warnings);
        FileContext context = new FileContext(file, warnings);
        context.bindReadtable();
        context.bindPackage();
        context.anticipateRedefinitions();
        return context.bindRadix();
    }

    private String attribute(String key) {
        return Strings.upcase(file.attributes().getOrDefault(key, ""));
    }

    private static @Nullable Dialect dialectNamed(String name) {
        return switch (name) {
            case "ZL", "T", "TRADITIONAL", "ZETALISP", "STANDARD" -> Dialect.ZETALISP;
            case "CL", "COMMON-LISP", "COMMONLISP", "ANSI-COMMON-LISP" -> Dialect.COMMON_LISP;
            case "MACLISP" -> Dialect.MACLISP;
            default -> null;
        };
    }

    private @Nullable Dialect statedDialect() {
        for (String key : List.of("READTABLE", "SYNTAX")) {
            String name = attribute(key);
            if (!name.isEmpty()) {
                Dialect dialect = dialectNamed(name);
                if (dialect == null) {
                    throw LispError.of("The file's readtable, ~A, is not ZL, CL or Maclisp", SourceFile.hostText(name));
                }
                return dialect;
            }
        }
        String flag = attribute("COMMON-LISP");
        if (!flag.isEmpty()) {
            return flag.equals("NIL") ? Dialect.ZETALISP : Dialect.COMMON_LISP;
        }
        return dialectNamed(attribute("MODE"));
    }

    /** A file that names no syntax keeps the user's readtable, but not that of a Common Lisp file that is loading it. */
    private void bindReadtable() {
        Dialect stated = statedDialect();
        Dialect outer = Dialect.current();
        Dialect dialect =
                stated == null && outer == Dialect.COMMON_LISP && file.hasAttributeLine() ? Dialect.ZETALISP : stated;
        if (dialect != null && dialect != outer) {
            Bindings.bind(Readtable.CURRENT, dialect.readtable().get());
            if (dialect == Dialect.MACLISP || outer == Dialect.MACLISP) {
                Bindings.bind(
                        Reader.PACKAGE, dialect == Dialect.MACLISP ? dialect.ownPackage() : Packages.system("USER"));
            }
        }
    }

    /** The attribute is a name, or a list of a name and options among which are the packages that it inherits from. */
    private void bindPackage() {
        String attribute = attribute("PACKAGE");
        List<String> words = List.of(attribute
                .replace('(', ' ')
                .replace(')', ' ')
                .replace('"', ' ')
                .replace('|', ' ')
                .replace(':', ' ')
                .strip()
                .split(" ", -1));
        long named = Reader.currentPackage();
        // A file for both machines names its Lisp Machine package; Maclisp has none.
        if (!attribute.isEmpty() && Dialect.current() != Dialect.MACLISP) {
            String name = words.getFirst();
            if (name.isEmpty()) {
                throw LispError.of("The file's package, ~A, has no name", SourceFile.hostText(attribute));
            }
            named = PackagesOnDemand.lookUp(name, named);
            if (named == NIL) {
                named = Packages.create(name, name, superiorAmong(words));
                if (!attribute.startsWith("(")) {
                    warnings.accept(new SourceFile.Doubt(1, "there was no package " + name + ", so it is made"));
                }
            }
        }
        Bindings.bind(Reader.PACKAGE, named);
    }

    private static long superiorAmong(List<String> words) {
        for (String word : words) {
            long found = word.isEmpty() ? NIL : Packages.lookUp(word, Reader.currentPackage());
            if (found != NIL && found != Packages.global()) {
                return found;
            }
        }
        return Packages.global();
    }

    /** A function may be called earlier in the file than it is defined, and its name may mean something else till then. */
    private void anticipateRedefinitions() {
        if (Symbols.peekFunction(ANTICIPATE) == Word.UNBOUND) {
            return;
        }
        for (CodeScanner.Definition definition : CodeScanner.definitions(file.codes())) {
            long symbol = Packages.find(definition.name(), Reader.currentPackage());
            if (symbol != Packages.ABSENT && Symbols.peekFunction(symbol) != Word.UNBOUND) {
                Calls.call(
                        ANTICIPATE,
                        Dialect.current().substitute(symbol, definition.name()),
                        Word.bool(definition.isPlainFunction()));
            }
        }
    }

    private boolean bindRadix() {
        String stated = attribute(file.attributes().containsKey("IBASE") ? "IBASE" : "BASE");
        boolean isGuessed = false;
        if (!stated.isEmpty()) {
            Bindings.bind(NumberParser.INPUT_BASE, Word.fixnum(radixNamed(stated)));
        } else if (Dialect.current() == Dialect.COMMON_LISP) {
            Bindings.bind(NumberParser.INPUT_BASE, Word.fixnum(DECIMAL));
        } else if (!RADIX_IS_CHOSEN.isTrue() && (file.hasAttributeLine() || file.writesDecimalPoint())) {
            isGuessed = NumberParser.radix() != OCTAL;
            Bindings.bind(NumberParser.INPUT_BASE, Word.fixnum(OCTAL));
        }
        return isGuessed;
    }

    private static int radixNamed(String stated) {
        for (int radix = Character.MIN_RADIX; radix <= Character.MAX_RADIX; radix++) {
            if (stated.equals(Integer.toString(radix)) || stated.equals(radix + ".")) {
                return radix;
            }
        }
        throw LispError.of("The file's base, ~A, is not a number from 2 to 36", SourceFile.hostText(stated));
    }
}
