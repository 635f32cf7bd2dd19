package lispm.syntax.format;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Arithmetic;
import lispm.data.Check;
import lispm.data.Strings;
import lispm.machine.Safepoints;
import lispm.machine.Scope;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.Output;
import lispm.syntax.TextCollector;
import lispm.syntax.format.Formatter.Flow;
import lispm.syntax.format.Piece.Clause;
import lispm.syntax.format.Piece.Directive;

/** The directives that enclose others: selection, iteration, justification and change of case. */
final class Brackets {
    private Brackets() {}

    static Flow select(Formatter formatter, Directive directive, Parameters parameters) {
        ArgumentCursor arguments = formatter.arguments();
        List<Clause> clauses = directive.clauses();
        int chosen;
        if (directive.atsign()) {
            chosen = arguments.peek() != NIL ? 0 : clauses.size();
            if (chosen != 0) {
                arguments.take();
            }
        } else if (directive.colon()) {
            chosen = arguments.take() == NIL ? 0 : 1;
        } else {
            chosen = choose(clauses, parameters.has(0) ? parameters.get(0) : arguments.take(), arguments);
        }
        return chosen < clauses.size() ? formatter.run(clauses.get(chosen).pieces()) : Flow.NORMAL;
    }

    /** The index of the clause for a number, which is past the last if there is none. */
    private static int choose(List<Clause> clauses, long selector, ArgumentCursor arguments) {
        Arithmetic.number(selector);
        boolean startsWithTags = clauses.getFirst().pieces().isEmpty()
                && clauses.getFirst().end().parameters().length > 0;
        if (selector == Word.fixnum(0) && !startsWithTags) {
            return 0;
        }
        int index = 1;
        while (index < clauses.size() && !introduces(clauses.get(index - 1).end(), index, selector, arguments)) {
            index++;
        }
        return index;
    }

    private static boolean introduces(Directive separator, int index, long selector, ArgumentCursor arguments) {
        long[] tags = Parameters.of(separator, arguments).values();
        if (tags.length == 0) {
            return separator.colon() || selector == Word.fixnum(index);
        }
        int stride = separator.colon() ? 2 : 1;
        for (int i = 0; i + stride <= tags.length; i += stride) {
            if (Arithmetic.compare(tags[i], selector) <= 0 && Arithmetic.compare(selector, tags[i + stride - 1]) <= 0) {
                return true;
            }
        }
        return false;
    }

    static void iterate(Formatter outer, Directive directive, Parameters parameters) {
        long limit = parameters.has(0) ? Check.fixnum(parameters.get(0)) : Long.MAX_VALUE;
        Clause clause = directive.clauses().getFirst();
        List<Piece> body = clause.pieces().isEmpty()
                ? ControlParser.parse(
                        Strings.text(Check.string(outer.arguments().take())))
                : clause.pieces();
        try (Scope _ = Scope.open()) {
            ArgumentCursor items = new ArgumentCursor(
                    directive.atsign()
                            ? outer.arguments().rest()
                            : outer.arguments().take());
            boolean going = !items.isEmpty() || clause.end().colon();
            for (long steps = 0; going && steps < limit; steps++) {
                long start = items.position();
                going = step(outer.output(), items, body, directive.colon()) && !items.isEmpty();
                if (going && items.position() == start && limit == Long.MAX_VALUE) {
                    throw LispError.of("A ~~{ in a format string uses no arguments, and so would never end");
                }
                Safepoints.check();
            }
            if (directive.atsign()) {
                outer.arguments().moveTo(outer.arguments().position() + items.position());
            }
        }
    }

    /** Says whether the iteration may go on. */
    private static boolean step(Output output, ArgumentCursor items, List<Piece> body, boolean bySublists) {
        if (!bySublists) {
            return new Formatter(output, items).run(body) == Flow.NORMAL;
        }
        try (Scope _ = Scope.open()) {
            ArgumentCursor sublist = new ArgumentCursor(items.isEmpty() ? NIL : items.take());
            return new Formatter(output, sublist).run(body) != Flow.ESCAPE_ITERATION;
        }
    }

    static Flow justify(Formatter formatter, Directive directive, Parameters parameters) {
        Padding padding = parameters.padding();
        Directive firstEnd = directive.clauses().getFirst().end();
        List<String> segments = new ArrayList<>();
        LineBreak lineBreak = null;
        Flow flow = Flow.NORMAL;
        for (Clause clause : directive.clauses()) {
            try (TextCollector segment = new TextCollector()) {
                flow = new Formatter(Output.to(segment), formatter.arguments()).run(clause.pieces());
                if (flow != Flow.NORMAL) {
                    break;
                }
                if (lineBreak == null && firstEnd.code() == ';' && firstEnd.colon()) {
                    Parameters room = Parameters.of(firstEnd, formatter.arguments());
                    lineBreak = new LineBreak(segment.text(), room.count(0, 0), room.count(1, 0));
                } else {
                    segments.add(segment.text());
                }
            }
        }
        if (directive.colon()) {
            segments.addFirst("");
        }
        if (directive.atsign()) {
            segments.add("");
        }
        String text = padding.justify(segments);
        if (lineBreak != null) {
            lineBreak.makeRoom(formatter.output(), text.length());
        }
        formatter.output().write(text);
        return flow == Flow.ESCAPE ? Flow.NORMAL : flow;
    }

    static Flow convertCase(Formatter formatter, Directive directive) {
        try (TextCollector inner = new TextCollector()) {
            inner.setColumn(Math.max(0, formatter.output().column()));
            Flow flow = new Formatter(Output.to(inner), formatter.arguments())
                    .run(directive.clauses().getFirst().pieces());
            formatter.output().write(inCase(inner.text(), directive.colon(), directive.atsign()));
            return flow;
        }
    }

    /** Lower case, except that one flag capitalizes every word, the other the first, and both give upper case. */
    private static String inCase(String text, boolean everyWord, boolean firstWord) {
        char[] codes = text.toCharArray();
        boolean inWord = false;
        boolean begun = false;
        for (int i = 0; i < codes.length; i++) {
            boolean upper = everyWord ? firstWord || !inWord : firstWord && !begun;
            inWord = Character.isLetterOrDigit(codes[i]);
            begun |= inWord;
            codes[i] = (char) (upper ? Strings.upcase(codes[i]) : Strings.downcase(codes[i]));
        }
        return new String(codes);
    }

    /** The first clause of a justification that ends with ~:;. A width of zero is the stream's own. */
    private record LineBreak(String text, int spare, int width) {
        void makeRoom(Output output, int needed) {
            if ((long) output.column() + needed + spare > (width > 0 ? width : output.width())) {
                output.write(text);
            }
        }
    }
}
