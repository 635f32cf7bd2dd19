package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Lists;
import lispm.data.Variable;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.machine.Values;
import lispm.syntax.CharacterSet;
import lispm.syntax.Printer;
import lispm.syntax.Streams;
import lispm.syntax.Terminal;
import lispm.world.Loader;

/** What every read-eval-print loop shares (section 31.3): the recent forms and values, and the way to print them. */
public final class ListenerPrimitives {
    private static final Variable PRINTER = Variable.special("prin1", NIL);
    private static final Variable CURRENT_FORM = Variable.special("-", NIL);
    private static final Variable LAST_VALUES = Variable.special("/", NIL);
    private static final Variable[] RECENT_FORMS = {
        Variable.special("+", NIL), Variable.special("++", NIL), Variable.special("+++", NIL)
    };
    private static final Variable[] RECENT_VALUES = {
        Variable.special("*", NIL), Variable.special("**", NIL), Variable.special("***", NIL)
    };

    private ListenerPrimitives() {}

    /** Returns a list of the values. */
    public static long run(long form, Loader.Mode mode) {
        Handle held = Handle.of(form);
        CURRENT_FORM.set(form);
        long values = Values.toList(Values.checked(mode.run(form)));
        remember(RECENT_FORMS, held.get());
        return values;
    }

    @Defun(
            value = "si:listener-evaluate form",
            doc = "A list of the values of a form that was typed, which is remembered.",
            callsLisp = true)
    public static long evaluate(long form) {
        return run(form, Loader.Mode.INTERPRET);
    }

    @Defun(value = "si:listener-show values", doc = "Prints a list of values and remembers them.", callsLisp = true)
    public static void show(Handle values) {
        Handle stream = Handle.of(Streams.STANDARD_OUTPUT.get());
        Handle rest = Handle.of(values.get());
        while (rest.isCons()) {
            Streams.freshLine(stream);
            if (PRINTER.isTrue()) {
                Calls.call(PRINTER.get(), rest.pop());
            } else {
                Printer.print(rest.pop(), stream.get(), true);
            }
            Streams.write(stream, CharacterSet.NEW_LINE);
        }
        Terminal.console().flush();
        LAST_VALUES.set(values.get());
        remember(RECENT_VALUES, Lists.car(values.get()));
    }

    private static void remember(Variable[] history, long newest) {
        for (int age = history.length - 1; age > 0; age--) {
            history[age].set(history[age - 1].get());
        }
        history[0].set(newest);
    }
}
