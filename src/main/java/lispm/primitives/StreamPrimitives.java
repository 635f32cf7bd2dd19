package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.List;
import java.util.stream.Stream;
import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.ListBuilder;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Arguments;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.machine.Values;
import lispm.memory.Area;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharSource;
import lispm.syntax.CharacterSet;
import lispm.syntax.HostStream;
import lispm.syntax.Streams;
import lispm.syntax.StringStream;
import lispm.syntax.Terminal;
import lispm.syntax.TextCollector;
import lispm.syntax.TextStream;

/** The messages that host streams take, and the making of string and synonym streams (section 21.5). */
public final class StreamPrimitives {
    private static final long TYI = Symbols.named(":tyi");
    private static final long TYO = Symbols.named(":tyo");

    /** Takes the stream, the operation and a list of arguments, for the operations that are written in Lisp. */
    private static final long OTHER_OPERATIONS = Symbols.named("si:host-stream-other-operation");

    private static final List<String> INPUT_OPERATIONS =
            List.of(":tyi", ":untyi", ":listen", ":tyi-no-hang", ":line-in", ":clear-input");
    private static final List<String> OUTPUT_OPERATIONS = List.of(
            ":tyo",
            ":string-out",
            ":line-out",
            ":fresh-line",
            ":force-output",
            ":finish",
            ":read-cursorpos",
            ":set-cursorpos");
    private static final List<String> TERMINAL_OPERATIONS = List.of(":rubout-handler", ":beep", ":clear-screen");

    private StreamPrimitives() {}

    @Defun(
            value = "si:host-stream operation &rest arguments",
            doc = "Handles a message to a stream that is implemented in Java.",
            callsLisp = true)
    public static long hostStream(long operation, Arguments arguments) {
        HostStream stream = HostStream.numbered(HostStream.NUMBER.get());
        long first = arguments.get(0);
        switch (operation == TYI ? "TYI" : operation == TYO ? "TYO" : Symbols.option(operation)) {
            case "TYI" -> {
                return tyi(stream, first);
            }
            case "TYI-NO-HANG" -> {
                return stream instanceof Terminal && !stream.listen() ? NIL : tyi(stream, first);
            }
            case "LISTEN" -> {
                return Word.bool(stream.listen());
            }
            case "LINE-IN" -> {
                return lineIn(stream, first);
            }
            case "READ-POINTER" -> {
                return Word.fixnum(stream.pointer());
            }
            case "READ-CURSORPOS" -> {
                return Values.of(Word.fixnum(stream.column()), Word.fixnum(0));
            }
            case "WHICH-OPERATIONS" -> {
                return operations(stream);
            }
            case "UNTYI" -> stream.unread(first == NIL ? CharSource.END : code(first));
            case "TYO" -> stream.write(String.valueOf(code(first)));
            case "STRING-OUT" -> stream.write(substring(first, arguments.get(1), arguments.get(2)));
            case "LINE-OUT" -> stream.write(substring(first, arguments.get(1), arguments.get(2)) + CharacterSet.RETURN);
            case "FRESH-LINE" -> stream.freshLine();
            case "SET-POINTER" -> stream.setPointer(Check.count(first));
            case "FORCE-OUTPUT", "FINISH" -> stream.flush();
            case "CLEAR-INPUT" -> stream.clearInput();
            case "CLOSE" -> closeUnlessString(stream);
            default -> {
                return Calls.outcome(OTHER_OPERATIONS, stream.stream(), operation, arguments.toList());
            }
        }
        return NIL;
    }

    /** A string stream lasts as long as the form that made it, which still needs its text or its position. */
    private static void closeUnlessString(HostStream stream) {
        if (!(stream instanceof TextCollector || stream instanceof TextStream || stream instanceof StringStream)) {
            stream.close();
        }
    }

    static char code(long character) {
        return (char) Check.range(character, 0, Character.MAX_VALUE);
    }

    private static long tyi(HostStream stream, long eofMessage) {
        int code = stream.read();
        if (code == CharSource.END && eofMessage != NIL) {
            throw LispError.named("END-OF-FILE", LispError.Recovery.NONE, "End of file: ~A", eofMessage);
        }
        return code == CharSource.END ? NIL : Word.fixnum(code);
    }

    private static String substring(long string, long start, long end) {
        long whole = Strings.isString(string) ? string : Strings.make(Strings.designated(string));
        int length = (int) LispArrays.activeLength(whole);
        int stop = end == NIL ? length : Check.range(end, 0, (int) LispArrays.length(whole));
        return StringStream.slice(whole, start == NIL ? 0 : Check.range(start, 0, stop), stop);
    }

    private static long operations(HostStream stream) {
        ListBuilder names = new ListBuilder();
        Stream.of(
                        stream.isInput() ? INPUT_OPERATIONS : List.<String>of(),
                        stream.isOutput() ? OUTPUT_OPERATIONS : List.<String>of(),
                        stream instanceof Terminal ? TERMINAL_OPERATIONS : List.<String>of(),
                        List.of(":close"))
                .flatMap(List::stream)
                .forEach(name -> names.add(Symbols.named(name)));
        return names.build();
    }

    @Defun(value = "si:stream-line-in stream leader", doc = "Does :LINE-IN by way of :TYI.", callsLisp = true)
    public static long streamLineIn(Handle stream, long leader) {
        return lineIn(Streams.source(stream), leader);
    }

    private static long lineIn(CharSource source, long leader) {
        long leaderLength = Word.isFixnum(leader) ? Check.count(leader) : LispArrays.NO_LEADER;
        StringBuilder line = new StringBuilder();
        boolean ended = InputPrimitives.readLine(source, line);
        long string = Strings.make(line);
        return Values.of(leaderLength > 0 ? withLeader(string, leaderLength) : string, Word.bool(ended));
    }

    private static long withLeader(long string, long leaderLength) {
        long length = LispArrays.length(string);
        long copy = LispArrays.make(
                new LispArrays.Shape(LispArrays.type(string), new long[] {length}, leaderLength, NIL, NIL, false),
                Area.current());
        for (long i = 0; i < length; i++) {
            LispArrays.set(copy, i, LispArrays.get(string, i));
        }
        Cells.replace(LispArrays.leaderSlot(copy, 0), Word.fixnum(length));
        return copy;
    }

    @Defun(value = "si:string-input-stream string start end", doc = "A stream that reads part of a string.")
    public static long stringInputStream(long string, long start, long end) {
        return new TextStream(substring(string, start, end)).stream();
    }

    @Defun(value = "si:string-output-stream", doc = "A stream that keeps what is written to it.")
    public static long stringOutputStream() {
        return new TextCollector().stream();
    }

    @Defun(value = "si:string-output-stream-text stream", doc = "What has been written to a string output stream.")
    public static long stringOutputStreamText(long stream) {
        if (HostStream.of(stream) instanceof TextCollector collector) {
            return Strings.make(collector.text());
        }
        throw LispError.wrongType(stream, "an open string output stream");
    }

    @Defun(value = "si:release-stream stream", doc = "Frees the Java side of a stream.")
    public static void releaseStream(long stream) {
        HostStream host = HostStream.of(stream);
        if (host != null) {
            host.close();
        }
    }

    @Defun(value = "si:io-stream-p object", doc = "True of an object that input functions take for a stream.")
    public static boolean isStream(long object) {
        return Streams.isStream(object);
    }

    @Defun(value = "si:console-stream-p stream", doc = "True of a stream that leads to the process's own terminal.")
    public static boolean isConsole(long stream) {
        return Streams.host(stream) instanceof Terminal;
    }

    @Defun(
            value = "si:console-control stream sequence column",
            doc = "Sends a control sequence that leaves the cursor in a column, if the stream has a screen.")
    public static boolean consoleControl(long stream, long sequence, long column) {
        return Streams.host(stream) instanceof Terminal terminal
                && terminal.control(Strings.designated(sequence), Check.range(column, 0, Integer.MAX_VALUE));
    }

    @Defun(value = "make-syn-stream symbol", doc = "A stream that passes every message to the value of a variable.")
    public static long makeSynStream(long symbol) {
        long home = Symbols.home(Symbols.variable(symbol));
        String name = Symbols.name(symbol) + "-SYN-STREAM";
        long synonym = home == NIL ? Symbols.make(Strings.make(name), Area.SYMBOLS) : Packages.intern(name, home);
        return Streams.makeSynonym(synonym, symbol);
    }
}
