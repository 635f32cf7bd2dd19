package lispm.syntax;

import static lispm.memory.Word.NIL;

import lispm.data.Arithmetic;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.PropertyLists;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Calls;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.machine.Safepoints;
import lispm.machine.Scope;
import lispm.machine.StackGroup;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.Readtable.Syntax;

/** Writes printed representations to a stream. Streams and objects that print themselves may call Lisp. */
public final class Printer {
    public static final Variable LEVEL = Variable.special("prinlevel", NIL);
    public static final Variable LENGTH = Variable.special("prinlength", NIL);

    /** Defined by the library: prints an instance, entity or named structure and returns true, or declines. */
    private static final long PRINT_SELF = Symbols.named("si:print-self-if-handled");

    private static final long PRINC_FUNCTION = Symbols.named("si:princ-function");
    private static final int BUFFER_CHARACTERS = 4096;

    private final Handle stream;
    private final boolean slashify;
    private final StringBuilder pending = new StringBuilder();

    private Printer(Handle stream, boolean slashify) {
        this.stream = stream;
        this.slashify = slashify;
    }

    public static void print(long object, long stream, boolean slashify) {
        try (Scope scope = Scope.open()) {
            Printer printer = new Printer(scope.hold(stream), slashify);
            printer.print(object, 0);
            printer.flush();
        }
    }

    /** The character codes that {@link #print} would write. */
    public static String text(long object, boolean slashify) {
        TextCollector collector = new TextCollector();
        try {
            print(object, collector.stream(), slashify);
            return collector.text();
        } finally {
            collector.close();
        }
    }

    private void flush() {
        Streams.write(stream, pending);
        pending.setLength(0);
    }

    private void print(long object, int depth) {
        if (Lists.isCons(object)) {
            printList(object, depth);
        } else if (Symbols.isSymbol(object)) {
            printSymbol(object);
        } else if (Arithmetic.isNumber(object)) {
            printNumber(object);
        } else if (Strings.isString(object) && !LispArrays.isNamedStructure(object)) {
            printString(Strings.text(object));
        } else {
            printOther(object, depth);
        }
    }

    private static boolean exceeds(long count, Variable limit) {
        return Word.isFixnum(limit.get()) && count >= Word.fixnumValue(limit.get());
    }

    private void printList(long list, int depth) {
        if (exceeds(depth, LEVEL)) {
            pending.append("**");
            return;
        }
        try (Scope scope = Scope.open()) {
            Handle rest = scope.hold(list);
            for (long count = 0; rest.isCons(); count++) {
                pending.append(count == 0 ? '(' : ' ');
                if (exceeds(count, LENGTH)) {
                    pending.append("...)");
                    return;
                }
                if (pending.length() >= BUFFER_CHARACTERS) {
                    flush();
                    Safepoints.check();
                }
                print(rest.pop(), depth + 1);
            }
            if (!rest.isNil()) {
                pending.append(" . ");
                print(rest.get(), depth + 1);
            }
            pending.append(')');
        }
    }

    private void printNumber(long number) {
        long base = NumberPrinter.BASE.get();
        if (Word.isFixnum(number) && Symbols.isSymbol(base) && PropertyLists.get(base, PRINC_FUNCTION) != NIL) {
            flush();
            Calls.call(PropertyLists.get(NumberPrinter.BASE.get(), PRINC_FUNCTION), -number, stream.get());
        } else {
            pending.append(NumberPrinter.text(number));
        }
    }

    private void printString(String text) {
        if (slashify) {
            appendDelimited(text, '"');
        } else {
            pending.append(text);
        }
    }

    private void appendDelimited(String text, char delimiter) {
        char slash = Readtable.slash();
        pending.append(delimiter);
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == delimiter || text.charAt(i) == slash) {
                pending.append(slash);
            }
            pending.append(text.charAt(i));
        }
        pending.append(delimiter);
    }

    private void printSymbol(long symbol) {
        String name = Symbols.name(symbol);
        if (!slashify) {
            pending.append(name);
            return;
        }
        long home = Symbols.home(symbol);
        if (home != NIL && (Symbols.isKeyword(symbol) || Packages.find(name, Reader.currentPackage()) != symbol)) {
            pending.append(Packages.prefix(home)).append(':');
        }
        if (isPlain(name)) {
            pending.append(name);
        } else if (name.length() == 1) {
            pending.append(Readtable.slash()).append(name);
        } else {
            appendDelimited(name, '|');
        }
    }

    /** Whether a name reads back as the same symbol with no quoting. */
    private static boolean isPlain(String name) {
        for (int i = 0; i < name.length(); i++) {
            Syntax syntax = Readtable.syntax(name.charAt(i));
            boolean constituent = syntax == Syntax.ALPHABETIC
                    || (syntax == Syntax.LEADING_MACRO && i > 0)
                    || (syntax == Syntax.SINGLE && name.length() == 1);
            if (!constituent || Readtable.translate(name.charAt(i)) != name.charAt(i)) {
                return false;
            }
        }
        return !name.isEmpty() && !name.equals(".") && !NumberParser.looksLikeNumber(name);
    }

    private void printOther(long object, int depth) {
        try (Scope scope = Scope.open()) {
            Handle held = scope.hold(object);
            boolean named = LispArrays.isArray(object) && LispArrays.isNamedStructure(object);
            boolean mayPrintItself = named || Word.is(object, Type.INSTANCE) || Word.is(object, Type.ENTITY);
            if (mayPrintItself && Symbols.peekFunction(PRINT_SELF) != Word.UNBOUND) {
                flush();
                if (Calls.call(PRINT_SELF, held.get(), stream.get(), Word.fixnum(depth), Word.bool(slashify)) != NIL) {
                    return;
                }
            }
            printUnreadably(held.get());
        }
    }

    private void printUnreadably(long object) {
        if (Packages.isPackage(object)) {
            String name = Strings.text(Structures.get(object, Packages.NAME));
            pending.append(slashify ? "#<Package " + name + ">" : name);
            return;
        }
        pending.append("#<")
                .append(LispArrays.isArray(object) ? arrayDescription(object) : TypeNames.of(Word.type(object)));
        pending.append(' ')
                .append(Long.toOctalString(
                        Word.isPointer(object) ? Word.address(object) / Word.BYTES : Word.address(object)));
        long name =
                Word.is(object, Type.STACK_GROUP) ? Structures.get(object, StackGroup.NAME) : Functions.name(object);
        if (name != object) {
            pending.append(' ');
            print(name, 0);
        }
        pending.append('>');
    }

    private static String arrayDescription(long array) {
        if (LispArrays.isNamedStructure(array) && Symbols.isSymbol(LispArrays.structureName(array))) {
            return Symbols.name(LispArrays.structureName(array));
        }
        StringBuilder description =
                new StringBuilder(Symbols.name(LispArrays.type(array).symbol()));
        for (int axis = 0; axis < LispArrays.rank(array); axis++) {
            description.append('-').append(LispArrays.dimension(array, axis));
        }
        return description.toString();
    }
}
