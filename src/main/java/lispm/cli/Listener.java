package lispm.cli;

import static lispm.memory.Word.NIL;

import lispm.machine.ControlC;
import lispm.machine.Handle;
import lispm.memory.LispError;
import lispm.primitives.ListenerPrimitives;
import lispm.syntax.CharSource;
import lispm.syntax.CharacterSet;
import lispm.syntax.Reader;
import lispm.syntax.Streams;
import lispm.syntax.Terminal;
import lispm.syntax.TextStream;
import lispm.world.Loader;

/** Reads forms, runs them and prints their values: from the text of {@code -e}, or from {@code standard-input}. */
final class Listener {
    private static final String PROMPT = "> ";

    private final Loader.Mode mode;
    private boolean atEnd;
    private boolean reading;
    private boolean lineHasMore;

    Listener(Loader.Mode mode) {
        this.mode = mode;
    }

    /** Runs every form of some text, and shows the values of the last. */
    void evaluate(String hostText) {
        ListenerPrimitives.show(valuesOf(hostText));
    }

    /** Runs every form of some text, and returns a list of the values of the last. */
    Handle valuesOf(String hostText) {
        TextStream text = new TextStream(CharacterSet.fromHost(hostText));
        Reader reader = new Reader(text);
        Handle values = Handle.of(NIL);
        try {
            for (long form = reader.readOrEnd(); form != Reader.END_OF_INPUT; form = reader.readOrEnd()) {
                if (form == Reader.CLOSE) {
                    throw LispError.of("The text has a close parenthesis that closes nothing");
                }
                values.set(ListenerPrimitives.run(form, mode));
            }
        } finally {
            text.close();
        }
        return values;
    }

    /** Listens until the input ends, and says whether every form finished. */
    boolean listen(boolean interactive) {
        boolean allFinished = true;
        while (!atEnd && !ControlC.isEndingRun()) {
            if (!TopLevel.attempt(() -> converse(interactive))) {
                allFinished = false;
                if (reading && !ControlC.isEndingRun() && !TopLevel.attempt(() -> skipRestOfLine(interactive))) {
                    // A stream that cannot be read would give errors for ever.
                    atEnd = Streams.host(Streams.STANDARD_INPUT.get()) == Terminal.console();
                    Streams.STANDARD_INPUT.set(Terminal.console().stream());
                }
            }
        }
        return allFinished;
    }

    private static CharSource input() {
        return Streams.source(Handle.of(Streams.STANDARD_INPUT.get()));
    }

    private void converse(boolean interactive) {
        if (interactive && !lineHasMore) {
            Terminal.console().freshLine();
            Terminal.console().write(PROMPT);
        }
        lineHasMore = false;
        reading = true;
        CharSource input = input();
        long form = new Reader(input).readOrEnd();
        reading = false;
        atEnd = form == Reader.END_OF_INPUT;
        if (form == Reader.CLOSE) {
            finishLine(input);
        } else if (!atEnd) {
            Handle held = Handle.of(form);
            finishLine(input);
            ListenerPrimitives.show(Handle.of(ListenerPrimitives.run(held.get(), mode)));
        }
    }

    /** Takes the Return after a form, so that the form can read a line of its own. */
    private void finishLine(CharSource input) {
        while (!lineHasMore && Terminal.console().listen()) {
            int code = input.read();
            if (code == CharacterSet.RETURN || code == CharSource.END) {
                return;
            }
            if (code != ' ') {
                input.unread(code);
                lineHasMore = code != ';';
                return;
            }
        }
    }

    /** What is left of a form that could not be read would only give more errors. */
    private void skipRestOfLine(boolean interactive) {
        CharSource input = input();
        while (reading && (!interactive || Terminal.console().listen())) {
            int code = input.read();
            atEnd = code == CharSource.END;
            reading = !atEnd && (interactive || code != CharacterSet.RETURN);
        }
    }
}
