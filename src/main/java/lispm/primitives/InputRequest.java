package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.Set;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Arguments;
import lispm.machine.Handle;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharSource;
import lispm.syntax.Streams;

/** The stream and the end-of-file option of an input function, which old programs give in either order. */
record InputRequest(Handle stream, Handle eofOption) {
    /** Stands for an option that was not given. */
    static final long NO_EOF_OPTION = Symbols.named("si:no-eof-option");

    private static final Variable IN_RUBOUT_HANDLER = Variable.special("rubout-handler", NIL);

    /** Looks at the first two arguments, of at most {@code most}. */
    static InputRequest of(Arguments arguments, int most) {
        if (arguments.size() > most) {
            throw LispError.named(
                    "WRONG-NUMBER-OF-ARGUMENTS", LispError.Recovery.NONE, "An input function has too many arguments");
        }
        long first = arguments.get(0);
        long second = arguments.size() > 1 ? arguments.get(1) : NO_EOF_OPTION;
        boolean swapped = isSwapped(first, second);
        long stream = !swapped ? first : second == NO_EOF_OPTION ? NIL : second;
        return new InputRequest(
                Handle.of(Streams.designated(stream, Streams.STANDARD_INPUT)), Handle.of(swapped ? first : second));
    }

    private static boolean isSwapped(long first, long second) {
        if (Streams.isStream(first)) {
            return false;
        }
        if (Streams.isStream(second)) {
            return true;
        }
        if (first == NIL || first == Word.T) {
            return false;
        }
        boolean callable = Symbols.isSymbol(first) && Symbols.peekFunction(first) != Word.UNBOUND;
        return second == NO_EOF_OPTION || (!callable && (second == NIL || second == Word.T));
    }

    CharSource source() {
        return Streams.source(stream);
    }

    /** The names of the operations of a stream written in Lisp. A host stream needs no special treatment. */
    Set<String> operations() {
        return Streams.host(stream.get()) != null ? Set.of() : Streams.operations(stream.get());
    }

    /** Whether a stream with these operations is interactive, and nothing is yet editing and echoing its input. */
    static boolean needsRuboutHandler(Set<String> operations) {
        return operations.contains("RUBOUT-HANDLER") && !IN_RUBOUT_HANDLER.isTrue();
    }

    long endOfFile() {
        return endOfFile(eofOption.get());
    }

    static long endOfFile(long option) {
        if (option == NO_EOF_OPTION) {
            throw LispError.named("END-OF-FILE", LispError.Recovery.NONE, "The end of the input has been reached");
        }
        return option;
    }
}
