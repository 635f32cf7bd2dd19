package lispm.syntax;

import static lispm.memory.Word.NIL;
import static lispm.syntax.CharSource.END;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Handle;
import lispm.machine.Safepoints;
import lispm.machine.Scope;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.Readtable.Syntax;
import org.jspecify.annotations.Nullable;

/** Turns characters into objects, as the current readtable directs. It may call Lisp at any character. */
public final class Reader {
    /** What {@link #readOrEnd} returns at the end of the input. */
    public static final long END_OF_INPUT = Word.marker(16);

    /** What {@link #readOrEnd} returns for a close parenthesis that closes nothing. */
    public static final long CLOSE = Word.marker(17);

    /** What a macro returns when it has read only a comment. */
    static final long NOTHING = Word.marker(18);

    private static final long DOT = Word.marker(19);
    private static final long OPEN = Word.marker(22);

    public static final Variable PACKAGE = Variable.special("package", Packages.system("USER"));

    private static final long TOP_LEVEL = Symbols.named(":toplevel");
    private static final long HUNK = Symbols.named("si:read-hunk");
    private static final long AFTER_DOT = Symbols.named(":after-dot");

    /** Tells a reader that a macro starts how many backquotes it is inside. */
    private static final Variable OUTER_BACKQUOTES = Variable.special("si:*backquote-depth*", Word.fixnum(0));

    private static final int OCTAL_ESCAPE_DIGITS = 3;

    /** Quotes, dots and other prefixes are read by recursion in Java. Plain lists are not, and may be far deeper. */
    private static final int DEEPEST_PREFIXES = 100_000;

    /** Told about what is read, for the sake of messages. */
    public interface Observer {
        /** The first character of a top-level object has just been read. */
        default void objectBegins() {}

        /** An integer has been read whose value depends on the radix. */
        default void radixMatters() {}
    }

    private final CharSource source;
    private final Observer observer;
    private final StringBuilder buffer = new StringBuilder();
    private int depth;
    private int prefixes;
    private boolean dropsWhitespace;

    /** Set while reading an object that a conditional will drop: nothing is interned, evaluated or refused. */
    boolean skipping;

    int backquoteDepth;

    public Reader(CharSource source, Observer observer) {
        this.source = source;
        this.observer = observer;
    }

    public Reader(CharSource source) {
        this(source, new Observer() {});
    }

    /** Makes the reader use up the white space that ends a symbol or a number, which it otherwise puts back. */
    public void dropDelimitingWhitespace() {
        dropsWhitespace = true;
    }

    public static long currentPackage() {
        return Check.that(Packages.isPackage(PACKAGE.get()), PACKAGE.get(), "a package");
    }

    /** The next object, {@link #END_OF_INPUT} or {@link #CLOSE}. */
    public long readOrEnd() {
        depth = 0;
        prefixes = 0;
        backquoteDepth = (int) Word.fixnumValue(OUTER_BACKQUOTES.get());
        long item = readItem(null, TOP_LEVEL);
        if (item == DOT) {
            throw error("A dot appears outside a list");
        }
        return item;
    }

    /** An object that must be there. */
    long readObject() {
        return readObject(TOP_LEVEL);
    }

    private long readObject(long place) {
        if (++depth > DEEPEST_PREFIXES) {
            throw error("Quotes or other prefixes are nested more than ~D deep", Word.fixnum(DEEPEST_PREFIXES));
        }
        long item = readItem(null, place);
        depth--;
        if (item == END_OF_INPUT) {
            throw endOfInput("an object");
        }
        if (item == CLOSE || item == DOT) {
            throw error(
                    item == DOT
                            ? "A dot appears where an object should be"
                            : "A close parenthesis appears where an object should be");
        }
        return item;
    }

    CharSource source() {
        return source;
    }

    int readCharacter(String within) {
        int code = source.read();
        if (code == END) {
            throw endOfInput(within);
        }
        return code;
    }

    /** Reads an element of a list, or only its {@link #OPEN}; with no list, an object at the place that a keyword names. */
    private long readItem(@Nullable PartialList list, long place) {
        long item = NOTHING;
        while (item == NOTHING) {
            int code = source.read();
            if (code == END) {
                return END_OF_INPUT;
            }
            Syntax syntax = Readtable.syntax(code);
            if (depth == 0 && syntax != Syntax.WHITESPACE) {
                observer.objectBegins();
            }
            item = switch (syntax) {
                case WHITESPACE, BREAK -> NOTHING;
                case OPEN -> list == null ? readList() : OPEN;
                case CLOSE -> CLOSE;
                case DOUBLE_QUOTE -> Strings.make(readDelimited(emptyBuffer(), Syntax.DOUBLE_QUOTE, "a string"));
                case SINGLE -> intern(String.valueOf(Readtable.translate(code)));
                case MACRO, LEADING_MACRO -> runMacro(code, list, place);
                default -> readAtom(code);
            };
        }
        return item;
    }

    private long readList() {
        depth++;
        try (Scope _ = Scope.open()) {
            PartialList list = new PartialList(null);
            while (true) {
                Safepoints.check();
                long item = readElement(list);
                if (item == OPEN) {
                    list = new PartialList(list);
                } else if (item == CLOSE || (item == DOT && !skipping)) {
                    long whole = item == CLOSE ? list.finish(NIL) : readDottedTail(list);
                    PartialList enclosing = list.leave();
                    if (enclosing == null) {
                        return whole;
                    }
                    list = enclosing;
                    list.add(whole);
                } else {
                    list.add(item == DOT ? NIL : item);
                }
            }
        } finally {
            depth--;
        }
    }

    private long readElement(@Nullable PartialList list) {
        long item = readItem(list, AFTER_DOT);
        if (item == END_OF_INPUT) {
            throw endOfInput("a list: a close parenthesis is missing");
        }
        return item;
    }

    private long readDottedTail(PartialList list) {
        boolean hasElements = !list.isEmpty();
        Handle whole = Handle.of(list.finish(readObject(AFTER_DOT)));
        long next = readElement(null);
        if (next == DOT && hasElements && Dialect.current() == Dialect.MACLISP) {
            return readHunk(whole);
        }
        if (next != CLOSE || !hasElements) {
            throw error("A dot in a list must have something before it and one object after it");
        }
        return whole.get();
    }

    /** Reads the rest of {@code (a . b . c .)}, given a cons of its first two elements. The last dot may be left out. */
    private long readHunk(Handle start) {
        Handle reversed = Handle.of(NIL);
        for (long item = readElement(null); item != CLOSE; item = readElement(null)) {
            reversed.set(item == DOT ? reversed.get() : Lists.cons(item, reversed.get()));
        }
        return Calls.call(HUNK, start.get(), reversed.get());
    }

    private long runMacro(int code, @Nullable PartialList list, long place) {
        long macro = Readtable.current(Readtable.MACROS, code);
        if (!Word.isFixnum(macro)) {
            return callMacro(macro, list, place);
        }
        return switch ((int) Word.fixnumValue(macro)) {
            case '\'' -> Lists.of(Names.QUOTE, readObject());
            case ';' -> skipLine();
            case '`' -> Backquote.readTemplate(this);
            case ',' ->
                backquoteDepth == 0 && Dialect.current() == Dialect.MACLISP ? NOTHING : Backquote.readComma(this);
            case '#' -> new SharpSign(this).read(list, place);
            default -> throw error("The macro character ~C has no function", Word.fixnum(code));
        };
    }

    /** A user's macro gets the list so far and the stream. If its third value is true, its first replaces that list. */
    long callMacro(long function, @Nullable PartialList list, long place) {
        long mark = Bindings.mark();
        Bindings.bind(OUTER_BACKQUOTES, Word.fixnum(backquoteDepth));
        long outcome = Values.checked(Calls.outcome(function, list == null ? place : list.soFar(), source.stream()));
        Bindings.unbindTo(mark);
        if (Values.nth(outcome, 2) == NIL) {
            return Values.first(outcome);
        }
        if (list != null) {
            list.replace(Values.first(outcome));
        }
        return NOTHING;
    }

    private long skipLine() {
        int code = source.read();
        while (code != END && code != CharacterSet.RETURN) {
            code = source.read();
        }
        return NOTHING;
    }

    private StringBuilder emptyBuffer() {
        buffer.setLength(0);
        return buffer;
    }

    private StringBuilder readDelimited(StringBuilder text, Syntax delimiter, String within) {
        while (true) {
            int code = readCharacter(within);
            Syntax syntax = Readtable.syntax(code);
            if (syntax == delimiter) {
                return text;
            }
            text.append((char) (syntax == Syntax.SLASH ? readCharacter(within) : code));
        }
    }

    /** The text of a symbol or number, and whether any of it was quoted or a package marker ended it. */
    record Token(String text, boolean quoted, boolean isPrefix) {}

    Token readToken(int first) {
        StringBuilder text = emptyBuffer();
        Readtable.Letters letters = Readtable.Letters.current();
        int code = first;
        for (; code != END && code != '.'; code = source.read()) {
            letters = source.mayRunLisp() ? Readtable.Letters.current() : letters;
            int letter = letters.translate(code);
            if (letter < 0) {
                break;
            }
            text.append((char) letter);
        }
        return readRestOfToken(text, code);
    }

    private Token readRestOfToken(StringBuilder text, int next) {
        boolean quoted = false;
        for (int code = next; code != END; code = source.read()) {
            Syntax syntax = Readtable.syntax(code);
            if (!quoted && text.length() == 1 && text.charAt(0) == '.' && dotStandsAlone("", code)) {
                syntax = Syntax.BREAK;
            } else if (code == '.' && (quoted || !text.isEmpty()) && dotStandsAlone(quoted ? "/" : text, '0')) {
                syntax = Syntax.BREAK;
            }
            switch (syntax) {
                case ALPHABETIC, LEADING_MACRO -> text.append(Readtable.translate(code));
                case SLASH -> text.append((char) readCharacter("a symbol"));
                case OCTAL_ESCAPE -> text.append(readOctalEscape());
                case VERTICAL_BAR -> readDelimited(text, Syntax.VERTICAL_BAR, "a symbol in vertical bars");
                case PACKAGE_MARKER -> {
                    return new Token(text.toString(), quoted, true);
                }
                default -> {
                    if (syntax != Syntax.WHITESPACE || !dropsWhitespace) {
                        source.unread(code);
                    }
                    return new Token(text.toString(), quoted, false);
                }
            }
            quoted |= syntax != Syntax.ALPHABETIC && syntax != Syntax.LEADING_MACRO;
        }
        return new Token(text.toString(), quoted, false);
    }

    /** In Maclisp a dot is a token by itself, unless the text before it and the character after it make it a point. */
    private static boolean dotStandsAlone(CharSequence before, int after) {
        return Dialect.current() == Dialect.MACLISP
                && !NumberParser.looksLikeNumber(before + "." + (char) after)
                && !NumberParser.looksLikeNumber(before + ".");
    }

    private char readOctalEscape() {
        int value = 0;
        for (int i = 0; i < OCTAL_ESCAPE_DIGITS; i++) {
            int digit = Character.digit(readCharacter("an octal escape"), 8);
            if (digit < 0) {
                throw error("Three octal digits must follow a circle-cross");
            }
            value = 8 * value + digit;
        }
        return (char) value;
    }

    private long readAtom(int first) {
        Token token = readToken(first);
        if (token.isPrefix()) {
            // Later systems wrote pkg#:name, to pass over local names for packages.
            String prefix = token.text();
            return readInPackage(
                    prefix.length() > 1 && prefix.endsWith("#") ? prefix.substring(0, prefix.length() - 1) : prefix);
        }
        if (token.quoted() || skipping) {
            return intern(token.text());
        }
        if (token.text().equals(".")) {
            return DOT;
        }
        long number = NumberParser.parse(token.text(), observer);
        return number != NIL ? number : intern(token.text());
    }

    /** A prefix governs the whole of the next object, even a list. */
    private long readInPackage(String prefix) {
        int next = source.read();
        if (prefix.isEmpty() && next != END && Readtable.syntax(next) == Syntax.ALPHABETIC && !skipping) {
            return readKeyword(next);
        }
        if (next == END || Readtable.syntax(next) != Syntax.PACKAGE_MARKER) {
            source.unread(next);
        }
        long named = skipping ? currentPackage() : PackagesOnDemand.lookUp(prefix, currentPackage());
        if (named == NIL) {
            throw LispError.named(
                    "PACKAGE-NOT-FOUND", LispError.Recovery.NONE, "There is no package named ~A", Strings.make(prefix));
        }
        prefixes++;
        long object = readWith(PACKAGE, named);
        prefixes--;
        return object;
    }

    /** The commonest use of a prefix, which needs no search for the package and no binding. */
    private long readKeyword(int first) {
        Token token = readToken(first);
        if (token.isPrefix()) {
            return readInPackage(token.text());
        }
        long number = token.quoted() ? NIL : NumberParser.parse(token.text(), observer);
        return number != NIL ? number : Packages.intern(token.text(), Symbols.home(TOP_LEVEL));
    }

    long readWith(Variable variable, long value) {
        long mark = Bindings.mark();
        Bindings.bind(variable, value);
        return Bindings.leave(mark, readObject());
    }

    private long intern(String name) {
        if (skipping) {
            return NIL;
        }
        long symbol = Packages.intern(name, currentPackage());
        return prefixes > 0 ? symbol : Dialect.current().substitute(symbol, name);
    }

    static LispError error(String control, long... parameters) {
        return LispError.named("READ-ERROR", LispError.Recovery.NONE, control, parameters);
    }

    private static LispError endOfInput(String within) {
        return LispError.named("END-OF-FILE", LispError.Recovery.NONE, "The input ends inside " + within);
    }
}
