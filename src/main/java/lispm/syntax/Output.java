package lispm.syntax;

import java.util.Set;
import java.util.function.LongSupplier;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Calls;
import lispm.machine.Handle;
import lispm.machine.Values;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/** A stream for the length of one output operation: a {@link HostStream} used directly, or else sent messages. */
public final class Output {
    /** The column of a stream that cannot tell. */
    public static final int UNKNOWN_COLUMN = -1;

    private static final int DEFAULT_WIDTH = 95;

    private static final long TYO = Symbols.named(":tyo");
    private static final long STRING_OUT = Symbols.named(":string-out");
    private static final long FRESH_LINE = Symbols.named(":fresh-line");
    private static final long READ_CURSORPOS = Symbols.named(":read-cursorpos");
    private static final long SIZE_IN_CHARACTERS = Symbols.named(":size-in-characters");
    private static final long CHARACTER = Symbols.named(":character");

    private final @Nullable HostStream host;
    private final LongSupplier stream;
    private @Nullable Set<String> operations;

    private Output(@Nullable HostStream host, LongSupplier stream) {
        this.host = host;
        this.stream = stream;
    }

    public static Output to(Handle stream) {
        return new Output(Streams.host(stream.get()), stream::get);
    }

    /** No Lisp stream is made unless something asks for one. */
    public static Output to(HostStream host) {
        return new Output(host, host::stream);
    }

    /** Takes a list for the stream's answer to {@code :which-operations}. */
    public Output assuming(long whichOperations) {
        operations = Streams.names(whichOperations);
        return this;
    }

    public long stream() {
        return stream.getAsLong();
    }

    public boolean isHost() {
        return host != null;
    }

    private Set<String> operationNames() {
        if (operations == null) {
            operations = Streams.operations(stream());
        }
        return operations;
    }

    /** Whether the stream lists an operation, given by its upper-case name, as its own. */
    public boolean handles(String operation) {
        return operationNames().contains(operation);
    }

    /** Whether the stream must be offered each object that is printed on it. */
    boolean printsObjects() {
        return host == null && handles("PRINT");
    }

    /** A list of keywords. */
    long operations() {
        ListBuilder keywords = new ListBuilder();
        operationNames().forEach(name -> keywords.add(Packages.intern(name, Packages.keyword())));
        return keywords.build();
    }

    public void write(CharSequence codes) {
        if (host != null) {
            host.write(codes);
        } else if (codes.length() > 1 && handles("STRING-OUT")) {
            send(STRING_OUT, Strings.make(codes));
        } else {
            for (int i = 0; i < codes.length(); i++) {
                send(TYO, Word.fixnum(codes.charAt(i)));
            }
        }
    }

    public void repeat(char code, int count) {
        if (count > 0) {
            write(String.valueOf(code).repeat(count));
        }
    }

    /** Sends a message for its outcome, which is not a throw. */
    public long send(long... message) {
        return Values.checked(Calls.outcome(stream(), message));
    }

    public void freshLine() {
        if (host != null) {
            host.freshLine();
        } else {
            send(FRESH_LINE);
        }
    }

    public int column() {
        if (host != null) {
            return host.column();
        }
        return handles("READ-CURSORPOS") ? size(send(READ_CURSORPOS, CHARACTER)) : UNKNOWN_COLUMN;
    }

    /** The length of a line, in characters. */
    public int width() {
        return host == null && handles("SIZE-IN-CHARACTERS") ? size(send(SIZE_IN_CHARACTERS)) : DEFAULT_WIDTH;
    }

    private static int size(long outcome) {
        return Check.range(Values.first(outcome), 0, Integer.MAX_VALUE);
    }
}
