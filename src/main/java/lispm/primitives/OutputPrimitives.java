package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.machine.Arguments;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.Output;
import lispm.syntax.Printer;
import lispm.syntax.Reader;
import lispm.syntax.Streams;

/** The output functions (sections 21.4 and 21.8). */
public final class OutputPrimitives {
    private OutputPrimitives() {}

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
        Streams.write(output, CharacterSet.NEW_LINE);
        Printer.print(object.get(), output.get(), true);
        Streams.write(output, " ");
        return object.get();
    }

    @Defun(
            value = "prin1-then-space object &optional stream",
            doc = "Like PRIN1, with a space after.",
            callsLisp = true)
    public static long prin1ThenSpace(Handle object, long stream) {
        Handle output = output(stream);
        Printer.print(object.get(), output.get(), true);
        Streams.write(output, " ");
        return object.get();
    }

    @Defun(value = "terpri &optional stream", doc = "Ends the line.", callsLisp = true)
    public static void terpri(long stream) {
        Streams.write(output(stream), CharacterSet.NEW_LINE);
    }

    @Defun(value = "tyo character &optional stream", doc = "Writes one character.", callsLisp = true)
    public static long tyo(long character, long stream) {
        Streams.write(output(stream), String.valueOf(StreamPrimitives.code(character)));
        return character;
    }

    @Defun(
            value = "si:print-object object prindepth slashify-p stream &rest which-operations",
            doc = "Prints one object or element. Advise it to change all printing.",
            callsLisp = true)
    public static long printObject(Handle object, long depth, long slashify, long stream, Arguments operations) {
        Output output = Output.to(output(stream));
        Printer.printObject(
                object.get(),
                Check.range(depth, 0, Integer.MAX_VALUE),
                operations.size() > 0 ? output.assuming(operations.get(0)) : output,
                slashify != NIL);
        return object.get();
    }

    @Defun(
            value = "si:print-list list prindepth slashify-p stream which-operations",
            doc = "Prints a list in the ordinary way, and offers each element to the stream's :PRINT operation.",
            callsLisp = true)
    public static long printList(Handle list, long depth, long slashify, long stream, long operations) {
        Printer.printPlainly(
                Check.list(list.get()),
                Check.range(depth, 0, Integer.MAX_VALUE),
                Output.to(output(stream)).assuming(operations),
                slashify != NIL);
        return list.get();
    }

    @Defun(value = "exploden object", doc = "The codes of the characters that PRINC would print.", callsLisp = true)
    public static long exploden(long object) {
        return Lists.of(
                Printer.text(object, false).chars().mapToLong(Word::fixnum).toArray());
    }

    @Defun(value = "explodec object", doc = "The characters that PRINC would print, as symbols.", callsLisp = true)
    public static long explodec(long object) {
        return characterSymbols(Printer.text(object, false));
    }

    @Defun(value = "explode object", doc = "The characters that PRIN1 would print, as symbols.", callsLisp = true)
    public static long explode(long object) {
        return characterSymbols(Printer.text(object, true));
    }

    private static long characterSymbols(String text) {
        return Lists.of(text.chars()
                .mapToLong(code -> Packages.intern(String.valueOf((char) code), Reader.currentPackage()))
                .toArray());
    }

    @Defun(value = "flatsize object", doc = "How many characters PRIN1 would print.", callsLisp = true)
    public static long flatsize(long object) {
        return Word.fixnum(Printer.text(object, true).length());
    }

    @Defun(value = "flatc object", doc = "How many characters PRINC would print.", callsLisp = true)
    public static long flatc(long object) {
        return Word.fixnum(Printer.text(object, false).length());
    }
}
