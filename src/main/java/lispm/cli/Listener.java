package lispm.cli;

import static lispm.memory.Word.NIL;

import lispm.data.Lists;
import lispm.data.Variable;
import lispm.machine.Handle;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.syntax.CharSource;
import lispm.syntax.CharacterSet;
import lispm.syntax.Printer;
import lispm.syntax.Reader;
import lispm.syntax.Terminal;
import lispm.syntax.TextStream;
import lispm.world.Loader;

/** Reads forms, runs them and prints their values: from the text of {@code -e}, or from standard input. */
final class Listener {
    private static final String PROMPT = "> ";
    private static final String NEW_LINE = String.valueOf(CharacterSet.RETURN);

    private static final Variable CURRENT_FORM = Variable.special("-", NIL);
    private static final Variable LAST_VALUES = Variable.special("/", NIL);
    private static final Variable[] RECENT_FORMS = {
        Variable.special("+", NIL), Variable.special("++", NIL), Variable.special("+++", NIL)
    };
    private static final Variable[] RECENT_VALUES = {
        Variable.special("*", NIL), Variable.special("**", NIL), Variable.special("***", NIL)
    };

    private final Loader.Mode mode;
    private boolean atEnd;
    private boolean reading;

    Listener(Loader.Mode mode) {
        this.mode = mode;
    }

    /** Runs every form of some text, and shows the values of the last. */
    void evaluate(String hostText) {
        TextStream text = new TextStream(CharacterSet.fromHost(hostText));
        Reader reader = new Reader(text);
        Handle values = Handle.of(NIL);
        try {
            for (long form = reader.readOrEnd(); form != Reader.END_OF_INPUT; form = reader.readOrEnd()) {
                if (form == Reader.CLOSE) {
                    throw LispError.of("The text has a close parenthesis that closes nothing");
                }
                values.set(run(form));
            }
        } finally {
            text.close();
        }
        show(values);
    }

    /** Listens to standard input until it ends, and says whether every form finished. */
    boolean listen(boolean interactive) {
        Terminal terminal = Terminal.console();
        boolean allFinished = true;
        while (!atEnd) {
            if (!TopLevel.attempt(() -> converse(terminal, interactive))) {
                allFinished = false;
                skipRestOfLineIfMisread(terminal);
            }
        }
        return allFinished;
    }

    private void converse(Terminal terminal, boolean interactive) {
        if (interactive) {
            terminal.freshLine();
            terminal.write(PROMPT);
        }
        reading = true;
        long form = new Reader(terminal).readOrEnd();
        reading = false;
        atEnd = form == Reader.END_OF_INPUT;
        if (!atEnd && form != Reader.CLOSE) {
            show(Handle.of(run(form)));
        }
    }

    /** What is left of a form that could not be read would only give more errors. */
    private void skipRestOfLineIfMisread(Terminal terminal) {
        while (reading) {
            int code = terminal.read();
            atEnd = code == CharSource.END;
            reading = !atEnd && code != CharacterSet.RETURN;
        }
    }

    /** Returns a list of the values. */
    private long run(long form) {
        Handle held = Handle.of(form);
        CURRENT_FORM.set(form);
        long values = Values.toList(Values.checked(mode.run(form)));
        remember(RECENT_FORMS, held.get());
        return values;
    }

    private static void show(Handle values) {
        Terminal terminal = Terminal.console();
        Handle all = Handle.of(values.get());
        while (values.isCons()) {
            terminal.freshLine();
            Printer.print(values.pop(), terminal.stream(), true);
            terminal.write(NEW_LINE);
        }
        terminal.flush();
        LAST_VALUES.set(all.get());
        remember(RECENT_VALUES, Lists.car(all.get()));
    }

    private static void remember(Variable[] history, long newest) {
        for (int age = history.length - 1; age > 0; age--) {
            history[age].set(history[age - 1].get());
        }
        history[0].set(newest);
    }
}
