package lispm.syntax;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Names;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Bindings;
import lispm.machine.Calls;
import lispm.machine.Handle;
import lispm.machine.Primitive;
import lispm.machine.Scope;
import lispm.memory.Area;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** Reads one of the abbreviations that begin with a sharp sign. */
public final class SharpSign {
    /** The symbols for which {@code #+} is true. They are compared by name. */
    public static final Variable FEATURES =
            Variable.special("si:*features*", Lists.of(Symbols.named(":lispm"), Symbols.named(":zetalisp")));

    private static final Variable MACLISP_FEATURES = Variable.special("si:*maclisp-features*", NIL);

    /** What {@code #,} calls on its form. The file compiler binds it. */
    private static final Variable LOAD_TIME_EVALUATOR =
            Variable.special("si:*load-time-evaluator*", Symbols.named("eval"));

    private static final Variable ARGUMENT = Variable.special("si:xr-sharp-argument", NIL);

    private static final long BEGIN_LABEL = Symbols.named("si:read-begin-label");
    private static final long CONSTRUCT = Symbols.named("si:read-later-object");

    private static final char LEFT_HORSESHOE = 0020;
    private static final char RIGHT_HORSESHOE = 0021;
    private static final char NOT_EQUAL = 0032;

    private static final String WITHIN = "a sharp-sign abbreviation";

    private final Reader reader;
    private boolean hasNumber;
    private int number;
    private int modifiers;

    SharpSign(Reader reader) {
        this.reader = reader;
    }

    long read(@Nullable PartialList list, long place) {
        int code = reader.readCharacter(WITHIN);
        while (takeArgument(code)) {
            code = reader.readCharacter(WITHIN);
        }
        long macro = Readtable.current(Readtable.SHARP_MACROS, code);
        if (macro == NIL) {
            return refuse(code);
        }
        if (!Word.isFixnum(macro)) {
            long mark = Bindings.mark();
            Bindings.bind(ARGUMENT, hasNumber || modifiers != 0 ? Word.fixnum(number | modifiers) : NIL);
            return Bindings.leave(mark, reader.callMacro(macro, list, place));
        }
        return switch ((int) Word.fixnumValue(macro)) {
            case '\'' -> Lists.of(Names.FUNCTION, reader.readObject());
            case '/', '\\' -> Word.fixnum(new CharacterConstant(reader, modifiers).read(code == '/'));
            case '^' -> Word.fixnum(new CharacterConstant(reader, 0).readControl());
            case '.' -> evaluate(reader.readObject(), Primitive.named("eval").word());
            case ',' -> evaluate(reader.readObject(), LOAD_TIME_EVALUATOR.get());
            case 'O' -> readInRadix(8);
            case 'X' -> readInRadix(16);
            case 'B' -> readInRadix(2);
            case 'R' -> readInRadix(number);
            case 'D' -> readInRadix(10);
            case 'Q' -> readIf(Dialect.current() != Dialect.MACLISP);
            case 'M' -> readIf(Dialect.current() == Dialect.MACLISP);
            case 'N' -> readIf(false);
            case '+' -> readIf(readFeature());
            case '-' -> readIf(!readFeature());
            case ':' ->
                Symbols.make(
                        Strings.make(
                                reader.readToken(reader.readCharacter(WITHIN)).text()),
                        Area.current());
            case '|' -> skipComment();
            case 'A', 'C', 'P', 'S' -> construct(macro, reader.readObject());
            case '=' -> {
                Calls.call(BEGIN_LABEL, Word.fixnum(number));
                yield construct(macro, reader.readObject());
            }
            case '(' -> {
                reader.source().unread(code);
                yield construct(macro, reader.readObject());
            }
            case '*' ->
                construct(
                        macro,
                        Strings.make(reader.readToken(reader.source().read()).text()));
            case '#' -> hasNumber ? construct(macro, NIL) : readSpacedCharacter();
            case NOT_EQUAL -> {
                // Later systems had character objects, written so. Here they are fixnums too.
                reader.readCharacter(WITHIN);
                yield Word.fixnum(new CharacterConstant(reader, modifiers).read(true));
            }
            case LEFT_HORSESHOE -> construct(macro, readUpToHorseshoe());
            case '%' -> Dialect.current() == Dialect.MACLISP ? reader.readObject() : refuse(code);
            default -> refuse(code);
        };
    }

    private boolean takeArgument(int code) {
        if (code >= '0' && code <= '9') {
            hasNumber = true;
            number = Math.clamp(10L * number + code - '0', 0, Integer.MAX_VALUE);
            return true;
        }
        int modifier = switch (CharacterSet.toHost((char) code)) {
            case 'α' -> CharacterSet.CONTROL;
            case 'β' -> CharacterSet.META;
            case 'ε' -> CharacterSet.CONTROL | CharacterSet.META;
            case 'π' -> CharacterSet.SUPER;
            case 'λ' -> CharacterSet.HYPER;
            default -> 0;
        };
        modifiers |= modifier;
        return modifier != 0;
    }

    private long evaluate(long form, long evaluator) {
        return reader.skipping ? NIL : Calls.call(evaluator, form);
    }

    /** The oldest way to write a character is {@code ## x}. */
    private long readSpacedCharacter() {
        int code = reader.readCharacter(WITHIN);
        code = code == ' ' ? reader.readCharacter(WITHIN) : code;
        return Word.fixnum(code == '/' ? reader.readCharacter(WITHIN) : code);
    }

    /** The type and the parts of an object that printed itself between horseshoes, last first. */
    private long readUpToHorseshoe() {
        try (Scope scope = Scope.open()) {
            Handle parts = scope.hold(NIL);
            for (int code = reader.readCharacter(WITHIN);
                    code != RIGHT_HORSESHOE;
                    code = reader.readCharacter(WITHIN)) {
                if (Readtable.syntax(code) != Readtable.Syntax.WHITESPACE) {
                    reader.source().unread(code);
                    long part = reader.readObject();
                    parts.set(Lists.cons(part, parts.get()));
                }
            }
            return parts.get();
        }
    }

    /** The library builds vectors, structures and the other objects of later syntax. */
    private long construct(long character, long parts) {
        return reader.skipping ? NIL : Calls.call(CONSTRUCT, character, hasNumber ? Word.fixnum(number) : NIL, parts);
    }

    private long readInRadix(int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            throw Reader.error("#R needs a radix from 2 to 36 after the sharp sign");
        }
        return reader.readWith(NumberParser.INPUT_BASE, Word.fixnum(radix));
    }

    /** The feature is tested even within a skipped form, since it decides how many objects that form takes. */
    private boolean readFeature() {
        boolean wasSkipping = reader.skipping;
        reader.skipping = false;
        long expression = reader.readWith(Reader.PACKAGE, Packages.keyword());
        reader.skipping = wasSkipping;
        return holds(expression);
    }

    private long readIf(boolean wanted) {
        boolean wasSkipping = reader.skipping;
        reader.skipping |= !wanted;
        long object = reader.readObject();
        reader.skipping = wasSkipping;
        return wanted ? object : Reader.NOTHING;
    }

    /** Evaluates a feature expression. */
    public static boolean holds(long expression) {
        return holds(expression, 0);
    }

    private static boolean holds(long expression, int depth) {
        if (!Lists.isCons(expression)) {
            Variable features = Dialect.current() == Dialect.MACLISP ? MACLISP_FEATURES : FEATURES;
            for (long rest = features.get(); rest != NIL; rest = Lists.cdr(rest)) {
                if (Symbols.isSymbol(expression)
                        && Symbols.name(expression).equals(Strings.designated(Lists.car(rest)))) {
                    return true;
                }
            }
            return false;
        }
        String operator = Symbols.option(Lists.car(expression));
        if (operator.equals("NOT")) {
            return !holds(Lists.cadr(expression), Check.deeper(depth));
        }
        // The machine that compiles, LOCAL, is always the one that will run the code, TARGET.
        boolean decisive = operator.equals("OR") || operator.equals("LOCAL") || operator.equals("TARGET");
        if (!decisive && !operator.equals("AND")) {
            throw Reader.error("~S is not a feature, nor AND, OR or NOT of features", expression);
        }
        ListBuilder operands = new ListBuilder();
        Check.that(operands.addAll(Lists.cdr(expression)) == NIL, expression, "a proper list");
        for (int i = 0; i < operands.size(); i++) {
            if (holds(operands.get(i), Check.deeper(depth)) == decisive) {
                return decisive;
            }
        }
        return !decisive;
    }

    private long skipComment() {
        int previous = 0;
        for (int depth = 1; depth > 0; ) {
            int code = reader.readCharacter("a #| comment");
            int change = previous == '|' && code == '#' ? -1 : previous == '#' && code == '|' ? 1 : 0;
            depth += change;
            previous = change == 0 ? code : 0;
        }
        return Reader.NOTHING;
    }

    private long refuse(int code) {
        if (reader.skipping) {
            reader.source().unread(code);
            return Reader.NOTHING;
        }
        throw Reader.error("#~A is not valid syntax", Strings.make(String.valueOf((char) code)));
    }
}
