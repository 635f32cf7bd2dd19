package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Strings;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.Format;
import lispm.syntax.Printer;
import lispm.syntax.Streams;
import lispm.syntax.TextCollector;

/** Reading and printing (chapter 21). */
public final class InputOutputPrimitives {
    private static final String NEW_LINE = String.valueOf(CharacterSet.RETURN);

    private InputOutputPrimitives() {}

    private static Handle output(long stream) {
        return Handle.of(Streams.designated(stream, Streams.STANDARD_OUTPUT));
    }

    @Defun(
            value = "prin1 object &optional stream",
            doc = "Prints an object so that it can be read back.",
            callsLisp = true)
    public static long prin1(Handle object, long stream) {
        Printer.print(object.get(), output(stream).get(), true);
        return object.get();
    }

    @Defun(value = "princ object &optional stream", doc = "Prints an object with no quoting.", callsLisp = true)
    public static long princ(Handle object, long stream) {
        Printer.print(object.get(), output(stream).get(), false);
        return object.get();
    }

    @Defun(
            value = "print object &optional stream",
            doc = "Like PRIN1, with a new line before and a space after.",
            callsLisp = true)
    public static long print(Handle object, long stream) {
        Handle output = output(stream);
        Streams.write(output, NEW_LINE);
        Printer.print(object.get(), output.get(), true);
        Streams.write(output, " ");
        return object.get();
    }

    @Defun(value = "terpri &optional stream", doc = "Ends the line.", callsLisp = true)
    public static void terpri(long stream) {
        Streams.write(output(stream), NEW_LINE);
    }

    @Defun(value = "tyo character &optional stream", doc = "Writes one character.", callsLisp = true)
    public static long tyo(long character, long stream) {
        Streams.write(output(stream), String.valueOf((char) Check.count(character)));
        return character;
    }

    @Defun(
            value = "format destination control &rest arguments",
            doc = "Writes text to a stream, to standard output for t, or to a new string for nil.",
            callsLisp = true)
    public static long format(long destination, long control, Arguments arguments) {
        String directives = Strings.designated(control);
        Handle list = Handle.of(arguments.toList());
        if (destination != NIL) {
            Format.format(output(destination == Word.T ? NIL : destination), directives, list);
            return NIL;
        }
        TextCollector collector = new TextCollector();
        try {
            Format.format(Handle.of(collector.stream()), directives, list);
            return Strings.make(collector.text());
        } finally {
            collector.close();
        }
    }
}
