package lispm.syntax;

/** Where the reader gets character codes. Reading may call Lisp. */
public interface CharSource {
    int END = -1;

    int read();

    /** Puts back the character that was just read. */
    void unread(int code);

    /** The Lisp stream that reads from here, for user-defined reader macros. */
    long stream();

    /** Whether objects may move, or the readtable change, while a character is read. */
    default boolean mayRunLisp() {
        return true;
    }
}
