package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharacterNames;
import lispm.syntax.Output;
import lispm.syntax.Streams;
import lispm.syntax.TextCollector;
import lispm.syntax.format.Formatter;
import lispm.syntax.format.Padding;

/** Formatted output (section 21.6). */
public final class FormatPrimitives {
    private static final long STRING_STREAM = Symbols.named("si:make-target-string-stream");

    private FormatPrimitives() {}

    @Defun(
            value = "format destination control &rest arguments",
            doc = "Writes text to a stream, to standard output for t, to the end of a string, or for nil to a new one.",
            callsLisp = true)
    public static long format(long destination, long control, Arguments arguments) {
        String directives = directives(control);
        if (destination == NIL) {
            try (TextCollector collector = new TextCollector()) {
                Formatter.format(Output.to(collector), directives, arguments.toList());
                return Strings.make(collector.text());
            }
        }
        long stream = destination == Word.T ? Streams.STANDARD_OUTPUT.get() : destination;
        Handle held = Handle.of(Strings.isString(stream) ? Calls.call(STRING_STREAM, stream, NIL) : stream);
        Formatter.format(Output.to(held), directives, arguments.toList());
        return NIL;
    }

    /** A list of one string is printed as it stands. */
    private static String directives(long control) {
        if (Lists.isCons(control) && Lists.cdr(control) == NIL && Strings.isString(Lists.car(control))) {
            return Strings.text(Lists.car(control)).replace("~", "~~");
        }
        return Strings.designated(control);
    }

    @Defun(
            value = "si:justify-strings strings width step least-padding pad-character",
            doc = "Joins strings with padding spread between them.")
    public static long justifyStrings(long strings, long width, long step, long least, long character) {
        List<String> segments = new ArrayList<>();
        for (long rest = strings; rest != NIL; rest = Lists.cdr(rest)) {
            segments.add(Strings.designated(Lists.car(rest)));
        }
        Padding padding = new Padding(size(width), size(step), size(least), ReadtablePrimitives.character(character));
        return Strings.make(padding.justify(segments));
    }

    private static int size(long word) {
        return Math.clamp(Check.fixnum(word), 0, Integer.MAX_VALUE);
    }

    @Defun(
            value = "si:character-text character style top-explain-p",
            doc = "The text of a keyboard character in the style :READ, :EDITOR or :SAIL.")
    public static long characterText(long character, long style, long explain) {
        int code = StreamPrimitives.code(character);
        String hint = explain == NIL ? "" : CharacterNames.typingHint(code);
        return Strings.make(
                switch (Symbols.option(style)) {
                    case "NIL", "READ" -> CharacterNames.readable(code);
                    case "EDITOR" -> CharacterNames.spelled(code) + hint;
                    case "SAIL" -> CharacterNames.brief(code) + hint;
                    default -> throw LispError.wrongType(style, ":READ, :EDITOR or :SAIL");
                });
    }
}
