package lispm.syntax;

import static lispm.memory.Word.NIL;

import lispm.data.Arithmetic;
import lispm.data.Integers;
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
import lispm.machine.Values;
import lispm.memory.Heap;
import lispm.memory.Type;
import lispm.memory.Word;
import lispm.syntax.Readtable.Syntax;

/** Writes printed representations to a stream. Streams and objects that print themselves may call Lisp. */
public final class Printer {
    public static final Variable LEVEL = Variable.special("prinlevel", NIL);
    public static final Variable LENGTH = Variable.special("prinlength", NIL);

    /** Defined by the library: prints an instance, entity or named structure and returns true, or declines. */
    private static final long PRINT_SELF = Symbols.named("si:print-self-if-handled");

    /** Once this has been advised or redefined, every object is printed through it. */
    private static final long PRINT_OBJECT = Symbols.named("si:print-object");

    private static final long PRINT = Symbols.named(":print");
    private static final long PRINC_FUNCTION = Symbols.named("si:princ-function");
    private static final int BUFFER_CHARACTERS = 4096;
    private static final int OPEN_LIST_WORDS = 2;

    private final Output output;
    private final boolean slashify;
    private final StringBuilder pending = new StringBuilder();

    private Printer(Output output, boolean slashify) {
        this.output = output;
        this.slashify = slashify;
    }

    public static void print(long object, long stream, boolean slashify) {
        try (Scope scope = Scope.open()) {
            print(object, Output.to(scope.hold(stream)), slashify);
        }
    }

    public static void print(long object, Output output, boolean slashify) {
        if (!slashify && output.isHost() && !isAdvised() && (Symbols.isSymbol(object) || isPlainString(object))) {
            output.write(Strings.designated(object));
            return;
        }
        Printer printer = new Printer(output, slashify);
        printer.print(object, 0);
        printer.flush();
    }

    /** What {@code si:print-object} does underneath any advice. */
    public static void printObject(long object, int depth, Output output, boolean slashify) {
        Printer printer = new Printer(output, slashify);
        printer.offerToStream(object, depth);
        printer.flush();
    }

    /** Prints an object in the ordinary way, though its elements may be printed otherwise. */
    public static void printPlainly(long object, int depth, Output output, boolean slashify) {
        Printer printer = new Printer(output, slashify);
        printer.printByType(object, depth);
        printer.flush();
    }

    /** The character codes that {@link #print} would write. */
    public static String text(long object, boolean slashify) {
        try (TextCollector collector = new TextCollector()) {
            print(object, Output.to(collector), slashify);
            return collector.text();
        }
    }

    /** Calls Lisp unless the stream is a host stream. */
    private void flush() {
        output.write(pending);
        pending.setLength(0);
    }

    private static boolean isAdvised() {
        return !Word.is(Symbols.peekFunction(PRINT_OBJECT), Type.PRIMITIVE);
    }

    private void print(long object, int depth) {
        if (!isAdvised()) {
            offerToStream(object, depth);
            return;
        }
        try (Scope scope = Scope.open()) {
            Handle held = scope.hold(object);
            flush();
            long operations = output.operations();
            Calls.call(PRINT_OBJECT, held.get(), Word.fixnum(depth), Word.bool(slashify), output.stream(), operations);
        }
    }

    private void offerToStream(long object, int depth) {
        if (output.isHost()) {
            printByType(object, depth);
            return;
        }
        try (Scope scope = Scope.open()) {
            Handle held = scope.hold(object);
            if (output.printsObjects()) {
                flush();
                Safepoints.check();
                if (Values.first(output.send(PRINT, held.get(), Word.fixnum(depth), Word.bool(slashify))) != NIL) {
                    return;
                }
            }
            printByType(held.get(), depth);
        }
    }

    private void printByType(long object, int depth) {
        if (Lists.isCons(object)) {
            printList(object, depth);
        } else if (Symbols.isSymbol(object)) {
            printSymbol(object);
        } else if (Arithmetic.isNumber(object)) {
            printNumber(object);
        } else if (isPlainString(object)) {
            printString(Strings.text(object));
        } else {
            printOther(object, depth);
        }
    }

    private static boolean isPlainString(long object) {
        return Strings.isString(object) && !LispArrays.isNamedStructure(object);
    }

    private static boolean exceeds(long count, Variable limit) {
        return Word.isFixnum(limit.get()) && count >= Word.fixnumValue(limit.get());
    }

    /** Keeps each open list on the PDL, as its remaining elements and then the number printed, and not in a Java frame. */
    private void printList(long list, int depth) {
        try (Scope scope = Scope.open()) {
            openList(list, depth);
            for (int words = scope.held().size();
                    words > 0;
                    words = scope.held().size()) {
                long slot = scope.base() + (long) (words - OPEN_LIST_WORDS) * Word.BYTES;
                if (!printElement(new Handle(slot), new Handle(slot + Word.BYTES), depth + words / OPEN_LIST_WORDS)) {
                    pending.append(')');
                    new Scope(slot).close();
                }
                if (pending.length() >= BUFFER_CHARACTERS) {
                    flush();
                    Safepoints.check();
                }
            }
        }
    }

    private void openList(long list, int depth) {
        if (exceeds(depth, LEVEL)) {
            pending.append("**");
        } else {
            pending.append('(');
            Handle.of(list);
            Handle.of(Word.fixnum(0));
        }
    }

    /** Prints the next element, or just opens it if it is a list. Says whether the enclosing list is still open. */
    private boolean printElement(Handle rest, Handle printed, int depth) {
        if (!rest.isCons()) {
            if (!rest.isNil()) {
                pending.append(" . ");
                print(rest.get(), depth);
            }
            return false;
        }
        long count = Word.fixnumValue(printed.get());
        printed.set(Word.fixnum(count + 1));
        if (count > 0) {
            pending.append(' ');
        }
        if (exceeds(count, LENGTH)) {
            pending.append("...");
            return false;
        }
        if (Lists.isCons(rest.car()) && !isAdvised() && !output.printsObjects()) {
            openList(rest.pop(), depth);
        } else {
            print(rest.pop(), depth);
        }
        return true;
    }

    private void printNumber(long number) {
        long base = NumberPrinter.BASE.get();
        long hook =
                Symbols.isSymbol(base) && Integers.isInteger(number) ? PropertyLists.get(base, PRINC_FUNCTION) : NIL;
        if (hook == NIL) {
            pending.append(NumberPrinter.text(number));
            return;
        }
        try (Scope scope = Scope.open()) {
            boolean negative = Arithmetic.compare(number, Word.fixnum(0)) < 0;
            Handle function = scope.hold(hook);
            Handle minusMagnitude = scope.hold(negative ? number : Arithmetic.subtract(Word.fixnum(0), number));
            pending.append(negative ? "-" : "");
            flush();
            Calls.call(function.get(), minusMagnitude.get(), output.stream());
        }
    }

    private void printString(String text) {
        if (slashify) {
            appendDelimited(text, Syntax.DOUBLE_QUOTE, '"');
        } else {
            pending.append(text);
        }
    }

    private void appendDelimited(String text, Syntax quoter, char usual) {
        char delimiter = Readtable.having(quoter, usual);
        pending.append(delimiter);
        for (int i = 0; i < text.length(); i++) {
            Syntax syntax = Readtable.syntax(text.charAt(i));
            if (syntax == quoter || syntax == Syntax.SLASH) {
                pending.append(Readtable.slash());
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
        if (home != NIL && (Symbols.isKeyword(symbol) || !isReadWithoutPrefix(symbol, name))) {
            pending.append(Packages.prefix(home)).append(':');
        }
        if (isOneToken(name)) {
            if (name.equals(".") || NumberParser.looksLikeNumber(name)) {
                pending.append(Readtable.slash());
            }
            pending.append(name);
        } else if (name.length() == 1
                || Readtable.syntax(Readtable.having(Syntax.VERTICAL_BAR, '|')) != Syntax.VERTICAL_BAR) {
            name.chars().forEach(code -> pending.append(Readtable.slash()).append((char) code));
        } else {
            appendDelimited(name, Syntax.VERTICAL_BAR, '|');
        }
    }

    private static boolean isReadWithoutPrefix(long symbol, String name) {
        long found = Packages.find(name, Reader.currentPackage());
        return found != Packages.ABSENT && Heap.eq(Dialect.current().substitute(found, name), symbol);
    }

    /** Whether a name, with no quoting, reads back as a token of the same characters. */
    private static boolean isOneToken(String name) {
        for (int i = 0; i < name.length(); i++) {
            Syntax syntax = Readtable.syntax(name.charAt(i));
            boolean constituent = syntax == Syntax.ALPHABETIC
                    || (syntax == Syntax.LEADING_MACRO && i > 0)
                    || (syntax == Syntax.SINGLE && name.length() == 1);
            boolean isDot = name.charAt(i) == '.' && Dialect.current() == Dialect.MACLISP;
            if (!constituent || isDot || Readtable.translate(name.charAt(i)) != name.charAt(i)) {
                return false;
            }
        }
        return !name.isEmpty();
    }

    private void printOther(long object, int depth) {
        try (Scope scope = Scope.open()) {
            Handle held = scope.hold(object);
            boolean named = LispArrays.isArray(object) && LispArrays.isNamedStructure(object);
            boolean mayPrintItself = named || Word.is(object, Type.INSTANCE) || Word.is(object, Type.ENTITY);
            if (mayPrintItself && Symbols.peekFunction(PRINT_SELF) != Word.UNBOUND) {
                flush();
                if (Calls.call(PRINT_SELF, held.get(), output.stream(), Word.fixnum(depth), Word.bool(slashify))
                        != NIL) {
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
