package lispm.syntax.format;

import static lispm.memory.Word.NIL;

import java.util.List;
import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Equality;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Safepoints;
import lispm.machine.Scope;
import lispm.machine.Values;
import lispm.memory.Word;
import lispm.syntax.CharacterNames;
import lispm.syntax.CharacterSet;
import lispm.syntax.Output;
import lispm.syntax.Printer;
import lispm.syntax.format.Piece.Directive;

/** Carries out the pieces of a control string on one stream, with one list of arguments. Any piece may call Lisp. */
public record Formatter(Output output, ArgumentCursor arguments) {
    private static final long CLEAR_SCREEN = Symbols.named(":clear-screen");
    private static final long READ_CURSORPOS = Symbols.named(":read-cursorpos");
    private static final long SET_CURSORPOS = Symbols.named(":set-cursorpos");
    private static final long PIXEL = Symbols.named(":pixel");

    /** How some pieces finished. */
    enum Flow {
        NORMAL,
        /** By ~^. */
        ESCAPE,
        /** By ~:^, which ends every step of an iteration. */
        ESCAPE_ITERATION
    }

    /** The arguments are a list. */
    public static void format(Output output, String control, long arguments) {
        try (Scope _ = Scope.open()) {
            new Formatter(output, new ArgumentCursor(arguments)).run(ControlParser.parse(control));
        }
    }

    Flow run(List<Piece> pieces) {
        for (Piece piece : pieces) {
            if (piece instanceof Directive directive) {
                Flow flow = perform(directive, Parameters.of(directive, arguments));
                if (flow != Flow.NORMAL) {
                    return flow;
                }
            } else {
                output.write(((Piece.Text) piece).codes());
            }
        }
        return Flow.NORMAL;
    }

    private Flow perform(Directive directive, Parameters parameters) {
        switch (directive.code()) {
            case '[' -> {
                return Brackets.select(this, directive, parameters);
            }
            case '^' -> {
                return !escapes(parameters) ? Flow.NORMAL : directive.colon() ? Flow.ESCAPE_ITERATION : Flow.ESCAPE;
            }
            case '<' -> {
                return Brackets.justify(this, directive, parameters);
            }
            case '(' -> {
                return Brackets.convertCase(this, directive);
            }
            case '?' -> formatIndirectly(directive.atsign());
            case '{' -> Brackets.iterate(this, directive, parameters);
            case 'A', 'S' -> print(arguments.take(), directive, parameters);
            case 'D' -> output.write(NumberDirectives.integer(arguments.take(), 10, directive, parameters, 0));
            case 'O' -> output.write(NumberDirectives.integer(arguments.take(), 8, directive, parameters, 0));
            case 'B' -> output.write(NumberDirectives.integer(arguments.take(), 2, directive, parameters, 0));
            case 'R' -> output.write(NumberDirectives.radix(arguments.take(), directive, parameters));
            case 'F', 'E', '$' -> output.write(FlonumDirectives.text(arguments.take(), directive, parameters));
            case 'C' -> output.write(character(arguments.take(), directive));
            case 'P' -> output.write(plural(directive));
            case '%' -> output.repeat(CharacterSet.RETURN, parameters.count(0, 1));
            case 'X' -> output.repeat(' ', parameters.count(0, 1));
            case '~' -> output.repeat('~', parameters.count(0, 1));
            case CharacterSet.RETURN -> output.repeat(CharacterSet.RETURN, directive.atsign() ? 1 : 0);
            case '&' -> freshLines(parameters.count(0, 1));
            case '|' -> newPages(parameters.count(0, 1), directive.colon());
            case 'T' -> tabulate(parameters.count(0, 1), parameters.count(1, 1), directive);
            case 'G' -> arguments.moveTo(parameters.count(0, 0));
            case '*' -> skipArguments(directive, parameters);
            case 'Q' -> UserDirectives.callArgument(this, directive, parameters);
            default -> UserDirectives.perform(this, directive, parameters);
        }
        return Flow.NORMAL;
    }

    private void formatIndirectly(boolean sharingArguments) {
        Safepoints.check();
        List<Piece> pieces = ControlParser.parse(Strings.text(Check.string(arguments.take())));
        try (Scope _ = Scope.open()) {
            ArgumentCursor inner = new ArgumentCursor(sharingArguments ? arguments.rest() : arguments.take());
            new Formatter(output, inner).run(pieces);
            if (sharingArguments) {
                arguments.moveTo(arguments.position() + inner.position());
            }
        }
    }

    private void skipArguments(Directive directive, Parameters parameters) {
        if (directive.atsign()) {
            arguments.moveTo(parameters.count(0, 0));
        } else {
            arguments.moveTo(arguments.position() + (directive.colon() ? -1L : 1L) * parameters.count(0, 1));
        }
    }

    private void print(long object, Directive directive, Parameters parameters) {
        boolean slashify = directive.code() == 'S';
        boolean emptyList = object == NIL && directive.colon();
        if (parameters.values().length == 0 && !emptyList) {
            Printer.print(object, output, slashify);
        } else {
            Padding padding = parameters.padding();
            output.write(padding.extend(emptyList ? "()" : Printer.text(object, slashify), directive.atsign()));
        }
    }

    private static String character(long designator, Directive directive) {
        String text = Word.isFixnum(designator) ? "" : Strings.designated(designator);
        int code = text.isEmpty() ? Check.range(designator, 0, Character.MAX_VALUE) : text.charAt(0);
        if (directive.colon()) {
            return CharacterNames.spelled(code) + (directive.atsign() ? CharacterNames.typingHint(code) : "");
        }
        return directive.atsign() ? CharacterNames.readable(code) : CharacterNames.abbreviated(code);
    }

    private String plural(Directive directive) {
        if (directive.colon()) {
            arguments.moveTo(arguments.position() - 1);
        }
        boolean singular = arguments.take() == Word.fixnum(1);
        if (directive.atsign()) {
            return singular ? "y" : "ies";
        }
        return singular ? "" : "s";
    }

    private void freshLines(int count) {
        if (count > 0) {
            output.freshLine();
            output.repeat(CharacterSet.RETURN, count - 1);
        }
    }

    private void newPages(int count, boolean mayClear) {
        if (mayClear && output.handles("CLEAR-SCREEN")) {
            output.send(CLEAR_SCREEN);
        } else {
            output.repeat(CharacterSet.PAGE, count);
        }
    }

    /** A host stream has no pixels, and counts characters instead. */
    private void tabulate(int goal, int step, Directive directive) {
        int column = output.column();
        if (directive.atsign()) {
            boolean aligns = column != Output.UNKNOWN_COLUMN && step > 0;
            output.repeat(' ', goal + (aligns ? Math.floorMod(-(long) column - goal, step) : 0));
        } else if (column == Output.UNKNOWN_COLUMN) {
            output.repeat(' ', 2);
        } else if (directive.colon() && !output.isHost()) {
            long position = output.send(READ_CURSORPOS, PIXEL);
            int x = Check.range(Values.first(position), 0, Integer.MAX_VALUE);
            output.send(SET_CURSORPOS, Word.fixnum(x + distance(x, goal, step)), Values.nth(position, 1), PIXEL);
        } else {
            output.repeat(' ', distance(column, goal, step));
        }
    }

    private static int distance(int position, int goal, int step) {
        if (position <= goal) {
            return goal - position;
        }
        return step == 0 ? 0 : step - (position - goal) % step;
    }

    private boolean escapes(Parameters parameters) {
        if (parameters.has(2)) {
            return Arithmetic.compare(parameters.get(0), parameters.get(1)) <= 0
                    && Arithmetic.compare(parameters.get(1), parameters.get(2)) <= 0;
        }
        if (parameters.has(1)) {
            return Equality.equal(parameters.get(0), parameters.get(1));
        }
        return parameters.has(0) ? parameters.get(0) == Word.fixnum(0) : arguments.isEmpty();
    }
}
