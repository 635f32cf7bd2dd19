package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharSource;
import lispm.syntax.CharacterSet;
import lispm.syntax.Format;
import lispm.syntax.HostStream;
import lispm.syntax.Printer;
import lispm.syntax.Reader;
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

    @Defun(
            value = "read &rest stream-and-eof-value",
            doc = "Reads an object. At the end of the input it returns the second argument, if there is one.",
            callsLisp = true)
    public static long read(Arguments arguments) {
        Reader reader =
                new Reader(Streams.source(Handle.of(Streams.designated(arguments.get(0), Streams.STANDARD_INPUT))));
        long object = reader.readOrEnd();
        while (object == Reader.CLOSE) {
            object = reader.readOrEnd();
        }
        if (object == Reader.END_OF_INPUT && arguments.size() < 2) {
            throw LispError.named("END-OF-FILE", LispError.Recovery.NONE, "READ has reached the end of its input");
        }
        return object == Reader.END_OF_INPUT ? arguments.get(1) : object;
    }

    @Defun(
            value = "si:host-stream operation &rest arguments",
            doc = "Handles a message to a stream that is implemented in Java.")
    public static long hostStream(long operation, Arguments arguments) {
        HostStream stream = HostStream.numbered(HostStream.NUMBER.get());
        switch (Symbols.option(operation)) {
            case "TYI" -> {
                int code = stream.read();
                return code == CharSource.END ? NIL : Word.fixnum(code);
            }
            case "UNTYI" -> stream.unread((int) Check.count(arguments.get(0)));
            case "TYO", "STRING-OUT" -> stream.write(Strings.designated(arguments.get(0)));
            case "FRESH-LINE" -> stream.freshLine();
            case "FORCE-OUTPUT" -> stream.flush();
            default ->
                throw LispError.named(
                        "UNCLAIMED-MESSAGE",
                        LispError.Recovery.USE_VALUE,
                        "The stream does not handle the operation ~S",
                        operation);
        }
        return NIL;
    }
}
