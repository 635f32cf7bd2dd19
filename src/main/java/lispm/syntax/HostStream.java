package lispm.syntax;

import java.io.FileDescriptor;
import java.util.ArrayList;
import java.util.List;
import lispm.data.Cells;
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
 * A stream implemented in Java. To Lisp it is a closure of {@code si:host-stream} over a number; Java code that finds
 * such a closure uses the object directly, with no messages.
 */
public abstract class HostStream implements CharSource {
    /** Bound, within a stream's closure, to its number. */
    public static final Variable NUMBER = Variable.special("si:*host-stream-number*", Word.NIL);

    private static final long HANDLER = Symbols.named("si:host-stream");
    private static final int TAB_WIDTH = 8;
    private static final int UNNUMBERED = -1;

    /** The terminal's streams come first, so that they keep their numbers in a saved world. */
    private static final List<@Nullable HostStream> TABLE =
            new ArrayList<>(List.of(new Terminal(FileDescriptor.out), new Terminal(FileDescriptor.err)));

    private int number = UNNUMBERED;
    private int column;

    /** The Java side of a stream, or null if it has none. */
    public static @Nullable HostStream of(long stream) {
        long parts = Word.withType(stream, Type.LIST);
        if (!Word.is(stream, Type.CLOSURE) || Lists.car(parts) != HANDLER) {
            return null;
        }
        return numbered(Lists.car(Lists.nth(2, parts)));
    }

    public static HostStream numbered(long word) {
        long index = Word.fixnumValue(word);
        HostStream stream = Word.isFixnum(word) && index >= 0 && index < TABLE.size() ? TABLE.get((int) index) : null;
        if (stream == null) {
            throw LispError.of("The stream has been closed");
        }
        return stream;
    }

    @Override
    public final long stream() {
        if (number == UNNUMBERED) {
            if (!TABLE.contains(this)) {
                TABLE.add(this);
            }
            number = TABLE.lastIndexOf(this);
        }
        long cell = Word.withType(Heap.cons(Word.fixnum(number), Word.NIL, Area.WORKING_STORAGE), Type.LOCATIVE);
        return Word.withType(
                Lists.of(HANDLER, Word.locative(Cells.followForBinding(Symbols.valueCell(NUMBER.symbol()))), cell),
                Type.CLOSURE);
    }

    @Override
    public int read() {
        throw LispError.of("The stream cannot be read from");
    }

    @Override
    public void unread(int code) {
        throw LispError.of("The stream cannot be read from");
    }

    public final void write(CharSequence codes) {
        emit(codes);
        for (int i = 0; i < codes.length(); i++) {
            column = switch (codes.charAt(i)) {
                case CharacterSet.RETURN -> 0;
                case CharacterSet.TAB -> (column / TAB_WIDTH + 1) * TAB_WIDTH;
                default -> column + 1;
            };
        }
    }

    protected void emit(CharSequence codes) {
        throw LispError.of("The stream cannot be written to");
    }

    public final int column() {
        return column;
    }

    /** For a terminal, on which the user has just ended a line. */
    protected final void resetColumn() {
        column = 0;
    }

    public final void freshLine() {
        if (column > 0) {
            write(String.valueOf(CharacterSet.RETURN));
        }
    }

    public void flush() {}

    public void close() {
        if (number != UNNUMBERED) {
            TABLE.set(number, null);
        }
    }
}
