package lispm.syntax.format;

import static lispm.memory.Word.NIL;

import lispm.data.Check;
import lispm.data.Strings;
import lispm.memory.Word;
import lispm.syntax.format.Piece.Directive;

/** The values of a directive's prefix parameters. They may be any objects, so read them before calling Lisp. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed, and a list would box every word.
record Parameters(long[] values) {
    private static final int LARGEST = 1 << 26;
    private static final Parameters NONE = new Parameters(new long[0]);

    static Parameters of(Directive directive, ArgumentCursor arguments) {
        if (directive.parameters().length == 0) {
            return NONE;
        }
        long[] values = directive.parameters().clone();
        for (int i = 0; i < values.length; i++) {
            if (values[i] == Directive.NEXT_ARGUMENT) {
                values[i] = arguments.take();
            } else if (values[i] == Directive.ARGUMENT_COUNT) {
                values[i] = Word.fixnum(arguments.remaining());
            }
        }
        return new Parameters(values);
    }

    long get(int index) {
        return index < values.length ? values[index] : NIL;
    }

    boolean has(int index) {
        return get(index) != NIL;
    }

    /** A negative count is taken as zero, since computed widths often overshoot. */
    int count(int index, int standard) {
        return Math.max(0, integer(index, standard));
    }

    int integer(int index, int standard) {
        return has(index) ? Check.range(get(index), -LARGEST, LARGEST) : standard;
    }

    char character(int index, char standard) {
        if (Word.isFixnum(get(index))) {
            return (char) Word.fixnumValue(get(index));
        }
        String text = has(index) ? Strings.designated(get(index)) : "";
        return text.isEmpty() ? standard : text.charAt(0);
    }

    /** Reads the four parameters of ~A and ~&lt;. */
    Padding padding() {
        return new Padding(count(0, 0), count(1, 1), count(2, 0), character(3, ' '));
    }
}
