package lispm.syntax;

import lispm.data.Integers;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.machine.Handle;
import lispm.memory.LispError;
import lispm.memory.Word;

/** The directives of {@code format} that error messages use: ~A ~S ~D ~O ~C ~P ~G ~* ~% ~& ~~ and tilde-Return. */
public final class Format {
    private final Handle stream;
    private final Handle arguments;
    private long next;

    private Format(Handle stream, Handle arguments) {
        this.stream = stream;
        this.arguments = arguments;
    }

    /** The arguments are a list. */
    public static void format(Handle stream, String control, Handle arguments) {
        new Format(stream, arguments).run(control);
    }

    private void run(String control) {
        int position = 0;
        for (int tilde = control.indexOf('~'); tilde >= 0; tilde = control.indexOf('~', position)) {
            Streams.write(stream, control.substring(position, tilde));
            int parameter = 0;
            for (position = tilde + 1;
                    position < control.length() && Character.isDigit(control.charAt(position));
                    position++) {
                parameter = 10 * parameter + control.charAt(position) - '0';
            }
            if (position == control.length()) {
                throw LispError.of("The format string ~S ends inside a directive", Strings.make(control));
            }
            int directive = Strings.upcase(control.charAt(position++));
            while (directive == CharacterSet.RETURN
                    && position < control.length()
                    && Readtable.syntax(control.charAt(position)) == Readtable.Syntax.WHITESPACE) {
                position++;
            }
            perform(directive, parameter);
        }
        Streams.write(stream, control.substring(position));
    }

    private void perform(int directive, int parameter) {
        switch (directive) {
            case 'A', 'S' -> Printer.print(take(), stream.get(), directive == 'S');
            case 'D', 'O' -> {
                long number = take();
                String text = Integers.isInteger(number)
                        ? NumberPrinter.integerText(number, directive == 'D' ? 10 : 8)
                        : Printer.text(number, false);
                Streams.write(stream, " ".repeat(Math.max(0, parameter - text.length())) + text);
            }
            case 'C' -> Streams.write(stream, Strings.designated(take()));
            case 'P' -> Streams.write(stream, take() == Word.fixnum(1) ? "" : "s");
            case 'G' -> next = parameter;
            case '*' -> next += Math.max(1, parameter);
            case '%' ->
                Streams.write(stream, String.valueOf(CharacterSet.RETURN).repeat(Math.max(1, parameter)));
            case '&' -> Streams.freshLine(stream);
            case '~' -> Streams.write(stream, "~");
            case CharacterSet.RETURN -> {}
            default -> throw LispError.of("~~~C is not a format directive", Word.fixnum(directive));
        }
    }

    private long take() {
        return Lists.nth(next++, arguments.get());
    }
}
