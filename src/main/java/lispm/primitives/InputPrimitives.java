package lispm.primitives;

import static lispm.memory.Word.NIL;
import static lispm.syntax.CharSource.END;

import java.util.Set;
import lispm.data.Check;
import lispm.data.LispArrays;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.Arguments;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharSource;
import lispm.syntax.CharacterNames;
import lispm.syntax.CharacterSet;
import lispm.syntax.Reader;
import lispm.syntax.Readtable;
import lispm.syntax.Streams;
import lispm.syntax.StringStream;

/** The input functions (section 21.3). */
public final class InputPrimitives {
    private static final Variable PRESERVE_DELIMITERS = Variable.special("read-preserve-delimiters", NIL);

    private static final long READ = Symbols.named(":read");
    private static final long RUBOUT_HANDLER = Symbols.named(":rubout-handler");
    private static final long READ_OBJECT = Symbols.named("si:read-object");
    private static final long READ_LINE = Symbols.named("si:read-line-unedited");
    private static final long EOF = Symbols.named("si:eof");
    private static final int LARGEST_PEEK_CHARACTER = 0777;

    private InputPrimitives() {}

    @Defun(
            value = "read &rest stream-and-eof-option",
            doc = "Reads an object. At the end of the input it returns the second argument, if there is one.",
            callsLisp = true)
    public static long read(Arguments arguments) {
        return read(InputRequest.of(arguments, 2), NIL);
    }

    @Defun(
            value = "read-for-top-level &rest stream-and-eof-option",
            doc = "Like READ, but passes over stray close parentheses and returns SI:EOF at the end.",
            callsLisp = true)
    public static long readForTopLevel(Arguments arguments) {
        InputRequest request = InputRequest.of(arguments, 2);
        if (request.eofOption().get() == InputRequest.NO_EOF_OPTION) {
            request.eofOption().set(EOF);
        }
        return read(request, Word.T);
    }

    private static long read(InputRequest request, long ignoreClose) {
        Set<String> operations = request.operations();
        long stream = request.stream().get();
        long eofOption = request.eofOption().get();
        if (operations.contains("READ")) {
            return Calls.outcome(stream, READ, eofOption);
        }
        return InputRequest.needsRuboutHandler(operations)
                ? Calls.outcome(stream, RUBOUT_HANDLER, NIL, READ_OBJECT, stream, eofOption, ignoreClose)
                : readObject(request.stream(), request.eofOption(), ignoreClose);
    }

    @Defun(
            value = "si:read-object stream eof-option ignore-close-p",
            doc = "What READ does inside the rubout handler.",
            callsLisp = true)
    public static long readObject(Handle stream, Handle eofOption, long ignoreClose) {
        return readFrom(Streams.source(stream), eofOption, ignoreClose != NIL);
    }

    private static long readFrom(CharSource source, Handle eofOption, boolean ignoreClose) {
        Reader reader = new Reader(source);
        if (!PRESERVE_DELIMITERS.isTrue()) {
            reader.dropDelimitingWhitespace();
        }
        long object = reader.readOrEnd();
        while (object == Reader.CLOSE) {
            if (!ignoreClose) {
                throw LispError.named("READ-ERROR", LispError.Recovery.NONE, "A close parenthesis closes nothing");
            }
            object = reader.readOrEnd();
        }
        return object == Reader.END_OF_INPUT ? InputRequest.endOfFile(eofOption.get()) : object;
    }

    @Defun(
            value = "read-from-string string &rest eof-option-and-index",
            doc = "The first object written in a string, and the index of the first character not read.",
            callsLisp = true)
    public static long readFromString(Handle string, Arguments options) {
        if (!Strings.isString(string.get())) {
            string.set(Strings.make(Strings.designated(string.get())));
        }
        if (options.size() > 2) {
            throw LispError.of("READ-FROM-STRING takes at most three arguments");
        }
        int start =
                options.get(1) == NIL ? 0 : Check.range(options.get(1), 0, (int) LispArrays.activeLength(string.get()));
        Handle eofOption = Handle.of(options.size() > 0 ? options.get(0) : InputRequest.NO_EOF_OPTION);
        try (StringStream source = new StringStream(string, start)) {
            return Values.of(readFrom(source, eofOption, false), Word.fixnum(source.pointer()));
        }
    }

    @Defun(value = "readlist characters", doc = "The first object spelled by a list of characters.", callsLisp = true)
    public static long readlist(long characters) {
        StringBuilder text = new StringBuilder();
        for (long rest = Check.list(characters); rest != NIL; rest = Lists.cdr(rest)) {
            text.append(ReadtablePrimitives.character(Lists.car(rest)));
        }
        try (StringStream source = new StringStream(Handle.of(Strings.make(text)), 0)) {
            return readFrom(source, Handle.of(InputRequest.NO_EOF_OPTION), false);
        }
    }

    @Defun(
            value = "readline &rest stream-eof-option-and-options",
            doc = "Reads a line and returns it without its Return.",
            callsLisp = true)
    public static long readline(Arguments arguments) {
        InputRequest request = InputRequest.of(arguments, 3);
        Set<String> operations = arguments.get(2) == NIL
                ? request.operations()
                : Streams.operations(request.stream().get());
        if (!InputRequest.needsRuboutHandler(operations)) {
            return readLine(request.stream(), request.eofOption());
        }
        long stream = request.stream().get();
        return Calls.outcome(
                stream,
                RUBOUT_HANDLER,
                arguments.get(2),
                READ_LINE,
                stream,
                request.eofOption().get());
    }

    @Defun(
            value = "si:read-line-unedited stream eof-option",
            doc = "What READLINE does inside the rubout handler.",
            callsLisp = true)
    public static long readLine(Handle stream, Handle eofOption) {
        StringBuilder line = new StringBuilder();
        boolean ended = readLine(Streams.source(stream), line);
        return ended && line.isEmpty() ? InputRequest.endOfFile(eofOption.get()) : Strings.make(line);
    }

    /** Says whether the input ended before the line did. */
    static boolean readLine(CharSource source, StringBuilder line) {
        int code = source.read();
        for (; code != END && code != CharacterSet.RETURN; code = source.read()) {
            line.append((char) code);
        }
        return code == END;
    }

    @Defun(value = "tyi &rest stream-and-eof-option", doc = "Reads one character.", callsLisp = true)
    public static long tyi(Arguments arguments) {
        InputRequest request = InputRequest.of(arguments, 2);
        int code = readEchoing(request);
        return code == END ? request.endOfFile() : Word.fixnum(code);
    }

    @Defun(
            value = "readch &rest stream-and-eof-option",
            doc = "Reads one character, and returns the symbol that it names.",
            callsLisp = true)
    public static long readch(Arguments arguments) {
        InputRequest request = InputRequest.of(arguments, 2);
        int code = readEchoing(request);
        return code == END
                ? request.endOfFile()
                : Packages.intern(String.valueOf((char) code), Reader.currentPackage());
    }

    private static int readEchoing(InputRequest request) {
        int code = request.source().read();
        echo(request, code);
        return code;
    }

    private static void echo(InputRequest request, int code) {
        if (code != END && code != CharacterSet.RUBOUT && InputRequest.needsRuboutHandler(request.operations())) {
            Streams.write(request.stream(), CharacterNames.abbreviated(code));
        }
    }

    @Defun(
            value = "tyipeek &optional peek-type &rest stream-and-eof-option",
            doc = "The next character, left unread; first skips to a given character, or for t to an object.",
            callsLisp = true)
    public static long tyipeek(long peekType, Arguments arguments) {
        if (peekType != NIL && peekType != Word.T) {
            Check.range(peekType, 0, LARGEST_PEEK_CHARACTER);
        }
        InputRequest request = InputRequest.of(arguments, 2);
        CharSource source = request.source();
        boolean inComment = false;
        for (int code = source.read(); code != END; code = source.read()) {
            inComment =
                    peekType == Word.T && code != CharacterSet.RETURN && (inComment || Readtable.startsComment(code));
            boolean found = peekType == Word.T
                    ? !inComment && Readtable.syntax(code) != Readtable.Syntax.WHITESPACE
                    : peekType == NIL || peekType == Word.fixnum(code);
            if (found) {
                source.unread(code);
                return Word.fixnum(code);
            }
            echo(request, code);
        }
        return request.endOfFile();
    }
}
