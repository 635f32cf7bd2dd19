package lispm.syntax;

/** Where the reader gets character codes. Reading may call Lisp. */
public interface CharSource {
    int END = -1;

    int read();

    /** Puts back the character that was just read. */
    void unread(int code);

    /** The Lisp stream that reads from here, for user-defined reader macros. */
    long stream();
}
