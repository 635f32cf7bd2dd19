package lispm.micro;

/** A fault in a user's microcode or in a file of it. The message is for that user. */
public final class MicrocodeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public MicrocodeException(String message) {
        super(message, null, false, false);
    }

    /** The same fault, said to be in a routine or a file. */
    public MicrocodeException in(Object place) {
        return new MicrocodeException("In " + place + ": " + getMessage());
    }
}
