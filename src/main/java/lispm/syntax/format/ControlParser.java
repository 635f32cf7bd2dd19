package lispm.syntax.format;

import static lispm.memory.Word.NIL;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import lispm.data.Integers;
import lispm.data.Strings;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.format.Piece.Clause;
import lispm.syntax.format.Piece.Directive;
import org.jspecify.annotations.Nullable;

/** Turns a control string into pieces. Programs use the same few strings again and again, so results are kept. */
final class ControlParser {
    private static final int MOST_REMEMBERED = 1024;
    private static final Map<String, List<Piece>> PARSED = new ConcurrentHashMap<>();

    private static final String OPENERS = "[{<(";
    private static final String CLOSERS = "]}>)";
    private static final int DEEPEST_NESTING = 1000;
    private static final String BLANKS = " " + CharacterSet.TAB;

    private final String control;
    private int position;
    private int nesting;

    private ControlParser(String control) {
        this.control = control;
    }

    static List<Piece> parse(String control) {
        List<Piece> pieces = PARSED.get(control);
        if (pieces == null) {
            pieces = new ControlParser(control).parseAll();
            if (PARSED.size() >= MOST_REMEMBERED) {
                PARSED.clear();
            }
            PARSED.put(control, pieces);
        }
        return pieces;
    }

    private List<Piece> parseAll() {
        List<Piece> pieces = new ArrayList<>();
        Directive stray = parseClause(pieces);
        if (stray != null) {
            throw error("has a ~~" + stray.name() + " with nothing to end");
        }
        return pieces;
    }

    /** Returns the directive that ends the clause, or null at the end of the string. */
    private @Nullable Directive parseClause(List<Piece> pieces) {
        while (position < control.length()) {
            int tilde = control.indexOf('~', position);
            int end = tilde < 0 ? control.length() : tilde;
            if (end > position) {
                pieces.add(new Piece.Text(control.substring(position, end)));
            }
            position = end + 1;
            if (tilde >= 0) {
                Directive directive = parseDirective();
                if (directive.code() == ';' || CLOSERS.indexOf(directive.code()) >= 0) {
                    return directive;
                }
                pieces.add(directive);
            }
        }
        return null;
    }

    private Directive parseDirective() {
        long[] parameters = parseParameters();
        boolean colon = false;
        boolean atsign = false;
        char code = next();
        for (; code == ':' || code == '@'; code = next()) {
            colon |= code == ':';
            atsign |= code == '@';
        }
        while (code == CharacterSet.RETURN
                && !colon
                && position < control.length()
                && BLANKS.indexOf(control.charAt(position)) >= 0) {
            position++;
        }
        String name = code == '\\' ? parseLongName() : String.valueOf(code);
        List<Clause> clauses = OPENERS.indexOf(code) >= 0 ? parseClauses(code) : List.of();
        return new Directive(Strings.upcase(name), parameters, colon, atsign, clauses);
    }

    private String parseLongName() {
        StringBuilder name = new StringBuilder();
        for (char code = next(); code != '\\'; code = next()) {
            name.append(code);
        }
        return name.toString();
    }

    private List<Clause> parseClauses(char opener) {
        char closer = CLOSERS.charAt(OPENERS.indexOf(opener));
        List<Clause> clauses = new ArrayList<>();
        if (++nesting > DEEPEST_NESTING) {
            throw error("has brackets nested more than " + DEEPEST_NESTING + " deep");
        }
        while (true) {
            List<Piece> pieces = new ArrayList<>();
            Directive end = parseClause(pieces);
            if (end == null || (end.code() != closer && (end.code() != ';' || opener == '{' || opener == '('))) {
                throw error("has a ~~" + opener + " that is not ended by ~~" + closer);
            }
            clauses.add(new Clause(pieces, end));
            if (end.code() == closer) {
                nesting--;
                return clauses;
            }
        }
    }

    private long[] parseParameters() {
        LongStream.Builder parameters = LongStream.builder();
        long parameter = parseParameter();
        for (; peek() == ','; parameter = parseParameter()) {
            parameters.add(parameter);
            position++;
        }
        if (parameter != NIL) {
            parameters.add(parameter);
        }
        return parameters.build().toArray();
    }

    private long parseParameter() {
        int start = position;
        char first = next();
        if (first == '\'') {
            return Word.fixnum(next());
        }
        if (first == 'V' || first == 'v' || first == '#') {
            return first == '#' ? Directive.ARGUMENT_COUNT : Directive.NEXT_ARGUMENT;
        }
        if (!isDigit(first) && !((first == '-' || first == '+') && isDigit(peek()))) {
            position = start;
            return NIL;
        }
        while (isDigit(peek())) {
            position++;
        }
        BigInteger number = new BigInteger(control.substring(start, position));
        if (!Word.isFixnum(Integers.of(number))) {
            throw error("has a parameter that is too large");
        }
        return Integers.of(number);
    }

    private static boolean isDigit(char code) {
        return code >= '0' && code <= '9';
    }

    private char peek() {
        if (position >= control.length()) {
            throw error("ends inside a directive");
        }
        return control.charAt(position);
    }

    private char next() {
        char code = peek();
        position++;
        return code;
    }

    private LispError error(String complaint) {
        return LispError.of("The format string ~S " + complaint, Strings.make(control));
    }
}
