package lispm.syntax;

import static lispm.memory.Word.NIL;

import java.util.HashSet;
import java.util.Set;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.PropertyLists;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Calls;
import lispm.machine.Functions;
import lispm.machine.Handle;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** A stream is any function that takes messages. These send them, or go straight to a {@link HostStream}. */
public final class Streams {
    private static final long IS_STREAM = Symbols.named("si:io-stream-p");

    public static final Variable TERMINAL = Variable.special("terminal-io", Terminal.console().stream());
    public static final Variable STANDARD_INPUT = Variable.special("standard-input", terminalSynonym());
    public static final Variable STANDARD_OUTPUT = Variable.special("standard-output", terminalSynonym());
    public static final Variable QUERY = Variable.special("query-io", terminalSynonym());
    public static final Variable TRACE_OUTPUT = Variable.special("trace-output", terminalSynonym());
    public static final Variable ERROR_OUTPUT = Variable.special("error-output", Terminal.errors().stream());

    private static final long TYI = Symbols.named(":tyi");
    private static final long UNTYI = Symbols.named(":untyi");
    private static final long WHICH_OPERATIONS = Symbols.named(":which-operations");

    private Streams() {}

    private static long terminalSynonym() {
        return makeSynonym(Symbols.named("si:terminal-io-syn-stream"), TERMINAL.symbol());
    }

    /** Makes a symbol's definition be whatever the value of a variable is at the time, and returns the symbol. */
    public static long makeSynonym(long synonym, long variable) {
        Cells.replace(Symbols.functionCell(synonym), Word.of(Type.EXTERNAL_VALUE_CELL, Symbols.valueCell(variable)));
        PropertyLists.put(synonym, IS_STREAM, Word.T);
        return synonym;
    }

    /** Whether an object can only have been meant as a stream. A symbol must be marked as one. */
    public static boolean isStream(long object) {
        return switch (Word.type(object)) {
            case Type.CLOSURE,
                    Type.ENTITY,
                    Type.INSTANCE,
                    Type.FEF,
                    Type.PRIMITIVE,
                    Type.LEXICAL_CLOSURE,
                    Type.SELECT_METHOD -> true;
            case Type.SYMBOL -> PropertyLists.get(object, IS_STREAM) != NIL;
            default -> Functions.isLambda(object) || Functions.isNamedLambda(object);
        };
    }

    /** The stream that an optional argument means: nil is the given default, and t is the terminal. */
    public static long designated(long argument, Variable standard) {
        return argument == NIL ? standard.get() : argument == Word.T ? TERMINAL.get() : argument;
    }

    /** The Java side of a stream or of the stream for which it is a synonym, or null. */
    public static @Nullable HostStream host(long stream) {
        return HostStream.of(Calls.definitionOf(stream));
    }

    /** Asks a stream for the names of its own operations. */
    public static Set<String> operations(long stream) {
        return names(Calls.call(stream, WHICH_OPERATIONS));
    }

    static Set<String> names(long operations) {
        Set<String> names = new HashSet<>();
        for (long rest = operations; Lists.isCons(rest); rest = Lists.cdr(rest)) {
            if (Symbols.isSymbol(Lists.car(rest))) {
                names.add(Symbols.name(Lists.car(rest)));
            }
        }
        return names;
    }

    public static void write(Handle stream, CharSequence codes) {
        Output.to(stream).write(codes);
    }

    public static void freshLine(Handle stream) {
        Output.to(stream).freshLine();
    }

    public static CharSource source(Handle stream) {
        HostStream host = host(stream.get());
        return host != null ? host : new MessageSource(stream);
    }

    private record MessageSource(Handle handle) implements CharSource {
        @Override
        public int read() {
            long code = Calls.call(handle.get(), TYI);
            return code == NIL ? END : Check.range(code, 0, Integer.MAX_VALUE);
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
