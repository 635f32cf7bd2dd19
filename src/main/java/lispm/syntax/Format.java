package lispm.syntax;

import lispm.machine.Handle;
import lispm.syntax.format.Formatter;

/** Formatted output for the rest of the machine, such as its error messages. */
public final class Format {
    private Format() {}

    /** The arguments are a list. */
    public static void format(Handle stream, String control, Handle arguments) {
        Formatter.format(Output.to(stream), control, arguments.get());
    }
}
