package lispm.syntax;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Calls;
import lispm.machine.Handle;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** A stream is any function that takes messages. These send them, or go straight to a {@link HostStream}. */
public final class Streams {
    public static final Variable TERMINAL = Variable.special("terminal-io", Terminal.console().stream());
    public static final Variable STANDARD_INPUT = Variable.special("standard-input", terminalSynonym());
    public static final Variable STANDARD_OUTPUT = Variable.special("standard-output", terminalSynonym());
    public static final Variable QUERY = Variable.special("query-io", terminalSynonym());
    public static final Variable TRACE_OUTPUT = Variable.special("trace-output", terminalSynonym());
    public static final Variable ERROR_OUTPUT = Variable.special("error-output", Terminal.errors().stream());

    private static final long TYI = Symbols.named(":tyi");
    private static final long UNTYI = Symbols.named(":untyi");
    private static final long TYO = Symbols.named(":tyo");
    private static final long FRESH_LINE = Symbols.named(":fresh-line");

    private Streams() {}

    /** A symbol whose definition is whatever the value of {@code terminal-io} is at the time. */
    private static long terminalSynonym() {
        long synonym = Symbols.named("si:terminal-io-syn-stream");
        Cells.replace(
                Symbols.functionCell(synonym), Word.of(Type.EXTERNAL_VALUE_CELL, Symbols.valueCell(TERMINAL.symbol())));
        return synonym;
    }

    /** The stream that an optional argument means: nil is the given default, and t is the terminal. */
    public static long designated(long argument, Variable standard) {
        return argument == NIL ? standard.get() : argument == Word.T ? TERMINAL.get() : argument;
    }

    private static @Nullable HostStream host(long stream) {
        return HostStream.of(Calls.definitionOf(stream));
    }

    public static void write(Handle stream, CharSequence codes) {
        HostStream host = host(stream.get());
        if (host != null) {
            host.write(codes);
            return;
        }
        for (int i = 0; i < codes.length(); i++) {
            Calls.call(stream.get(), TYO, Word.fixnum(codes.charAt(i)));
        }
    }

    public static void freshLine(Handle stream) {
        HostStream host = host(stream.get());
        if (host != null) {
            host.freshLine();
        } else {
            Calls.call(stream.get(), FRESH_LINE);
        }
    }

    public static CharSource source(Handle stream) {
        HostStream host = host(stream.get());
        return host != null ? host : new MessageSource(stream);
    }

    private record MessageSource(Handle handle) implements CharSource {
        @Override
        public int read() {
            long code = Calls.call(handle.get(), TYI);
            return code == NIL ? END : (int) Check.count(code);
        }

        @Override
        public void unread(int code) {
            if (code != END) {
                Calls.call(handle.get(), UNTYI, Word.fixnum(code));
            }
        }

        @Override
        public long stream() {
            return handle.get();
        }
    }
}
