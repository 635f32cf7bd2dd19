package lispm.syntax;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Type;
import lispm.memory.Word;
import org.jspecify.annotations.Nullable;

/**
 * A stream implemented in Java. To Lisp it is a closure whose first variable is {@link #NUMBER}; Java code that finds
 * such a closure uses the object directly, with no messages.
 */
public abstract class HostStream implements CharSource {
    /** Bound, within a stream's closure, to its number in the {@link StreamTable}. */
    public static final Variable NUMBER = Variable.special("si:*host-stream-number*", Word.NIL);

    private static final long HANDLER = Symbols.named("si:host-stream");
    private static final int TAB_WIDTH = 8;
    private static final long UNNUMBERED = -1;

    private long number = UNNUMBERED;
    private int column;

    /** The Java side of a stream, or null if it has none. */
    public static @Nullable HostStream of(long stream) {
        if (!Word.is(stream, Type.CLOSURE)) {
            return null;
        }
        long cells = Lists.cdr(Word.withType(stream, Type.LIST));
        return Lists.car(cells) == numberCell() ? numbered(Lists.car(Lists.cadr(cells))) : null;
    }

    public static HostStream numbered(long word) {
        return StreamTable.get(Check.count(word));
    }

    private static long numberCell() {
        return Word.locative(Cells.followForBinding(Symbols.valueCell(NUMBER.symbol())));
    }

    /** The fixnum by which Lisp knows the stream from now until it is closed. */
    public final long number() {
        if (number == UNNUMBERED) {
            number = StreamTable.add(this);
        }
        return Word.fixnum(number);
    }

    @Override
    public final long stream() {
        long cell = Word.withType(Heap.cons(number(), Word.NIL, Area.WORKING_STORAGE), Type.LOCATIVE);
        return Word.withType(Lists.of(HANDLER, numberCell(), cell), Type.CLOSURE);
    }

    public boolean isInput() {
        return false;
    }

    public boolean isOutput() {
        return false;
    }

    /** Whether the stream carries bytes, not characters. */
    public boolean isBinary() {
        return false;
    }

    /** The error for a transfer in a direction that the stream lacks. */
    protected LispError refusal(String transfer) {
        return LispError.of("The stream cannot be " + transfer);
    }

    @Override
    public int read() {
        throw refusal("read from");
    }

    @Override
    public void unread(int code) {
        throw refusal("read from");
    }

    /** Whether a character can be read without waiting. */
    public boolean listen() {
        int code = read();
        unread(code);
        return code != END;
    }

    public void clearInput() {}

    /** How many characters lie before the next one to be transferred. */
    public long pointer() {
        throw refusal("positioned");
    }

    public void setPointer(long pointer) {
        throw refusal("positioned");
    }

    public final void write(CharSequence codes) {
        String text = codes.toString();
        emit(text);
        column = columnAfter(column, text);
    }

    /** Where the cursor is left by text that starts in a given column. */
    public static int columnAfter(int start, String codes) {
        int reached = start;
        for (int i = 0; i < codes.length(); i++) {
            char code = codes.charAt(i);
            reached = code == CharacterSet.RETURN
                    ? 0
                    : code == CharacterSet.TAB ? (reached / TAB_WIDTH + 1) * TAB_WIDTH : reached + 1;
        }
        return reached;
    }

    protected void emit(CharSequence codes) {
        throw refusal("written to");
    }

    public final int column() {
        return column;
    }

    /** For a cursor that has moved by other means than {@link #write}. */
    public final void setColumn(int reached) {
        column = reached;
    }

    public final void freshLine() {
        if (column > 0) {
            write(CharacterSet.NEW_LINE);
        }
    }

    public void flush() {}

    public void close() {
        if (number != UNNUMBERED) {
            StreamTable.remove(number);
        }
    }
}
