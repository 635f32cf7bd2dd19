package lispm.syntax.format;

import java.util.List;
import lispm.memory.Word;

/** A part of a parsed control string. */
sealed interface Piece {
    record Text(String codes) implements Piece {}

    /**
     * A tilde and all that belongs to it.
     *
     * @param name upper case; one character unless it was written between backslashes
     * @param parameters fixnums, nil where one is left out, {@link #NEXT_ARGUMENT} or {@link #ARGUMENT_COUNT}
     * @param clauses the parts of a bracketing directive
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or printed, and a list would box every word.
    record Directive(String name, long[] parameters, boolean colon, boolean atsign, List<Clause> clauses)
            implements Piece {
        static final long NEXT_ARGUMENT = Word.marker(20);
        static final long ARGUMENT_COUNT = Word.marker(21);

        /** The character of a directive; zero for a longer name. */
        char code() {
            return name.length() == 1 ? name.charAt(0) : 0;
        }
    }

    /** Some pieces, and the separator or closing bracket that ends them. */
    record Clause(List<Piece> pieces, Directive end) {}
}
